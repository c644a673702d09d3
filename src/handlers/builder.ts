import type { HelperDeclarations } from "../compiler/effects/declarations.ts";
import { syntaxError } from "../errors/template-error.ts";
import type { Output } from "../escaping/output.ts";
import type { Language } from "../output/markup.ts";
import { PendingMarkup } from "../output/pending-markup.ts";
import { isThenable } from "../support/guards.ts";
import { builderFor } from "../xml/builder/builder.ts";
import { isContent, writeRendered } from "../xml/builder/content.ts";
import type { HostTask } from "../xml/builder/document.ts";
import { Document, isAsyncFunction } from "../xml/builder/document.ts";
import { HTML_SYNTAX } from "../xml/serialize/html-syntax.ts";
import { Serializer } from "../xml/serialize/serializer.ts";
import { XML_SYNTAX } from "../xml/serialize/syntax.ts";
import { loadCompiler } from "./compile.ts";
import type { ModuleHandler } from "./handler.ts";
import { conclude, type ProgramFrame, type Writer } from "./program.ts";
import type { Block, CoreView, Locals } from "./view.ts";

type BuilderTemplate = (builder: unknown, data: Locals, view: CoreView) => unknown;

const INDENT = 2;

/** A module whose default export writes to a builder: for HTML if that is its format, and else for XML. */
export function createBuilderHandler(helpers: HelperDeclarations): ModuleHandler {
  return {
    name: "builder",
    defaultFormat: "xml",
    translate: async (source) => (await loadCompiler()).translateBuilder(source, helpers),
    instantiate(exports, source) {
      if (typeof exports.default !== "function") {
        const reason =
          "A builder template exports a function. Write export default function (xml, data, view) { … }.";
        throw syntaxError(reason, source, 0);
      }
      const template = exports.default as BuilderTemplate;
      return {
        async: true,
        run: (frame: ProgramFrame, locals) =>
          conclude(frame, () => build(template, source.language, frame, locals)),
      };
    },
  };
}

class DocumentWriter implements Writer {
  private readonly document: Document;

  constructor(document: Document) {
    this.document = document;
  }

  get margin(): number {
    return this.document.serializer.margin;
  }

  get task(): HostTask | undefined {
    return this.document.task;
  }

  print(content: unknown): void {
    writeRendered(this.document, content);
  }

  callInto(out: Output, block: Block, args: readonly unknown[]): unknown {
    const { document } = this;
    const serializer = document.serializer.beside(out);
    const call = (): unknown => block(...(args as never[]));
    return isAsyncFunction(block)
      ? document.withinAsync(serializer, call)
      : document.within(serializer, call);
  }
}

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
  frame.writer = new DocumentWriter(document);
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
