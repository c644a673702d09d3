import type { StoredNotes } from "../escaping/html/stored-notes.ts";
import type { MarkupKind } from "../output/markup.ts";
import type { WriteMode } from "../rendering/regions/region.ts";

/** The version of the stored shapes below, which docs/caching.md describes. */
export const ENTRY_FORMAT = 1;

/** An entry that lists its inputs. A reader that would not check them must take it for a miss. */
export const FORMAT_WITH_INPUTS = 2;

export type SecretName = "csrf" | "script" | "style";

/** Text, or a placeholder for a visitor's secret. A placeholder is an object, so no text can imitate one. */
export type Segment = string | { readonly secret: SecretName };

/** One value, with the trust that it had. Text that is still to be escaped is `plain`. */
export interface Piece {
  readonly kind: MarkupKind | "plain";
  readonly text: readonly Segment[];
  /** What the text was before it was escaped, if it is no more than that. */
  readonly plain?: string;
  /** Its values apart from its text, if it may be printed as code in a script or a style. */
  readonly notes?: StoredNotes;
}

export interface StoredWrite {
  readonly name: string;
  readonly mode: WriteMode;
  readonly values: readonly Piece[];
}

/** A fragment as it is kept: nothing in it belongs to the visitor for whom it was made. */
export interface Entry {
  readonly format: typeof ENTRY_FORMAT | typeof FORMAT_WITH_INPUTS;
  readonly content: Piece;
  readonly writes: readonly StoredWrite[];
  /** The protocol and host of the request that made it, if it may have printed them. */
  readonly origin?: string;
  /** What it read from its request and scope: each input as JSON, with a digest of its value. */
  readonly inputs?: Readonly<Record<string, string>>;
}

export function withInputs(entry: Entry, inputs: Readonly<Record<string, string>>): Entry {
  return { ...entry, format: FORMAT_WITH_INPUTS, inputs };
}

const LANGUAGES: readonly unknown[] = "html svg xml js json yaml csv ics css text".split(" ");
const KINDS: readonly unknown[] = [...LANGUAGES, "raw", "script", "plain"];
const MODES: readonly unknown[] = ["append", "provide", "flush"];
const SECRETS: readonly unknown[] = ["csrf", "script", "style"];

/** The entry in what a store gave. Anything else, such as one of another format, is `undefined`. */
export function parseEntry(stored: unknown): Entry | undefined {
  if (typeof stored !== "string") return undefined;
  try {
    const entry: Entry = JSON.parse(stored);
    const { format, content, writes, inputs } = entry;
    const isKnown = inputs
      ? format === FORMAT_WITH_INPUTS && typeof inputs === "object"
      : format === ENTRY_FORMAT;
    const isEntry = isKnown && isPiece(content) && content.kind !== "plain" && writes.every(isWrite);
    return isEntry ? entry : undefined;
  } catch {
    // It is not JSON, or a part of it is missing.
    return undefined;
  }
}

function isWrite({ name, mode, values }: StoredWrite): boolean {
  return typeof name === "string" && MODES.includes(mode) && values.every(isPiece);
}

function isPiece({ kind, text, plain }: Piece): boolean {
  return (
    (plain === undefined ? KINDS.includes(kind) : typeof plain === "string" && LANGUAGES.includes(kind)) &&
    text.every((segment) => typeof segment === "string" || SECRETS.includes(segment.secret))
  );
}
