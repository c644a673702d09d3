import type { Output } from "../../escaping/output.ts";
import { invalidMarkup } from "../serialize/names.ts";

/** What may hold line breaks of its own, or else indentation. An element with only text is matched whole. */
const KEPT_OR_INDENTATION =
  /(<!\[CDATA\[.*?\]\]>|<!--.*?-->|<[^/!?>][^>]*(?<!\/)>[^<]*<\/)|(?<=^|>)\n *(?=<|$)/gs;

/**
 * Takes the indentation back out of what was written since a place, because text has turned up
 * among those elements and white space there would be part of it.
 */
export function unindent(out: Output, part: number, offset: number): void {
  out.cut();
  const first = part - out.dropped;
  const written = out.parts?.slice(first) ?? [];
  if (part < out.taken || !written.every((each) => typeof each === "string")) throw lateText();
  const text = written.join("");
  out.parts?.splice(first);
  out.text = text.slice(0, offset) + text.slice(offset).replace(KEPT_OR_INDENTATION, "$1");
}

export function lateText(): Error {
  return invalidMarkup(
    "This text stands among elements that are already indented, so it would gain white space. " +
      'Start the block of their parent with xml.$text("") to turn indentation off in it.',
  );
}
