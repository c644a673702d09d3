import type { HelperDeclarations } from "../../effects/declarations.ts";
import type { TemplateSource, Translation } from "../../translation.ts";
import { HtmlPrinter } from "../context/html-printer.ts";
import { choosePrinter } from "../formats/choose-printer.ts";
import { type ParsedTemplate, parseTemplate } from "../parse/parse.ts";
import { Edits } from "./edits.ts";
import { findEffects } from "./find-effects.ts";
import { findInPlace } from "./find-in-place.ts";
import { ReachFinder } from "./find-reach.ts";
import { analyzeFlow } from "./flow.ts";
import { joinLoopText } from "./join-loop-text.ts";
import { moveSlots } from "./move-slots.ts";
import { FlowRewriter } from "./rewrite-flow.ts";
import { rewriteNames, rewriteSignature } from "./rewrite-names.ts";
import { SkipGuards } from "./skip-guards.ts";

/**
 * Compiles ERB to a module. Its default export takes a `Runtime` (`$$f`) and the locals (`$$l`), and
 * writes to an output (`$$o`). It may use only what rendering/runtime.ts declares.
 */
export function translateErb(source: TemplateSource, helpers: HelperDeclarations): Translation {
  const parsed = parseTemplate(source, helpers);
  // The map is seldom needed. Parsing again for it lets the syntax tree be garbage-collected.
  const map = () => compile(parseTemplate(source, helpers), source).map();
  const reach = new ReachFinder(parsed);
  return { code: compile(parsed, source, reach).toString(), effects: findEffects(parsed, reach), map };
}

function compile(parsed: ParsedTemplate, source: TemplateSource, reach = new ReachFinder(parsed)): Edits {
  const { skeleton, signature } = parsed;
  const flow = analyzeFlow(parsed);
  const edits = new Edits(source, skeleton);

  const imports = hoistImports(parsed, edits);
  // Other printers make edits of their own, which must come after those of the names.
  const html = source.language === "html" ? new HtmlPrinter(parsed) : undefined;
  const variables = rewriteNames(parsed, html ? findInPlace(parsed, html) : new Map(), edits);
  moveSlots(parsed, edits);
  const guards = new SkipGuards(parsed, reach);
  guards.guardLoops(edits);
  const printer = joinLoopText(parsed, flow, html ?? choosePrinter(parsed, source.language, edits), edits);
  new FlowRewriter(parsed, flow, edits, printer, guards).rewrite();
  if (signature) rewriteSignature(signature, edits, skeleton.sourceOffset(signature.node.start));

  // An async function runs to its end at once unless it has to wait, so one form serves both cases.
  const [keyword, enter, leave] = flow.async
    ? ["async ", "try{", "}catch($$e){$$f.fail($$e)}finally{$$f.end()}"]
    : ["", "", ""];
  const head = `${imports}export const isAsync=${flow.async};export default ${keyword}function template($$f,$$l){`;
  // The exports come first, so that `functionBody` need not parse the module to find them.
  edits.wrapAll(
    `${head}${enter}const $$o=$$f.out;${variables}{\n`,
    `\n${signature ? "}" : ""}}${leave}}\n${guards.declaration}`,
  );
  return edits;
}

function hoistImports({ program, skeleton }: ParsedTemplate, edits: Edits): string {
  const imports = program.body.filter(({ type }) => type === "ImportDeclaration");
  for (const { start, end } of imports) edits.replace(start, end, ";");
  return imports.map(({ start, end }) => `${skeleton.code.slice(start, end)};\n`).join("");
}
