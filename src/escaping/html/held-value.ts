import { isThenable } from "../../support/guards.ts";
import { type EscapeContext, finishValue, printAt, type WholeValue } from "./escape-context.ts";
import { decodeReferences } from "./references.ts";
import { isTrusted } from "./trust.ts";

export function isPending(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isPending) : isThenable(value);
}

/** Waits for a value, and for every promise in it if it is an array. */
export async function settle(value: unknown): Promise<unknown> {
  const ready = await value;
  return Array.isArray(ready) ? Promise.all(ready.map(settle)) : ready;
}

/** An attribute's value that is printed in several parts, and is held back until all of it can be checked. */
export class HeldValue {
  private readonly whole: WholeValue;
  private html = "";
  /** The HTML that comes before `html`. It is set when a part is a promise. */
  private earlier: Promise<string> | undefined;
  private trusted = true;
  /** Whether the author wrote the first character, a single slash. */
  private isRooted = false;

  constructor(whole: WholeValue) {
    this.whole = whole;
  }

  addText(html: string): void {
    if (html === "/" && this.html.trim() === "" && !this.earlier)
      this.isRooted = this.whole.url !== undefined;
    this.html += html;
  }

  add(value: unknown, context: EscapeContext): void {
    if (!isPending(value)) {
      this.html += this.print(value, context);
      return;
    }
    const { html } = this;
    this.html = "";
    this.earlier = Promise.all([this.earlier ?? "", settle(value)]).then(
      ([earlier, ready]) => earlier + html + this.print(ready, context),
    );
    // `finish` reports a rejection. A failing template may never call it, which must not crash the process.
    this.earlier.catch(() => {});
  }

  finish(): string | Promise<string> {
    const finish = (earlier: string): string =>
      finishValue(this.keepHost(earlier + this.html), this.whole, this.trusted);
    return this.earlier ? this.earlier.then(finish) : finish("");
  }

  /** Two slashes would name another host. A dot between them is a step that leads nowhere. */
  private keepHost(html: string): string {
    const namesHost = this.isRooted && !this.trusted && /^\s*\/[\t\n\r]*[/\\]/.test(decodeReferences(html));
    return namesHost ? html.replace("/", "/./") : html;
  }

  private print(value: unknown, context: EscapeContext): string {
    this.trusted &&= context.rule === "verbatim" || isTrusted(value);
    return printAt(value, context);
  }
}
