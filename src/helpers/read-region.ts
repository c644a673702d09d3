import { ESCAPERS, escapedText } from "../escaping/escaper.ts";
import { ScriptText } from "../escaping/html/script.ts";
import { isWritten } from "../escaping/html/trust.ts";
import { join, Output } from "../escaping/output.ts";
import { isBlank } from "../output/blankness.ts";
import { EscapedText, type Language, Markup, type MarkupKind } from "../output/markup.ts";
import { NotedMarkup } from "../output/notes.ts";
import { PendingMarkup, type Rendered } from "../output/pending-markup.ts";
import { stringify } from "../output/stringify.ts";
import type { Frame } from "../rendering/frame.ts";
import type { Reading } from "../rendering/regions/region.ts";
import { flatten } from "../support/flatten.ts";
import { isThenable } from "../support/guards.ts";

/** A region with fewer writes is joined again for each reader. */
const FEWEST_KEPT = 8;

/** What the last reader of a region got. Every row of a long page may read it, and then joins only what is new. */
interface Joined {
  readonly reading: Reading;
  readonly language: Language;
  /** The next reader appends to this list. */
  readonly values: unknown[];
  readonly markup: Markup | undefined;
  readonly isBlank: boolean;
}

const createJoined = () => new Map<string, Joined>();

/** The content of a region, as a reader at the current position sees it. */
export function readRegion(frame: Frame, name: string, mode?: "unlessBlank"): Rendered | undefined {
  const { render, language } = frame;
  const kept = render.state(createJoined);
  const last = kept.get(name)?.language === language ? kept.get(name) : undefined;
  const reading = render.regions.read(name, frame.currentTask, last?.reading);
  const earlier = reading.values.length < reading.count ? last : undefined;
  if (reading.count < FEWEST_KEPT || !reading.values.every(isFinal)) {
    const values = flatten([...(earlier?.values ?? []), ...reading.values], Infinity);
    return mode && isBlank(values) ? undefined : toRendered(values, language);
  }
  const values = earlier?.values ?? [];
  for (const value of reading.values) values.push(value);
  const markup = earlier
    ? extend(earlier, reading.values)
    : (toRendered(values, language) as Markup | undefined);
  const blank = earlier?.isBlank !== false && isBlank(reading.values) === true;
  kept.set(name, { reading, language, values, markup, isBlank: blank });
  return mode && blank ? undefined : markup;
}

/** Whether a value will print the same later. An array or a date may change, and a promise is not ready. */
function isFinal(value: unknown): boolean {
  return value instanceof Markup || Object(value) !== value;
}

/** Gives what `toRendered` would give for all the values, of which the last are new. */
function extend({ markup, values, language }: Joined, added: readonly unknown[]): Markup | undefined {
  if (added.length === 0) return markup;
  const { length } = values;
  const whole = () => toRendered(values.slice(0, length), language) as Markup | undefined;
  if (!markup) return toRendered(added, language) && whole();
  if (language !== "html") return whole();
  if (markup instanceof EscapedText) {
    if (!added.every((value) => isText(value, language))) return whole();
    const more = toRendered(added, language) as EscapedText | undefined;
    return more ? new EscapedText(markup.plain + more.plain, markup.text + more.text, language) : markup;
  }
  const kind = added.every(isRaw) ? markup.kind : language;
  const more = joinNoted(added, kind) as Markup;
  const joined = new Markup(markup.text + more.text, kind);
  if (!(markup instanceof NotedMarkup || more instanceof NotedMarkup)) return joined;
  return new NotedMarkup(joined, () => (whole() as NotedMarkup).transcript());
}

function isText(value: unknown, language: Language): boolean {
  if (!(value instanceof Markup)) return !isThenable(value);
  return value instanceof EscapedText || (language !== "html" && !ESCAPERS[language].trusts(value.kind));
}

function isRaw(value: unknown): boolean {
  return value instanceof Markup && value.kind === "raw";
}

/** A region that holds only text keeps its unescaped form, so that a script or a URL can apply its own escaping. */
function toRendered(values: readonly unknown[], language: Language): Rendered | undefined {
  if (values.every((value) => isText(value, language))) {
    const text = values
      .map((value) => (value instanceof EscapedText ? value.plain : stringify(value)))
      .join("");
    return text === "" ? undefined : escapedText(text, language);
  }
  const kind = values.every(isRaw) ? "raw" : language;
  const joined = language === "html" ? joinNoted(values, kind) : join(values, ESCAPERS[language], kind);
  return joined instanceof Markup && joined.length === 0 ? undefined : joined;
}

/** A region may be printed as code. Its blocks are then pieces of that code, and any other value is data. */
function joinNoted(values: readonly unknown[], kind: MarkupKind): Rendered {
  const out = new Output();
  for (const value of values) {
    const isBlock =
      value instanceof PendingMarkup ||
      (isWritten(value) && value.kind === "html" && !(value instanceof ScriptText));
    if (isBlock) out.html(value);
    else if (value !== undefined && value !== null) out.noted.html(value);
  }
  return out.finish(kind);
}
