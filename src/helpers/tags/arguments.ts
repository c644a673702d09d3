import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { HtmlAttributes } from "../../escaping/html/attributes.ts";
import { Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { captureBlock } from "../../rendering/capture.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import type { Block, View } from "../view.ts";

/**
 * Attributes that a caller may leave out, or give as `null`.
 *
 * @example
 * const attributes: OptionalAttributes = wide ? { class: "wide" } : null;
 */
export type OptionalAttributes = HtmlAttributes | null | undefined;

export const NO_ATTRIBUTES: HtmlAttributes = Object.freeze({});

export function attributesOf(value: unknown, helper: string): HtmlAttributes {
  if (value === undefined || value === null) return NO_ATTRIBUTES;
  if (typeof value === "object" && !Array.isArray(value) && !(value instanceof Markup)) {
    return value as HtmlAttributes;
  }
  throw invalidArgument(
    `The attributes of ${helper} must be an object, such as { class: "wide" }, but are ${describe(value)}.`,
  );
}

/** Merges a caller's attributes into a helper's own. `null` removes one, and `undefined` changes nothing. */
export function overlay(own: Record<string, unknown>, given: HtmlAttributes): Record<string, unknown> {
  for (const name of Object.keys(given)) {
    const value = given[name];
    if (value !== undefined && name !== "__proto__") own[name] = value;
  }
  return own;
}

export function captured(view: View, block: unknown, ...args: unknown[]): Rendered {
  return captureBlock(frameOf(view), block as Block, args);
}

/** The last arguments of a helper that writes an element. */
export interface Trailing {
  readonly content: unknown;
  readonly attributes: HtmlAttributes;
  readonly block: Block | undefined;
}

/** Reads the arguments `(content?, attributes?, block?)`, any of which may be left out. */
export function trailing(helper: string, first: unknown, second: unknown, third: unknown): Trailing {
  if (typeof first === "function") {
    return { content: undefined, attributes: attributesOf(second, helper), block: first as Block };
  }
  const block = (typeof second === "function" ? second : third) as Block | undefined;
  if (second !== undefined && second !== block) {
    return { content: first, attributes: attributesOf(second, helper), block };
  }
  return isPlainObject(first)
    ? { content: undefined, attributes: first, block }
    : { content: first, attributes: NO_ATTRIBUTES, block };
}
