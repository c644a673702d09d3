import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { captureBlock } from "../../rendering/capture.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { contentElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";
import { type TimeFormatOptions, writeMoment } from "./localize.ts";
import { momentOf, type TimeValue } from "./moment.ts";
import { strftime } from "./strftime.ts";
import { timeZoneOf } from "./time-zone.ts";

/** The options of `timeTag`. Any others are attributes. */
export type TimeTagOptions = TimeFormatOptions & HtmlAttributes;

/**
 * Writes a `<time>` element. Without content or a block, it shows the time in the `long` format.
 *
 * @example
 * <%= timeTag(post.publishedAt, `${timeAgoInWords(post.publishedAt)} ago`, { class: "age" }) %>
 */
export function timeTag(this: View, time: TimeValue, options?: TimeTagOptions, block?: Block<[]>): Rendered;
export function timeTag(this: View, time: TimeValue, content: unknown, options?: TimeTagOptions): Rendered;
export function timeTag(this: View, time: TimeValue, ...args: unknown[]): Rendered {
  const frame = frameOf(this);
  const options: TimeTagOptions = args.find(isPlainObject) ?? {};
  const { format = "long", dateOnly, locale, timeZone, datetime, ...attributes } = options;
  const moment = momentOf(time, timeZone || timeZoneOf(frame.render), "timeTag");
  const given = args.find((arg) => arg !== options && arg !== null && arg !== undefined);
  const content =
    typeof given === "function"
      ? captureBlock(frame, given as Block)
      : (given ?? writeMoment(moment, { format, dateOnly, locale }, frame.render));
  const pattern = dateOnly || moment.isDay ? "%F" : moment.timeZone === "UTC" ? "%FT%TZ" : "%FT%T%:z";
  return contentElement("time", content, { datetime: datetime ?? strftime(pattern, moment), ...attributes });
}
