import { checkOptions } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { invalidArgument, ViewError } from "../../errors/view-error.ts";
import { whenReady } from "../../escaping/output.ts";
import type { ProgramFrame } from "../../handlers/program.ts";
import { Markup } from "../../output/markup.ts";
import { stringify } from "../../output/stringify.ts";
import { frameOf } from "../../rendering/base-view.ts";
import { isThenable } from "../../support/guards.ts";
import { type RedirectTargetOptions, redirectTarget } from "../../urls/redirect-target.ts";
import type { UrlTarget } from "../../urls/url-for.ts";
import type { View } from "../view.ts";
import { htmlOf, idOf } from "./content.ts";
import { CHANGES, HIDE, literal, onElement, parse, reference, SHOW, TOGGLE } from "./script.ts";
import { streamElement } from "./stream-element.ts";

/**
 * An element's id, or a record whose `domId` it has.
 *
 * @example
 * const target: UpdateTarget = "comments";
 */
export type UpdateTarget = string | object;

const INSERTIONS = { top: "prepend", bottom: "append", before: "before", after: "after" } as const;

/**
 * Changes to the page that made a request, printed as Turbo Streams or as JavaScript. Content is
 * text, markup, a record, or the options of a partial.
 *
 * @example
 * export default function (page: PageUpdate, { comment }: { comment: Comment }) {
 *   page.insertHtml("bottom", "comments", { partial: "comment", object: comment });
 * }
 */
export class PageUpdate {
  readonly format: "turbo_stream" | "js";
  private readonly frame: ProgramFrame;
  private readonly view: View;

  /** @internal */
  constructor(frame: ProgramFrame) {
    this.frame = frame;
    this.view = frame.view as View;
    const { template } = frameOf(frame.view);
    this.format = (template.name.format ?? frame.view.format) === "js" ? "js" : "turbo_stream";
  }

  /** Replaces what is inside an element. */
  replaceHtml(target: UpdateTarget, content: unknown): void {
    this.change("update", target, content);
  }

  /** Replaces an element. */
  replace(target: UpdateTarget, content: unknown): void {
    this.change("replace", target, content);
  }

  /** Adds content at the top or bottom of an element, or before or after it. */
  insertHtml(position: keyof typeof INSERTIONS, target: UpdateTarget, content: unknown): void {
    if (!Object.hasOwn(INSERTIONS, position))
      throw invalidArgument(
        `The position must be "top", "bottom", "before" or "after", but is ${describe(position)}.`,
      );
    this.change(INSERTIONS[position], target, content);
  }

  remove(...targets: UpdateTarget[]): void {
    if (this.format === "js") this.onEach("remove", targets, "element.remove();");
    else
      for (const target of targets) this.write(streamElement("remove", { target: idOf(target, this.view) }));
  }

  show(...targets: UpdateTarget[]): void {
    this.onEach("show", targets, SHOW);
  }

  hide(...targets: UpdateTarget[]): void {
    this.onEach("hide", targets, HIDE);
  }

  toggle(...targets: UpdateTarget[]): void {
    this.onEach("toggle", targets, TOGGLE);
  }

  /** Fades an element's background from a colour to its own. The duration is in seconds. */
  highlight(
    target: UpdateTarget,
    options: { readonly color?: string; readonly duration?: number } = {},
  ): void {
    checkOptions(options, ["color", "duration"], "highlight");
    const from = literal([{ backgroundColor: options.color ?? "#ffff99", offset: 0 }]);
    this.onEach("highlight", [target], `element.animate(${from}, ${milliseconds(options.duration ?? 1)});`);
  }

  alert(message: unknown): void {
    this.script("alert", `alert(${literal(stringify(message))});`);
  }

  /** Goes to a path or a record. Another host needs `allowOtherHost`. */
  redirectTo(target: UrlTarget, options: RedirectTargetOptions = {}): void {
    const url = redirectTarget(target, options, frameOf(this.view).render);
    this.script("redirectTo", `location.assign(${literal(url)});`);
  }

  /** Calls a function of the page, such as `cart.refresh`, with arguments that JSON can hold. */
  call(name: string, ...args: unknown[]): void {
    this.script("call", `${reference(name)}(${args.map(literal).join(", ")});`);
  }

  /** Sets a global variable of the page, or a property of one. */
  assign(name: string, value: unknown): void {
    this.script(
      "assign",
      `${reference(name).includes(".") ? "" : "globalThis."}${name} = ${literal(value)};`,
    );
  }

  /** Makes the changes of a block after some seconds. */
  delay(seconds: number, block: (page: this) => void): void {
    const wait = milliseconds(seconds);
    this.script("delay", "setTimeout(() => {");
    const result: unknown = block(this);
    if (isThenable(result)) {
      result.then(undefined, () => {});
      throw invalidArgument("The block of delay cannot be async. Await what it needs before the call.");
    }
    this.write(`}, ${wait});`);
  }

  private change(action: keyof typeof CHANGES, target: UpdateTarget, content: unknown): void {
    const { view } = this;
    const html = htmlOf(content, view);
    if (this.format === "js") {
      const id = idOf(target, view);
      this.write(
        whenReady<Markup>(
          html,
          ({ text }) => new Markup(onElement(id, parse(literal(text)) + CHANGES[action]), "js"),
        ),
      );
    } else {
      this.write(streamElement(action, { target: idOf(target, view) }, html));
    }
  }

  private onEach(method: string, targets: readonly UpdateTarget[], statements: string): void {
    for (const target of targets) this.script(method, onElement(idOf(target, this.view), statements));
  }

  private script(method: string, code: string): void {
    if (this.format !== "js")
      throw invalidArgument(`Turbo Streams have no ${method}. Call it only if (page.format === "js").`);
    this.write(code);
  }

  private write(output: unknown): void {
    const { frame } = this;
    if (frame.out.closed)
      throw new ViewError("AV_OUTPUT_CLOSED", "This page update has ended. Await the work that adds to it.");
    frame.write([output, "\n"]);
  }
}

function milliseconds(seconds: number): number {
  if (Number.isFinite(seconds) && seconds >= 0) return Math.round(seconds * 1000);
  throw invalidArgument(`A time must be a number of seconds, but is ${describe(seconds)}.`);
}
