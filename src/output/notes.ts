import { Markup, type MarkupKind } from "./markup.ts";
import type { OutputBuffer } from "./output-buffer.ts";

/** The most values that one output notes. The limit bounds the memory of a long page. */
const MOST_NOTES = 100_000;

/** Reading the start of an output has a cost, so it is put off until the output has this many notes. */
const NOTES_BEFORE_CHECK = 4;

/**
 * What a noted value is: any value, the result of `JSON.stringify`, the results of a loop, HTML that only
 * exists as it was printed, or markup whose own notes count as notes of this output.
 */
export type NoteKind = "value" | "json" | "items" | "html" | "inline";

/** A value, and the range of the output that it was printed to. A hole counts as one character. */
export interface Note {
  readonly start: number;
  end: number;
  readonly kind: NoteKind;
  value: unknown;
  readonly previous: Note | undefined;
}

/** A value as its tag gave it, and as it was printed. */
export interface PrintedValue {
  readonly kind: NoteKind;
  readonly value: unknown;
  readonly printed: string;
}

/** The author's text and the values, in order. */
export type Transcript = (string | PrintedValue)[];

/** The values in an output that may turn out to be code. A script or a style escapes them again, by its own rules. */
export class Notes {
  /** Set once the output is seen to start with a tag. It is then no code, and needs no more notes. */
  isHtml = false;
  private readonly buffer: OutputBuffer;
  /** The notes form a chain, because most outputs have one or two, and an array that grows reserves room for 17. */
  private last: Note | undefined = undefined;
  private count = 0;
  private isLost = false;
  private isPaused = false;
  private countedParts = 0;
  private countedLength = 0;

  constructor(buffer: OutputBuffer) {
    this.buffer = buffer;
  }

  /** The notes in order. Gives `undefined` when there were too many, or when part of the output has been streamed. */
  list(): Note[] | undefined {
    if (this.isLost) return undefined;
    const list: Note[] = [];
    for (let note = this.last; note; note = note.previous) list.push(note);
    return list.reverse();
  }

  /** Notes the value that a function prints. What that value holds gets no notes of its own. */
  add(kind: NoteKind, value: unknown, print: (note: Note | undefined) => void): void {
    const note = this.open(kind, value);
    if (!note) {
      print(note);
      return;
    }
    this.isPaused = true;
    try {
      print(note);
      this.close(note);
    } finally {
      this.isPaused = false;
    }
  }

  /** Starts the note of a value, which is printed next. Gives `undefined` if no note is needed. */
  open(kind: NoteKind, value: unknown): Note | undefined {
    return this.isHtml || this.isPaused || this.isLost ? undefined : this.append(kind, value);
  }

  private append(kind: NoteKind, value: unknown): Note | undefined {
    const { count, buffer } = this;
    if (count === NOTES_BEFORE_CHECK && startsWithTag(buffer)) {
      this.isHtml = true;
      return undefined;
    }
    const note = { start: this.position(), end: -1, kind, value, previous: this.last };
    this.count = count + 1;
    this.isLost = count > 0 && (buffer.hasDropped || count >= MOST_NOTES);
    this.last = this.isLost ? undefined : note;
    return note;
  }

  close(note: Note): void {
    note.end = this.position();
  }

  /** Forgets the values that are no longer in the output. */
  rewind(): void {
    this.countedParts = 0;
    this.countedLength = 0;
    const end = this.position();
    this.isHtml &&= end > 0;
    while (this.last && Math.max(this.last.start, this.last.end) > end) this.last = this.last.previous;
  }

  private position(): number {
    const { parts, text } = this.buffer;
    while (parts && !this.isLost && this.countedParts < parts.length) {
      const part = parts[this.countedParts++]!;
      this.countedLength += typeof part === "string" ? part.length : 1;
    }
    return this.countedLength + text.length;
  }
}

/** Markup that can tell its values from its author's text. */
export class NotedMarkup extends Markup {
  readonly #source: OutputBuffer | (() => Transcript | undefined);

  /** The source is the output that the markup was written to, or a function that gives its transcript. */
  constructor(markup: Markup, source: OutputBuffer | (() => Transcript | undefined)) {
    super(markup.text, markup.kind, markup.pieces);
    this.#source = source;
  }

  /** The markup of an output that has finished, with all its holes. */
  static of(buffer: OutputBuffer, kind: MarkupKind): NotedMarkup {
    return new NotedMarkup(new Markup(buffer.textSoFar(), kind), buffer);
  }

  /** Gives `undefined` if the notes were not kept. */
  transcript(): Transcript | undefined {
    if (typeof this.#source === "function") return this.#source();
    const transcript: Transcript = [];
    return transcribe(this.#source, transcript) ? transcript : undefined;
  }
}

function startsWithTag({ parts, text }: OutputBuffer): boolean {
  const start = parts?.[0] ?? text;
  return typeof start === "string" && /^\s*<(?:[a-z]|!doctype)/i.test(start);
}

function transcribe(buffer: OutputBuffer, transcript: Transcript): boolean {
  const notes = buffer.notes ? buffer.notes.list() : [];
  if (!notes || buffer.hasDropped) return false;
  const parts = [...(buffer.parts ?? []), buffer.text];
  let [index, offset, position] = [0, 0, 0];
  const readUntil = (end: number): (string | OutputBuffer)[] => {
    const read: (string | OutputBuffer)[] = [];
    while (position < end && index < parts.length) {
      const part = parts[index]!;
      const rest = (typeof part === "string" ? part.length : 1) - offset;
      const length = Math.min(rest, end - position);
      read.push(typeof part === "string" ? part.slice(offset, offset + length) : part);
      position += length;
      [index, offset] = length === rest ? [index + 1, 0] : [index, offset + length];
    }
    return read;
  };
  const copyUntil = (end: number): boolean =>
    readUntil(end).every((part) =>
      typeof part === "string" ? transcript.push(part) : transcribe(part, transcript),
    );

  for (const { start, end, kind, value } of notes) {
    if (!copyUntil(start)) return false;
    // A value whose printing failed has no end, and printed nothing.
    if (end < start) continue;
    const printed = readUntil(end).map((part) => (typeof part === "string" ? part : part.textSoFar()));
    transcript.push({ kind, value, printed: printed.join("") });
  }
  return copyUntil(Infinity);
}
