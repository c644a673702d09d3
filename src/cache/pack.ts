import { storeNotes, withNotes } from "../escaping/html/stored-notes.ts";
import { EscapedText, type Language, Markup } from "../output/markup.ts";
import { stringify } from "../output/stringify.ts";
import type { Frame } from "../rendering/frame.ts";
import type { WriteMode } from "../rendering/regions/region.ts";
import type { Render } from "../rendering/render.ts";
import { ENTRY_FORMAT, type Entry, type Piece, type StoredWrite } from "./entry.ts";
import { originShownIn } from "./origin.ts";
import { reveal, SecretFilter } from "./secret-filter.ts";

/** A write to a region, as a flat list of what it prints. */
export interface Write {
  readonly name: string;
  readonly mode: WriteMode;
  readonly values: readonly unknown[];
}

/** The entry for a finished fragment, or `undefined` if no one else may be sent it, or a hit could not replace it. */
export function pack(markup: Markup, made: readonly Write[], render: Render): Entry | undefined {
  const filter = new SecretFilter(render);
  const content = toPiece(markup, filter);
  if (!content) return undefined;
  const writes: StoredWrite[] = [];
  for (const { name, mode, values: given } of made) {
    const values = given.map((value) => toPiece(value, filter));
    if (!values.every((piece) => piece !== undefined)) return undefined;
    writes.push({ name, mode, values });
  }
  const origin = originShownIn([content, ...writes.flatMap(({ values }) => values)], render);
  return { format: ENTRY_FORMAT, content, writes, ...(origin && { origin }) };
}

/** Replays a fragment: repeats its writes to regions, and returns its markup. */
export function unpack({ content, writes }: Entry, frame: Frame): Markup {
  const { render } = frame;
  for (const { name, mode, values } of writes) {
    const value = values.map((piece) => fromPiece(piece, render));
    render.regions.write(name, value, mode, frame.currentTask);
  }
  return fromPiece(content, render) as Markup;
}

function toPiece(value: unknown, filter: SecretFilter): Piece | undefined {
  if (value instanceof EscapedText) {
    const { kind, text, plain } = value;
    return filter.passes(plain) ? { kind, text: [text], plain } : undefined;
  }
  if (value instanceof Markup) {
    const text = filter.conceal(value.text);
    const notes = text && storeNotes(value, text.length > 1);
    return notes && { kind: value.kind, text, ...notes };
  }
  const text = stringify(value);
  return filter.passes(text) ? { kind: "plain", text: [text] } : undefined;
}

function fromPiece({ kind, text: segments, plain, notes }: Piece, render: Render): Markup | string {
  const text = reveal(segments, render);
  if (kind === "plain") return text;
  return plain === undefined
    ? withNotes(new Markup(text, kind), notes)
    : new EscapedText(plain, text, kind as Language);
}
