import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { captureBlock } from "../../rendering/capture.ts";
import { flatten } from "../../support/flatten.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { UrlTarget } from "../../urls/url-for.ts";
import { renderNamed } from "../fragment.ts";
import { contentElement } from "../tags/element.ts";
import type { Block, View } from "../view.ts";

/**
 * What names a Turbo frame: an id, a record, or a list of parts. A list takes the arguments of `domId`,
 * or else its parts are joined with `_`.
 *
 * @example
 * const id: TurboFrameId = [post, "edit"];
 */
export type TurboFrameId = string | number | object;

/**
 * A `<turbo-frame>`. It is a fragment, which is sent alone when the `Turbo-Frame` header names it.
 *
 * @example
 * <%= turboFrameTag(post, () => { %><%= linkTo("Edit", editPostPath(post)) %><% }) %>
 * <%= turboFrameTag("cart", { src: cartPath(), loading: "lazy" }) %>
 */
export function turboFrameTag(this: View, id: TurboFrameId, block?: Block<[]>): Rendered;
export function turboFrameTag(
  this: View,
  id: TurboFrameId,
  attributes: HtmlAttributes,
  block?: Block<[]>,
): Rendered;
export function turboFrameTag(
  this: View,
  id: TurboFrameId,
  suffix: string | number,
  ...rest: [block?: Block<[]>] | [attributes: HtmlAttributes, block?: Block<[]>]
): Rendered;
export function turboFrameTag(this: View, first: TurboFrameId, ...rest: unknown[]): Rendered {
  const given = rest.filter((each) => each !== undefined);
  const block = typeof given.at(-1) === "function" ? (given.pop() as Block) : undefined;
  const options = isPlainObject(given.at(-1)) ? (given.pop() as HtmlAttributes) : {};
  const id = frameId(flatten([first, ...given]), this);
  if (/[^ -~\xa0-\xff]/.test(id)) {
    throw invalidArgument(
      `Turbo sends a frame's id in a header, which cannot hold ${describe(id)}. Use a record's id, or encodeURIComponent(name).`,
    );
  }
  if (options.id !== undefined)
    throw invalidArgument("The id of a Turbo frame is its first argument. Leave out the id attribute.");
  const { src } = options;
  const url = typeof src === "object" && src !== null ? { src: this.urlFor(src as UrlTarget) } : undefined;
  return renderNamed(frameOf(this), id, true, (frame) =>
    contentElement("turbo-frame", block ? captureBlock(frame, block) : "", { id, ...options, ...url }),
  );
}

function frameId(parts: readonly unknown[], view: View): string {
  const [first, prefix] = parts;
  const isRecord = (part: unknown): part is object => typeof part === "object" && part !== null;
  if (isRecord(first) && parts.length <= 2 && !isRecord(prefix))
    return prefix === undefined ? view.domId(first) : view.domId(first, String(prefix));
  return (parts.length > 0 ? parts : [undefined])
    .map((part) => {
      if (isRecord(part)) return view.domId(part);
      if (typeof part === "number" || (typeof part === "string" && part !== "")) return part;
      throw invalidArgument(`A Turbo frame needs an id or a record, but got ${describe(part)}.`);
    })
    .join("_");
}
