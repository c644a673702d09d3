import { syntaxError } from "../errors/template-error.ts";
import type { Locals, View } from "../helpers/view.ts";
import type { Language } from "../output/markup.ts";
import { PendingMarkup } from "../output/pending-markup.ts";
import { isThenable } from "../output/stringify.ts";
import { builderFor } from "../xml/builder/builder.ts";
import { isContent, writeRendered } from "../xml/builder/content.ts";
import { Document, isAsyncFunction } from "../xml/builder/document.ts";
import { HTML_SYNTAX } from "../xml/serialize/html-syntax.ts";
import { Serializer } from "../xml/serialize/serializer.ts";
import { XML_SYNTAX } from "../xml/serialize/syntax.ts";
import { loadCompiler, moduleHandler } from "./module-handler.ts";
import { conclude, type ProgramFrame } from "./program.ts";

type BuilderTemplate = (builder: unknown, data: Locals, view: View) => unknown;

const INDENT = 2;

/** A module whose default export writes to a builder: for HTML if that is its format, and else for XML. */
export const builderHandler = moduleHandler({
  defaultFormat: "xml",
  translate: async (source) => (await loadCompiler()).translateBuilder(source),
  instantiate(exports, source) {
    if (typeof exports.default !== "function") {
      const reason =
        "A builder template exports a function. Write export default function (xml, data, view) { … }.";
      throw syntaxError(reason, source, 0);
    }
    const template = exports.default as BuilderTemplate;
    return {
      async: true,
      run: (frame, locals) => conclude(frame, () => build(template, source.language, frame, locals)),
    };
  },
});

function build(
  template: BuilderTemplate,
  language: Language,
  frame: ProgramFrame,
  locals: Locals,
): PromiseLike<unknown> | undefined {
  const { out } = frame;
  const [syntax, indent] = language === "html" ? [HTML_SYNTAX, 0] : [XML_SYNTAX, INDENT];
  const root = new Serializer(out, indent, frame.margin, frame.margin !== 0);
  const document = new Document(root, syntax, frame.backpressure, frame);
  frame.cursor = {
    margin: () => document.serializer.margin,
    lane: () => document.lane,
    print: (content) => writeRendered(document, content),
  };
  // V8 takes a function that is written straight into a property for long-lived, and would keep each document with it.
  const redirect: ProgramFrame["redirect"] = (target, block, args) => {
    const serializer = document.serializer.beside(target);
    const call = (): unknown => block(...(args as never[]));
    return isAsyncFunction(block)
      ? document.withinAsync(serializer, call)
      : document.within(serializer, call);
  };
  frame.redirect = redirect;
  const finish = (result: unknown): Promise<void> | undefined => {
    if (root.writes === 0 && isContent(result)) writeRendered(document, result);
    // Readers may go on past the template's own output while its holes are being filled.
    out.close();
    return document.idle();
  };
  const result = template(builderFor(document), { ...frame.assigns, ...locals }, frame.view);
  const promised = isThenable(result) && !(result instanceof PendingMarkup) && !document.owns(result);
  return promised ? result.then(finish) : finish(result);
}
