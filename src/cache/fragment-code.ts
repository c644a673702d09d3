import { ANY } from "../compiler/effects/effects.ts";
import type { Template } from "../lookup/template.ts";
import { dependenciesOf, namedBy } from "../rendering/effects.ts";
import type { Frame } from "../rendering/frame.ts";
import { slotsOf } from "../rendering/partials/slots.ts";

/** What a template declares may be a function, and its body may be anywhere in that template. */
const DECLARATION = /\b(?:const|let|var)\s([^=;%]*)=|\b(?:function|class)\b[\s*]*([\w$]+)/g;

const wordsOf = (text: string): Set<string> => new Set(text.match(/[\p{ID_Continue}$]+/gu));

/** The code that a fragment may run, as far as source text tells: its block, its partials and the app's helpers. */
export class FragmentCode {
  /** The names that it may use, of helpers or of anything else. */
  readonly names = new Set<string>();
  /** The helpers among them that are values or getters. */
  readonly values: string[] = [];
  /** The app's own functions among them. */
  readonly functions = new Map<string, object>();
  readonly templates = new Set<Template>();
  /** Whether it runs code of the templates around it, which its digest does not cover. */
  yieldsToCaller = false;
  /** The source of its templates and helpers. */
  text = "";
  /** The same without the static text of ERB. */
  script = "";
  /** Whether it gives the view to code that is not in here. */
  handsOnView = false;
  private readonly caller: Frame;

  private constructor(caller: Frame) {
    this.caller = caller;
  }

  static ofBlock(caller: Frame, block: string): FragmentCode {
    const code = new FragmentCode(caller);
    const { template, finder } = caller;
    const { text } = template.source;
    const words = wordsOf(block);
    const declared = [...text.matchAll(DECLARATION)].flatMap((match) => [...wordsOf(match[1] ?? match[2]!)]);
    code.add(template, declared.some((name) => words.has(name)) ? text : block);
    if (code.names.has("render") || words.has("$render") || words.has("renderAt")) {
      for (const name of template.program.effects.renders)
        for (const partial of namedBy(name, template, finder)) code.addReach(partial);
    }
    code.yieldsToCaller = yieldsToCaller(caller, block);
    if (code.yieldsToCaller) {
      for (let frame = caller.parent; frame; frame = frame.parent) code.addReach(frame.template);
    }
    return code.withHelpers();
  }

  static ofTemplates(caller: Frame, templates: readonly Template[]): FragmentCode {
    const code = new FragmentCode(caller);
    for (const template of templates) code.addReach(template);
    return code.withHelpers();
  }

  private addReach(template: Template): void {
    for (const each of dependenciesOf(template, this.caller.finder)) this.addWhole(each);
  }

  private addWhole(template: Template): void {
    if (!template.error) this.add(template, template.source.text);
  }

  /** Takes the names from a template, or from one block of it. */
  private add(template: Template, text: string): void {
    const { calls, names } = template.program.effects;
    const words = wordsOf(text);
    // The effects of ERB tell code from prose, but do not list what is read from `view`.
    const hasExactEffects = template.source.file.endsWith(".erb") && !/\bview\b(?!\s+\w)/.test(text);
    for (const word of words) {
      if (!hasExactEffects || calls.includes(word) || names.includes(word)) this.names.add(word);
    }
    if (calls.includes(ANY)) this.addValues();
    if (this.templates.has(template)) return;
    this.templates.add(template);
    const { file, text: source } = template.source;
    this.text += `${source}\n`;
    this.script += `${file.endsWith(".erb") ? (source.match(/<%(?!#).*?%>/gs) ?? []).join("\n") : source}\n`;
  }

  /** Code that is handed the view may read any value from it. */
  private addValues(): void {
    this.handsOnView = true;
    for (const name of this.caller.render.helpers.names) if (this.isValue(name)) this.names.add(name);
  }

  private isValue(name: string): boolean {
    const { helpers } = this.caller.render;
    const helper = helpers.appHelper(name);
    return helpers.isGetter(name) || (helper !== undefined && typeof helper !== "function");
  }

  /** Follows the app's helpers. The loop also visits the names that it adds. */
  private withHelpers(): this {
    const { render, finder } = this.caller;
    for (const name of this.names) {
      const helper = render.helpers.appHelper(name);
      if (this.isValue(name)) this.values.push(name);
      else if (typeof helper === "function") this.functions.set(name, helper);
      if (typeof helper !== "function") continue;

      const source = Function.prototype.toString.call(helper);
      this.text += `${source}\n`;
      if (!/\bthis\b/.test(source)) continue;
      // The value of a getter is an input itself, whatever the getter reads.
      if (!render.helpers.isGetter(name)) this.script += `${source}\n`;
      const words = wordsOf(source);
      for (const word of words) this.names.add(word);
      if (/\bthis\b(?!\s*\??\.|\s+\w)/.test(source)) this.addValues();
      if (words.has("render"))
        for (const partial of namedBy(ANY, this.caller.template, finder)) this.addWhole(partial);
    }
    return this;
  }
}

/** In a partial, `yield` and slots run code of the templates around it. */
export function yieldsToCaller(caller: Frame, block: string): boolean {
  if (caller.block !== undefined && /\byield\b/.test(block)) return true;
  if (!caller.isPartial || !block.includes("capture")) return false;
  return slotsOf(caller.block) !== undefined || /:\s*Slot\b/.test(caller.template.source.text);
}
