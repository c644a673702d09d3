import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { format, type Options, type ParserOptions, type Plugin } from "prettier";
import { TemplateError } from "../../errors/template-error.ts";
import { parseName } from "../../lookup/file-name.ts";
import { FormatRegistry } from "../../lookup/formats.ts";
import { entryOf } from "../../support/entry-of.ts";
import type { Style } from "./format-tags.ts";
import { formatTemplate } from "./format-template.ts";

const NAME = "action-view";
const FORMATS = new FormatRegistry();

/** The options of the project that apply to the code in tags. */
const CODE_OPTIONS = [
  "arrowParens",
  "bracketSpacing",
  "experimentalOperatorPosition",
  "experimentalTernaries",
  "objectWrap",
  "quoteProps",
  "semi",
  "singleQuote",
  "tabWidth",
  "trailingComma",
  "useTabs",
] as const;

const ON_ONE_LINE: Options = { objectWrap: "collapse", semi: true, trailingComma: "none" };

/**
 * The Prettier plugin for `.erb` templates.
 *
 * @example
 * // prettier.config.js
 * export default { plugins: ["fastify-action-view/prettier"] };
 */
const plugin: Plugin = {
  languages: [{ name: "Action View", parsers: [NAME], extensions: [".erb"], vscodeLanguageIds: [NAME] }],
  parsers: { [NAME]: { astFormat: NAME, parse, locStart: () => 0, locEnd: ({ length }) => length } },
  printers: { [NAME]: { print: ({ node }) => node.formatted } },
  // A template's line endings are part of what it prints.
  defaultOptions: { endOfLine: "auto" },
};

export default plugin;

/** The parts of the plugin, for `import * as plugin from "fastify-action-view/prettier"`. */
export const { languages, parsers, printers, defaultOptions } = plugin;

/** The whole template is one node, since it is formatted by edits to its source and not printed anew. */
async function parse(text: string, options: ParserOptions): Promise<{ formatted: string; length: number }> {
  const path = options.filepath ?? "template.html.erb";
  const { format: name } = parseName(basename(path, ".erb"), FORMATS);
  const isHtml = name !== undefined && FORMATS.languageOf(name) === "html";
  // Prettier hides the line endings from a plugin. In a calendar or a CSV file they matter, so the file's own stay.
  const saved = isHtml ? "" : await readFile(path, "utf8").catch(() => "");
  const endings = new Set(saved.match(/\r\n?|\n/g));
  if (endings.size === 1) options.endOfLine = endings.has("\n") ? "lf" : endings.has("\r") ? "cr" : "crlf";
  const original = saved.replace(/^\uFEFF/, "");
  if (endings.size > 1 && original.replace(/\r\n?/g, "\n") === text) {
    options.endOfLine = "lf";
    return { formatted: original, length: text.length };
  }
  try {
    return {
      formatted: await formatTemplate({ file: path, text }, isHtml, styleOf(options)),
      length: text.length,
    };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    // Prettier prints the lines around `loc` by itself.
    const { line, column, reason } = error;
    throw Object.assign(new SyntaxError(`${reason} (${line}:${column})`, { cause: error }), {
      loc: { start: { line, column } },
    });
  }
}

function styleOf(options: ParserOptions): Style {
  const { printWidth, tabWidth, useTabs, htmlWhitespaceSensitivity } = options;
  const shared: Options = {
    ...Object.fromEntries(CODE_OPTIONS.map((name) => [name, options[name]])),
    parser: "typescript",
    filepath: "tag.ts",
    // The text of a template literal may be printed.
    embeddedLanguageFormatting: "off",
  };
  const results = new Map<string, Promise<string | undefined>>();
  return {
    printWidth,
    tabWidth,
    indent: useTabs ? "\t" : " ".repeat(tabWidth),
    isStrict: htmlWhitespaceSensitivity === "strict",
    formatCode: (code, width) =>
      entryOf(results, `${width} ${code}`, () =>
        format(code, { ...shared, ...(width === Infinity && ON_ONE_LINE), printWidth: width }).catch(
          (error) => {
            // Code that the compiler reads and Prettier does not stays as it is.
            if (error instanceof SyntaxError) return undefined;
            throw error;
          },
        ),
      ),
  };
}
