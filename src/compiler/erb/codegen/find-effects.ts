import type { Node } from "oxc-parser";
import { ANY, type Facts } from "../../effects/effects.ts";
import { ASSIGNS, importsOf, type Origin, VIEW } from "../../effects/data-paths.ts";
import { callOf, FactFinder, HANDED_ON } from "../../effects/effect-finder.ts";
import type { ParsedTemplate } from "../parse/parse.ts";

const ORIGINS: ReadonlyMap<string, Origin> = new Map([
  ["assigns", ASSIGNS],
  ["localAssigns", ASSIGNS],
  ["view", VIEW],
]);

export function findFacts({ tree, references, signature }: ParsedTemplate): Facts {
  const finder = new FactFinder(tree);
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
    else if (node.name === "eval" || (!call && HANDED_ON.has(node.name))) finder.anything();
    else finder.data(node.name, node);
  }
  return finder.facts(origins);
}
