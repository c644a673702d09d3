import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { isName } from "../serialize/names.ts";
import { type Block, runAsyncBlock, runBlock } from "./block.ts";
import { type Document, isAsyncFunction } from "./document.ts";
import type { Rules } from "./rules.ts";

/** The settings of one builder. Several builders may share one document. */
export interface Scope {
  readonly document: Document;
  readonly rules: Rules | undefined;
  /** The prefix for this builder's elements. It overrides the prefix of an enclosing `$ns` block. */
  readonly prefix: string | undefined;
  /** The builder that its blocks are given. */
  readonly xml: unknown;
}

/** A prefix as it stands before a name: `soap:`, or nothing for `null`. */
export function checkPrefix(prefix: unknown): string {
  if (prefix === null || prefix === "") return "";
  if (isName(prefix) && !prefix.includes(":")) return `${prefix}:`;
  throw invalidArgument(`$ns needs a prefix such as "soap", or null for none, but got ${describe(prefix)}.`);
}

/** Runs a block in which elements get a prefix. */
export function writePrefixed(
  { document, xml }: Scope,
  prefix: string,
  block: Block,
): Promise<void> | undefined {
  const { serializer } = document;
  if (isAsyncFunction(block)) {
    const hole = serializer.fork();
    hole.prefix = prefix;
    return document.fill(
      hole.out,
      document.withinAsync(hole, () => runAsyncBlock(document, block, xml)),
    );
  }
  const before = serializer.prefix;
  serializer.prefix = prefix;
  try {
    return runBlock(document, block, xml);
  } finally {
    serializer.prefix = before;
  }
}
