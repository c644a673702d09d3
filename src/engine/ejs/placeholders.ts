import { randomUUID } from "node:crypto";
import { ViewError } from "../../errors/view-error.ts";
import type { PendingMarkup } from "../../output/pending-markup.ts";

/** Any escaping changes these characters, which shows that a placeholder was not printed as it is. */
const ESCAPED = `<"'>`;

/** EJS joins strings, so markup that is still being rendered stands in its output as a random mark. */
export class Placeholders {
  private readonly pending: PendingMarkup[] = [];
  private id: string | undefined;

  mark(markup: PendingMarkup): string {
    this.id ??= randomUUID();
    return `${this.id}${ESCAPED}${this.pending.push(markup) - 1};`;
  }

  /** A value that prints as the mark, and that can also be awaited. */
  standIn(markup: PendingMarkup): object {
    // biome-ignore lint/suspicious/noThenProperty: an async template may await it
    return { toString: () => this.mark(markup), then: markup.then.bind(markup) };
  }

  /** Splits the output at its marks, and puts the markup in their places. */
  fill(text: string): unknown[] {
    if (this.id === undefined) return [text];
    const parts = text.split(new RegExp(`${this.id}${ESCAPED}(\\d+);`));
    if (parts.length === 1 || parts.some((part) => part.includes(this.id!))) {
      throw new ViewError(
        "AV_OUTPUT_PENDING",
        "A partial of this EJS template is still being rendered, so it has no text yet. Print it as it is, " +
          "with <%- %>, or give ejsHandler the option async: true and await it.",
      );
    }
    return parts.map((part, at) => (at % 2 === 0 ? part : this.pending[Number(part)]));
  }
}
