import { isThenable } from "../../output/stringify.ts";
import { type EscapeContext, finishValue, printAt, type WholeValue } from "./escape-context.ts";
import { isTrusted } from "./trust.ts";

export function isPending(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isPending) : isThenable(value);
}

/** A value with every promise in it kept. */
export async function settle(value: unknown): Promise<unknown> {
  const ready = await value;
  return Array.isArray(ready) ? Promise.all(ready.map(settle)) : ready;
}

/** An attribute's value that is written in parts, and held back until it can be judged as a whole. */
export class HeldValue {
  private readonly whole: WholeValue;
  private html = "";
  /** What comes before `html`, once a part has had to be waited for. */
  private earlier: Promise<string> | undefined;
  private trusted = true;

  constructor(whole: WholeValue) {
    this.whole = whole;
  }

  addText(html: string): void {
    this.html += html;
  }

  add(value: unknown, spot: EscapeContext): void {
    if (!isPending(value)) {
      this.html += this.print(value, spot);
      return;
    }
    const { html } = this;
    this.html = "";
    this.earlier = Promise.all([this.earlier ?? "", settle(value)]).then(
      ([earlier, ready]) => earlier + html + this.print(ready, spot),
    );
    // Its failure counts when the value ends, which a failing template may never reach.
    this.earlier.catch(() => {});
  }

  finish(): string | Promise<string> {
    const finish = (earlier: string): string => finishValue(earlier + this.html, this.whole, this.trusted);
    return this.earlier ? this.earlier.then(finish) : finish("");
  }

  private print(value: unknown, spot: EscapeContext): string {
    this.trusted &&= spot.rule === "verbatim" || isTrusted(value);
    return printAt(value, spot);
  }
}
