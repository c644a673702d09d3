import { basename } from "node:path";
import type { HelperDeclarations } from "../compiler/effects/declarations.ts";
import { messageOf } from "../errors/describe.ts";
import { NOWHERE, type SourceFile } from "../errors/source-location.ts";
import { TemplateError } from "../errors/template-error.ts";
import type { AnyHandler } from "../handlers/handler.ts";
import type { HandlerRegistry } from "../handlers/registry.ts";
import { parseName, type TemplateName } from "./file-name.ts";
import type { FormatRegistry } from "./formats.ts";
import { readTemplate } from "./read-template.ts";
import { compileTemplate, Template, templateSource } from "./template.ts";

/** What a file's name says: which template it is, and what compiles it. */
export interface Identity {
  readonly name: TemplateName;
  readonly handler: AnyHandler;
}

/** Makes templates of files, with one engine's handlers and formats. */
export class TemplateLoader {
  readonly handlers: HandlerRegistry;
  readonly formats: FormatRegistry;
  /** The analysis of a template that is a function needs these. */
  readonly helpers: HelperDeclarations;

  constructor(handlers: HandlerRegistry, formats: FormatRegistry, helpers: HelperDeclarations) {
    this.handlers = handlers;
    this.formats = formats;
    this.helpers = helpers;
  }

  /** `undefined` for a file that no handler takes. */
  identify(path: string): Identity | undefined {
    const match = this.handlers.match(basename(path));
    if (!match) return undefined;
    const { handler, suffix } = match;
    const name = parseName(path.slice(0, -suffix.length - 1), this.formats);
    const isAlsoPartial = "plainPartials" in handler && handler.plainPartials;
    return { handler, name: isAlsoPartial ? { ...name, isAlsoPartial } : name };
  }

  compile(file: SourceFile, { name, handler }: Identity): Promise<Template> {
    return compileTemplate(name, templateSource(file, name, handler, this.formats), handler, this.helpers);
  }

  /** Reads and compiles a file. It returns the old template if that compiled and its text has not changed. */
  async load(file: string, identity: Identity, old?: Template): Promise<Template> {
    try {
      const source = readTemplate(file);
      return old && !old.error && old.source.text === source.text
        ? old
        : await this.compile(source, identity);
    } catch (cause) {
      const source = templateSource({ file, text: "" }, identity.name, identity.handler, this.formats);
      const error =
        cause instanceof TemplateError
          ? cause
          : new TemplateError("AV_MISSING_TEMPLATE", `This file cannot be read: ${messageOf(cause)}`, {
              source,
              offset: NOWHERE,
              cause,
            });
      return new Template(identity.name, source, error);
    }
  }
}
