import { EscapedText, Markup, type MarkupKind } from "../../output/markup.ts";
import { NotedMarkup, type NoteKind, type Transcript } from "../../output/notes.ts";
import { stringify } from "../../output/stringify.ts";
import { ScriptText } from "./script.ts";
import { finished } from "./written-code.ts";

/** A fragment's text and values, for when it is printed as code. It is `null` if they are not known, or hold a secret. */
export type StoredNotes = readonly (string | StoredNote)[] | null;

interface StoredNote {
  readonly kind: NoteKind;
  readonly printed: string;
  readonly value: StoredValue;
}

type StoredValue =
  | string
  | number
  | boolean
  | null
  | StoredValue[]
  | { readonly j: StoredValue }
  | { readonly kind: MarkupKind; readonly text: string; readonly notes?: StoredNotes };

/**
 * The notes of markup that may be code. Text that starts with a tag is not, and a secret must not be stored. The result
 * is `undefined` if a value cannot be stored, so that a hit could not print what this markup can.
 */
export function storeNotes(markup: Markup, holdsSecret: boolean): { notes?: StoredNotes } | undefined {
  if (!(markup instanceof NotedMarkup) || /^\s*<[a-z]/i.test(markup.text)) return {};
  const transcript = markup.transcript();
  if (transcript?.every((piece) => typeof piece === "string")) return {};
  if (!transcript || holdsSecret) return { notes: null };
  const notes: (string | StoredNote)[] = [];
  for (const piece of transcript) {
    if (typeof piece === "string") {
      notes.push(piece);
      continue;
    }
    const value = storeValue(finished(piece.value));
    if (value === undefined) return undefined;
    notes.push({ ...piece, value });
  }
  return { notes };
}

export function withNotes(markup: Markup, notes: StoredNotes | undefined): Markup {
  if (notes === undefined) return markup;
  const restore = (): Transcript | undefined =>
    notes?.map((piece) =>
      typeof piece === "string" ? piece : { ...piece, value: restoreValue(piece.value) },
    );
  return new NotedMarkup(markup, restore);
}

/** Most objects give `undefined`. They may hold more than the page showed, and that must not reach the store. */
function storeValue(value: unknown): StoredValue | undefined {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof EscapedText) return value.plain;
  if (value instanceof ScriptText) return { j: storeValue(value.source)! };
  if (value instanceof Markup) {
    const notes = storeNotes(value, false);
    return notes && { kind: value.kind, text: value.text, ...notes };
  }
  if (!Array.isArray(value)) return storeScalar(value);
  const items = value.map(storeValue);
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** A bigint, or an object that stands for the text that it shows, as a URL or a decimal does. */
function storeScalar(value: unknown): StoredValue | undefined {
  const shown = stringify(value);
  const { toJSON } = Object(value);
  const big = typeof value === "bigint" && (Number.isSafeInteger(Number(value)) ? Number(value) : shown);
  const json: unknown = typeof toJSON === "function" ? toJSON.call(value) : big;
  const isShown = (typeof json === "string" || typeof json === "number") && String(json) === shown;
  return isShown ? json : undefined;
}

function restoreValue(value: StoredValue): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(restoreValue);
  return "j" in value
    ? new ScriptText(restoreValue(value.j))
    : withNotes(new Markup(value.text, value.kind), value.notes);
}
