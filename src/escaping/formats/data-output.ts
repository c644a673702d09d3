import type { Backpressure } from "../../output/backpressure.ts";
import { type Markup, raw } from "../../output/markup.ts";
import { OutputBuffer } from "../../output/output-buffer.ts";
import { PendingMarkup } from "../../output/pending-markup.ts";
import { relay } from "../../output/relay.ts";
import { forgiveRejection } from "../../support/forgive-rejection.ts";
import { isPending, settle } from "../html/held-value.ts";
import type { Origin } from "../output.ts";
import type { DataContext, UnitPart } from "./data-context.ts";
import { itemSeparator, needsFitting } from "./fit-document.ts";
import { isDocument, printData, printDocument, printUnit } from "./print-data.ts";

const XML_ATTRIBUTE: DataContext = { language: "xml", place: "attribute" };

/**
 * The part of `Output` that data templates use. A _unit_ is a CSV field, a YAML scalar or an iCalendar line.
 * Whether it needs quotes or folding depends on all its parts, so they are held until it ends.
 */
export abstract class DataOutput extends OutputBuffer {
  private unit: UnitPart[] | undefined;
  private unitOrigin: Origin | undefined;

  /** Every partial and block makes an output, and the constructor that tsc would write spreads `arguments`. */
  constructor() {
    super();
    this.unit = undefined;
    this.unitOrigin = undefined;
  }

  abstract verbatim(value: unknown, origin?: Origin): void;

  abstract later<Value>(
    promise: PromiseLike<Value>,
    fill: (hole: DataOutput, value: Value) => void,
    origin?: Origin,
  ): void;

  xmlAttribute(value: unknown, origin?: Origin): void {
    this.data(value, XML_ATTRIBUTE, origin);
  }

  /** Prints at a place in a data format. */
  data(value: unknown, context: DataContext, origin?: Origin): void {
    if (isDocument(value, context)) {
      if (!needsFitting(context)) this.verbatim(value, origin);
      else if (!isPending(value)) this.verbatim(printDocument(value, context), origin);
      else if (isJsonCollection(value, context) && origin?.pace)
        this.relayItems(value, context, origin, origin.pace);
      else this.later(settle(value), (hole, ready) => hole.verbatim(printDocument(ready, context)), origin);
    } else if (context.held) {
      // A pending value is settled at once, so that its failure is never unhandled while the unit is open.
      const pending = isPending(value) ? forgiveRejection(settle(value)) : undefined;
      this.unit ??= [];
      this.unit.push({ value: pending ?? value, context });
      this.unitOrigin = origin;
    } else {
      this.endUnit();
      if (isPending(value)) this.later(settle(value), (hole, ready) => hole.data(ready, context), origin);
      else this.text += printData(value, context);
      this.cutIfLong();
    }
  }

  /** A streamed collection gets its commas as it passes, so that it is never held whole. */
  private relayItems(items: PendingMarkup, context: DataContext, origin: Origin, pace: Backpressure): void {
    const hole = this.attach(new OutputBuffer());
    const blame = origin.blamer();
    relay(items.buffer, hole, pace, itemSeparator(context)).then(
      () => hole.close(),
      (error: unknown) => hole.fail(blame(error)),
    );
  }

  /** Marks a literal of the template as the syntax of its format, so that a helper does not escape it. */
  syntax(text: string): Markup {
    return raw(text);
  }

  /** Adds the author's text to the open unit. Text that is one of the `separators` ends the unit instead. */
  unitText(text: string | null, separators?: readonly string[]): void {
    if (!text) return;
    if (separators?.includes(text)) {
      this.endUnit();
      this.text += text;
    } else {
      this.unit ??= [];
      this.unit.push(text);
    }
  }

  endUnit(): void {
    const { unit } = this;
    if (unit === undefined) return;
    this.unit = undefined;
    const printed = printUnit(unit);
    if (typeof printed === "string") this.text += printed;
    else this.later(printed, (hole, ready) => hole.verbatim(ready), this.unitOrigin);
    this.cutIfLong();
  }

  protected get hasOpenUnit(): boolean {
    return this.unit !== undefined;
  }

  override rewind(partCount: number, text: string): void {
    this.unit = undefined;
    super.rewind(partCount, text);
  }

  override get isEmpty(): boolean {
    return this.unit === undefined && super.isEmpty;
  }

  override attach<Hole extends OutputBuffer>(hole: Hole): Hole {
    this.endUnit();
    return super.attach(hole);
  }

  override close(): void {
    if (!this.failure) this.endUnit();
    super.close();
  }
}

function isJsonCollection(value: unknown, { language, column }: DataContext): value is PendingMarkup {
  return (
    value instanceof PendingMarkup && value.kind === "json" && language === "json" && column === undefined
  );
}
