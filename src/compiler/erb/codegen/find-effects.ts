import type { Node } from "oxc-parser";
import { ASSIGNS, importsOf, type Origin, VIEW } from "../../effects/data-paths.ts";
import { callOf, EffectFinder } from "../../effects/effect-finder.ts";
import { ANY, type Effects } from "../../effects/effects.ts";
import type { ParsedTemplate } from "../parse/parse.ts";
import { findOrdered } from "./find-ordered.ts";
import type { ReachFinder } from "./find-reach.ts";

const ORIGINS: ReadonlyMap<string, Origin> = new Map([
  ["assigns", ASSIGNS],
  ["localAssigns", ASSIGNS],
  ["view", VIEW],
]);

/** The effects of an ERB template, found from the uses of its free names. */
export function findEffects(parsed: ParsedTemplate, reach: ReachFinder): Effects {
  const { tree, references, signature, helpers } = parsed;
  const finder = new EffectFinder(tree, helpers);
  const origins = new Map<Node, Origin>(importsOf(tree));
  const restName = signature?.locals.find(({ rest }) => rest)?.name;
  for (const { name, rest } of signature?.locals ?? []) finder.add("names", rest ? ANY : name);
  for (const node of references) {
    const call = callOf(node, tree);
    origins.set(node, node.name === restName ? ASSIGNS : (ORIGINS.get(node.name) ?? node.name));
    if (call) finder.helperCall(node.name, call.arguments);
    if (node.name === "assigns") finder.assigns(node);
    else if (node.name === "view") finder.view(node);
    else if (node.name === "localAssigns" && !signature) finder.assigns(node);
    else if (node.name === "eval") finder.anything();
    else if (call || !finder.helperValue(node.name)) finder.data(node.name, node);
  }
  const [fragmentSites, regionsAwaited] = [reach.sites(), reach.regionsRead()];
  return {
    ...finder.effects(origins),
    ...(fragmentSites.length > 0 && { fragmentSites }),
    ...(regionsAwaited.length > 0 && { regionsAwaited }),
    ...(reach.actsOnData() && { actsOnData: true }),
    ...findOrdered(parsed),
  };
}
