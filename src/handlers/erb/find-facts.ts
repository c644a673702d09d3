import { ANY, type Facts } from "../facts.ts";
import { callOf, FactFinder } from "../syntax/fact-finder.ts";
import type { ParsedTemplate } from "./parse.ts";

const HANDED_ON = new Set(["render", "provide", "contentFor"]);

export function findFacts({ tree, references, signature }: ParsedTemplate): Facts {
  const finder = new FactFinder(tree);
  for (const { name, rest } of signature?.locals ?? []) finder.add("names", rest ? ANY : name);
  for (const node of references) {
    const call = callOf(node, tree);
    if (call) finder.helperCall(node.name, call.arguments);
    if (node.name === "assigns") finder.assigns(node);
    else if (node.name === "view") finder.view(node);
    else if (node.name === "localAssigns" && !signature) finder.assigns(node);
    else if (!call && HANDED_ON.has(node.name)) finder.anything();
    else finder.data(node.name, node);
  }
  return finder.facts;
}
