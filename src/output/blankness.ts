import { isThenable } from "../support/guards.ts";
import type { OutputBuffer } from "./output-buffer.ts";
import { PendingMarkup } from "./pending-markup.ts";
import { stringify } from "./stringify.ts";

/** Whether a value prints nothing but white space, or `undefined` while it is too early to tell. */
export function isBlank(value: unknown): boolean | undefined {
  if (value instanceof PendingMarkup) return isBlankBuffer(value.buffer);
  if (isThenable(value)) return undefined;
  return Array.isArray(value) ? allBlank(value, isBlank) : !/\S/.test(stringify(value));
}

function isBlankBuffer(buffer: OutputBuffer): boolean | undefined {
  // A failed buffer counts as content, so that it is printed and its failure is seen.
  if (buffer.failure || buffer.hasDropped) return false;
  const parts = [...(buffer.parts ?? []), buffer.text];
  const blank = allBlank(parts, (part) => (typeof part === "string" ? isBlank(part) : isBlankBuffer(part)));
  return blank && !buffer.closed ? undefined : blank;
}

function allBlank<Item>(
  items: readonly Item[],
  test: (item: Item) => boolean | undefined,
): boolean | undefined {
  let all: boolean | undefined = true;
  for (const item of items) {
    const blank = test(item);
    if (blank === false) return false;
    all &&= blank;
  }
  return all;
}
