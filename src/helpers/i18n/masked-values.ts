import { escapeHtml } from "../../escaping/escape.ts";
import { attributeKind, isDirective, isUrlKind } from "../../escaping/html/attribute-kind.ts";
import { contextAfter } from "../../escaping/html/place-in-html.ts";
import { toUnicodeEscape } from "../../escaping/html/script.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { checkUrl } from "../../escaping/html/url.ts";
import { Output } from "../../escaping/output.ts";
import { EscapedText, Markup } from "../../output/markup.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { isThenable } from "../../support/guards.ts";
import { guardTags, hasOpenPlace } from "./values-in-tags.ts";

/** The characters that are special in HTML or in the syntax of a translation. */
const PUNCTUATION = "&<>\"'`/=\\$%#{}()\n\r";

/** U+FDD0 to U+FDEF are Unicode noncharacters, which are reserved for a program's internal use. */
const FIRST_MASK = 0xfdd0;
const TO_MASK = /[&<>"'`/=\\$%#{}()\n\r\ufdd0-\ufdef]/g;
const MASK = /[\ufdd0-\ufde1]/g;
const ANY_MASK = /[\ufdd0-\ufdef]/;
/** These are masked only for a translation that needs it, because a library may format a value by its words. */
const SPACING = [" ", "\t", "\f", "+", ""];
const FIRST_SPACING_MASK = 0xfde2;
const SPACING_MASK = /[\ufde2-\ufde6]/g;
const PLACE = /\ufdee(\d+)\ufdef/;
const ATTRIBUTE = /(?<=\s)([a-z:@.-]+)=("[^"]*"|'[^']*')/gi;

/**
 * Passes values through an i18n library with their punctuation masked. The library can format them, but
 * finds nothing to escape or to run. Afterwards, the masks tell a value's punctuation from the
 * translator's.
 */
export class MaskedValues {
  readonly values: Record<string, unknown>;
  /** Markup and promises. The library sees only their indexes in this list. */
  private readonly held: unknown[] = [];
  private readonly given: object;
  private masksSpacing = false;

  /** `options` are the names that are not values. */
  constructor(values: object, options?: readonly string[]) {
    this.given = values;
    this.values = {};
    for (const name of Object.keys(values)) {
      if (options?.includes(name)) continue;
      const value = this.mask((values as Record<string, unknown>)[name]);
      // A plain assignment to `__proto__` would set the prototype.
      if (name === "__proto__") this.values = { ...this.values, [name]: value };
      else this.values[name] = value;
    }
  }

  toText(translation: string): string {
    if (!ANY_MASK.test(translation)) return translation;
    const restore = (piece: string, at: number): string =>
      at % 2 === 1 ? plainText(this.held[Number(piece)]) : piece.replace(MASK, unmask);
    return translation.split(PLACE).map(restore).join("");
  }

  /** Trusts the translation, and escapes the values in it. `translate` makes the same translation from other values. */
  toHtml(first: string, translate: (values: Record<string, unknown>) => string): Rendered {
    const translation = hasOpenPlace(first) ? this.withGuardedTags(translate) : first;
    const out = new Output();
    let before = "";
    for (const [at, piece] of translation.replace(ATTRIBUTE, guardUrl).split(PLACE).entries()) {
      if (at % 2 === 0) {
        out.text += unmaskAsHtml(piece);
        before += piece;
        continue;
      }
      // Markup is only safe in text. In an attribute, its quotes would end the value.
      const context = contextAfter(before);
      if (context) out.at(this.held[Number(piece)], context);
      else out.html(this.held[Number(piece)]);
    }
    return out.finish("html");
  }

  private withGuardedTags(translate: (values: Record<string, unknown>) => string): string {
    this.masksSpacing = true;
    const values = Object.keys(this.values).map((name) => [name, this.mask(Reflect.get(this.given, name))]);
    const unmaskAll = (text: string): string => unmaskSpacing(text).replace(MASK, unmask);
    return unmaskSpacing(guardTags(translate(Object.fromEntries(values)), unmaskAll));
  }

  private maskString(text: string): string {
    const masked = maskText(text);
    if (!this.masksSpacing) return masked;
    return masked.replace(/[ \t\f+]|^$/g, (space) =>
      String.fromCharCode(FIRST_SPACING_MASK + SPACING.indexOf(space)),
    );
  }

  private mask(value: unknown): unknown {
    if (typeof value === "string" || value instanceof EscapedText) return this.maskString(plainText(value));
    if (value instanceof Markup || isThenable(value)) return `\ufdee${this.held.push(value) - 1}\ufdef`;
    if (typeof value === "function" || typeof value === "symbol") return undefined;
    if (typeof value !== "object" || value === null || value instanceof Date) return value;
    if (Array.isArray(value)) return value.map((item) => this.mask(item));
    // A record may have getters and cycles, so only what a translation reads of it is masked.
    const print = (): string => this.maskString(plainText(value));
    const get = (_target: object, name: string | symbol): unknown =>
      name === Symbol.toPrimitive || name === "toString" ? print : this.mask(Reflect.get(value, name));
    return new Proxy(
      {},
      {
        get,
        has: (_target, name) => name in value,
        // With `keySeparator: false`, i18next follows a path only through own properties.
        getOwnPropertyDescriptor: (target, name) =>
          name in value && !(name in Object.prototype)
            ? { get: () => get(target, name), configurable: true }
            : undefined,
      },
    );
  }
}

function maskText(text: string): string {
  if (text.search(TO_MASK) === -1) return text;
  return text.replace(TO_MASK, (character) => {
    const at = PUNCTUATION.indexOf(character);
    return at === -1 ? "\ufffd" : String.fromCharCode(FIRST_MASK + at);
  });
}

function unmask(mask: string): string {
  return PUNCTUATION[mask.charCodeAt(0) - FIRST_MASK]!;
}

function unmaskSpacing(text: string): string {
  return text.replace(SPACING_MASK, (mask) => SPACING[mask.charCodeAt(0) - FIRST_SPACING_MASK]!);
}

function unmaskAsHtml(text: string): string {
  return text.replace(MASK, (mask) => escapeHtml(unmask(mask)));
}

/** A value's own quotes are still masked, so those around it are the translator's. */
function guardUrl(attribute: string, name: string, quoted: string): string {
  const kind = attributeKind("a", name.toLowerCase());
  if (kind === "handler" || isDirective(name.toLowerCase()))
    return attribute.replace(MASK, (mask) => toUnicodeEscape(unmask(mask)));
  if (!isUrlKind(kind)) return attribute;
  const url = unmaskAsHtml(quoted.slice(1, -1));
  const checked = checkUrl(url, kind);
  return checked === url ? attribute : `${name}="${checked}"`;
}
