import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { plainText } from "../../escaping/html/trust.ts";
import { isPlainObject } from "../../support/plain-object.ts";
import { ASCII_SYNTAX } from "../serialize/ascii.ts";
import type { XmlAttributes } from "../serialize/attributes.ts";
import { invalidMarkup } from "../serialize/names.ts";
import { declarationStart, instruction, xmlDeclaration } from "../serialize/special-nodes.ts";
import { type Block, runBlock } from "./block.ts";
import { type Document, isAsyncFunction } from "./document.ts";

export function writeInstruction(document: Document, target: string, attributes: XmlAttributes): void {
  refuseInHtml(document, "$instruct");
  if (!isPlainObject(attributes)) {
    throw invalidArgument(`$instruct takes an object of attributes, but got ${describe(attributes)}.`);
  }
  const { serializer } = document;
  if (target !== "xml") {
    serializer.line(document.recode(instruction(target, attributes)));
    return;
  }
  if (!serializer.atStart) {
    throw invalidMarkup(
      "The XML declaration must come first in its document. Call $instruct() before all else.",
    );
  }
  const declaration = xmlDeclaration(attributes);
  const encoding = plainText(attributes.encoding ?? "UTF-8");
  if (document.host && /^(?:utf-?(?:16|32)|ucs)/i.test(encoding)) {
    throw invalidMarkup(
      `A template cannot be sent as ${encoding}. Declare UTF-8, or an encoding that extends ASCII.`,
    );
  }
  if (!/^utf-?8$/i.test(encoding)) document.syntax = ASCII_SYNTAX;
  serializer.firstLine(declaration);
}

export function writeDeclaration(document: Document, xml: unknown, keyword: string, args: unknown[]): void {
  refuseInHtml(document, "$declare");
  const { serializer } = document;
  const block = typeof args.at(-1) === "function" ? (args.pop() as Block) : undefined;
  const start = document.recode(declarationStart(keyword, args));
  if (!block) {
    serializer.line(`${start}>`);
    return;
  }
  if (isAsyncFunction(block))
    throw invalidArgument("The block of $declare cannot be async. Await before it.");
  serializer.openNested(`${start} [`);
  try {
    runBlock(document, block, xml);
  } finally {
    serializer.closeNested("]>");
  }
}

export function writeDoctype({ syntax, serializer }: Document): void {
  if (syntax.language !== "html") {
    throw invalidArgument('$doctype is for HTML. In XML, write xml.$declare("DOCTYPE", raw("name")).');
  }
  serializer.line("<!DOCTYPE html>");
}

function refuseInHtml({ syntax }: Document, method: string): void {
  if (syntax.language === "html")
    throw invalidArgument(`HTML has no ${method}. Start a page with $doctype().`);
}
