import { isThenable } from "../../support/guards.ts";
import { invalidMarkup } from "../serialize/names.ts";
import { isContent, writeRendered } from "./content.ts";
import type { Document } from "./document.ts";

export type Block<Arg = unknown> = (arg: Arg, index: number) => unknown;

/**
 * Runs a block that is not async. If it writes nothing, the text or markup that it returns is
 * written. If it returns the promise of one of the builder's calls, so does this.
 */
export function runBlock(
  document: Document,
  block: Block,
  arg: unknown,
  index = 0,
): Promise<void> | undefined {
  const { serializer } = document;
  const { writes } = serializer;
  const result = block(arg, index);
  return result === undefined ? undefined : takeResult(document, result, serializer.writes === writes);
}

/** Runs an async block, which must be within a hole of its own. */
export async function runAsyncBlock(
  document: Document,
  block: Block,
  arg: unknown,
  index = 0,
): Promise<void> {
  const { serializer } = document;
  const { writes } = serializer;
  const result = await block(arg, index);
  takeResult(document, result, serializer.writes === writes);
}

function takeResult(document: Document, result: unknown, wroteNothing: boolean): Promise<void> | undefined {
  if (isContent(result)) {
    if (wroteNothing) writeRendered(document, result);
  } else if (isThenable(result)) {
    if (document.owns(result)) return result as Promise<void>;
    result.then(undefined, () => {});
    throw invalidMarkup(
      "This block returns a promise but is not async, so what it writes later would land outside its " +
        "element. Write async () => { … }.",
    );
  }
  return undefined;
}
