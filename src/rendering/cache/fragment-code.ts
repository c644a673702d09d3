import { ANY } from "../../handlers/facts.ts";
import type { View } from "../../handlers/view.ts";
import type { Template } from "../../lookup/template.ts";
import { namedBy, reachOf } from "../effects.ts";
import type { Frame } from "../frame.ts";
import { supplyOf } from "./supply.ts";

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
  /** Whether a helper in it may render a template, which the digest does not cover. */
  rendersUnseen = false;
  yieldsToCaller = false;
  /** The source of its templates and helpers. */
  text = "";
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
      for (const name of template.program.facts.renders)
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
    for (const each of reachOf(template, this.caller.finder))
      if (!each.error) this.add(each, each.source.text);
  }

  /** Takes the names from a template, or from one block of it. */
  private add(template: Template, text: string): void {
    const { calls, names } = template.program.facts;
    const words = wordsOf(text);
    // The facts of ERB tell code from prose, but do not list what is read from `view`.
    const hasExactFacts = template.source.file.endsWith(".erb") && !/\bview\b(?!\s+\w)/.test(text);
    for (const word of words) {
      if (!hasExactFacts || calls.includes(word) || names.includes(word)) this.names.add(word);
    }
    if (calls.includes(ANY)) this.addValues();
    this.templates.add(template);
    this.text += `${template.source.text}\n`;
  }

  /** Code that is handed the view may read any value from it. */
  private addValues(): void {
    const { view, render } = this.caller;
    for (const name of render.helpers.names) {
      if (
        typeof descriptorOf(view, name)?.value !== "function" &&
        !supplyOf(render).isOwnHelper(name, render)
      )
        this.names.add(name);
    }
  }

  /** Follows the app's helpers. The loop also visits the names that it adds. */
  private withHelpers(): this {
    const { view, render, finder } = this.caller;
    for (const name of this.names) {
      const descriptor = descriptorOf(view, name);
      if (!descriptor || supplyOf(render).isOwnHelper(name, render)) continue;
      if (typeof descriptor.value === "function") this.functions.set(name, descriptor.value);
      else this.values.push(name);

      const helper: unknown = descriptor.get ?? descriptor.value;
      const source = typeof helper === "function" ? String(helper) : "";
      if (!/\bthis\b/.test(source)) continue;
      this.text += `${source}\n`;
      const used = [...wordsOf(source), ...render.helpers.factsOf(name).flatMap(({ calls }) => calls)];
      for (const word of used) this.names.add(word);
      if (/\bthis\s*[[,)]/.test(source)) this.addValues();
      if (used.includes("render") && !this.rendersUnseen) {
        this.rendersUnseen = true;
        for (const template of finder.catalog.templates) if (template.isPartial) this.addReach(template);
      }
    }
    return this;
  }
}

/** In a partial that was given a block, `yield` runs code of the templates around it. */
export function yieldsToCaller(caller: Frame, block: string): boolean {
  return caller.block !== undefined && /\byield\b/.test(block);
}

function descriptorOf(view: View, name: string): PropertyDescriptor | undefined {
  if (name === "constructor") return undefined;
  for (let layer = Object.getPrototypeOf(view); layer; layer = Object.getPrototypeOf(layer)) {
    const descriptor = Object.getOwnPropertyDescriptor(layer, name);
    if (descriptor) return descriptor;
  }
  return undefined;
}
