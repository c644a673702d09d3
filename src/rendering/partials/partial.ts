import { includes } from "../../compiler/effects/effects.ts";
import type { Block, Locals } from "../../handlers/view.ts";
import { baseOf } from "../../lookup/file-name.ts";
import type { Finder } from "../../lookup/finder.ts";
import type { Template } from "../../lookup/template.ts";
import type { Rendered } from "../../output/pending-markup.ts";
import { camelCase } from "../../support/inflection.ts";
import type { Frame } from "../frame.ts";
import { renderInner } from "../run-template.ts";
import type { ItemCaching } from "./item-cache.ts";

/** A call of `render` for a partial, with its names resolved. */
export interface PartialCall {
  readonly caller: Frame;
  readonly finder: Finder;
  /** `undefined` when each record names its own. */
  readonly template: Template | undefined;
  readonly layout: Template | undefined;
  readonly spacer: Template | undefined;
  readonly locals: Locals;
  readonly as: string | undefined;
  readonly block: Block | undefined;
  readonly cached: ItemCaching | undefined;
}

const localNames = new WeakMap<Template, string>();

/** The local by which a partial gets its object: `lineItem` in `_line_item`. */
export function localNameOf(template: Template): string {
  let name = localNames.get(template);
  if (name === undefined) {
    // As a property key it is interned, which makes each use of it as one much faster.
    name = Object.keys({ [camelCase(baseOf(template.name.path).replace(/^_/, ""))]: true })[0]!;
    localNames.set(template, name);
  }
  return name;
}

/** Whether a partial may read a local. One that it never names need not be made. */
export function mayRead(template: Template | undefined, local: string): boolean {
  return template !== undefined && !template.error && includes(template.program.effects.names, local);
}

export function renderPartial(
  call: PartialCall,
  template: Template,
  locals: Locals,
  caller = call.caller,
): Rendered {
  const { finder, layout, block } = call;
  const content = renderInner(caller, template, finder, locals, block);
  return layout ? renderInner(caller, layout, finder, locals, () => content) : content;
}
