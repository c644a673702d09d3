import { dirname, isAbsolute, relative, resolve } from "node:path";
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  TextEdit,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { isFile } from "../../../compiler/modules/module-files.ts";
import { slashed } from "../../check/project.ts";
import { descendantsOf, type TemplateCode } from "../../check/template-code.ts";
import type { Cursor } from "../cursor.ts";
import { TypedTemplate } from "../typed-template.ts";
import type { Suggestion } from "../typescript/type-service.ts";
import type { Workspace } from "../workspace.ts";
import { suggestNames } from "./complete-names.ts";
import { completeHtml, isInHtml } from "./html.ts";
import { nameKindAt } from "./view-names.ts";

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** TypeScript sorts the names in scope as "11" and the globals as "15". Helpers come between them. */
const HELPER_ORDER = "12";

/** Completes what stands at a cursor, and keeps the last list, whose items the editor may ask about. */
export class Completer {
  private readonly workspace: Workspace;
  private suggestions: readonly Suggestion[] = [];
  private template: TypedTemplate | undefined;
  private lists = 0;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  async complete(cursor: Cursor, document: TextDocument, trigger?: string): Promise<CompletionList> {
    const analysis = await this.workspace.analyze(cursor.file);
    if (!cursor.tag)
      return { isIncomplete: false, items: isInHtml(cursor, analysis) ? completeHtml(cursor) : [] };
    this.lists++;
    this.template = undefined;
    const kind = nameKindAt(cursor);
    this.suggestions = kind ? suggestNames(kind, cursor, analysis) : [];
    // In code, `<` is an operator, and a quote may also end a string.
    const isWanted = trigger === undefined || cursor.isInString || trigger === ".";
    if (this.suggestions.length === 0 && isWanted) this.suggestions = await this.suggestCode(cursor);

    const items = new Map<string, CompletionItem>();
    for (const [at, suggestion] of this.suggestions.entries()) {
      const key = `${suggestion.name} ${suggestion.from?.specifier}`;
      if (!items.has(key))
        items.set(key, { ...this.itemOf(suggestion, cursor, document), data: [this.lists, at] });
    }
    // The imports that are offered depend on the letters that are typed.
    return { isIncomplete: !kind && !cursor.isInString && !cursor.isAtMember, items: [...items.values()] };
  }

  async describe(item: CompletionItem): Promise<CompletionItem> {
    const [list, at] = Array.isArray(item.data) ? item.data : [];
    const suggestion = list === this.lists ? this.suggestions[at] : undefined;
    if (!suggestion) return item;
    const { detail, documentation } = await suggestion.describe();
    const reword = (text: string): string => this.template?.reword(text) ?? text;
    // TypeScript would name the module as the virtual module imports it.
    const type = reword(detail.replace(/^(?:Add|Update) import from .*\s*/, ""));
    return { ...item, detail: type, documentation: { kind: "markdown", value: reword(documentation) } };
  }

  private async suggestCode(cursor: Cursor): Promise<Suggestion[]> {
    const template = await TypedTemplate.at(cursor, this.workspace, (code) =>
      withoutFreeName(code, cursor.word),
    );
    const offset = template?.map.caretToModule(cursor.offset);
    if (!template || offset === undefined) return [];
    this.template = template;
    const { project, file, code } = template;
    const found = (await project.service.suggestions(file, offset)).filter(
      ({ name, kind, from }) =>
        !name.startsWith("$$") &&
        kind !== CompletionItemKind.Text &&
        !(
          from &&
          (!code.erb || isGenerated(from.specifier, project.folder) || cursor.start === cursor.offset)
        ),
    );
    if (cursor.isInString || cursor.isAtMember || !code.erb) return found;

    // The module declares every name that the template uses, even one that is misspelt.
    const { references, signature } = code.erb;
    const used = new Set(signature ? ["_", ...references.map(({ name }) => name)] : ["_"]);
    for (const { name } of signature?.locals ?? []) used.delete(name);
    const known = found.filter(
      ({ name, sortText, from }) => from || !used.has(name) || sortText > HELPER_ORDER,
    );
    // Only where a value can stand does TypeScript offer `undefined` and `NaN`.
    if (!found.some(({ name }) => name === "NaN")) return known;
    const helpers = (await project.viewMembers()).map((each) => ({ ...each, sortText: HELPER_ORDER }));
    const isInScope = ({ sortText }: Suggestion): boolean => sortText < HELPER_ORDER;
    const helperNames = new Set(helpers.map(({ name }) => name));
    const isOwn = (each: Suggestion): boolean =>
      isInScope(each) &&
      !(helperNames.has(each.name) && references.some(({ name }) => name === each.name) && !signature);
    return [...known.filter(isOwn), ...helpers, ...known.filter((each) => !isInScope(each))];
  }

  private itemOf(
    { name, kind, sortText, from }: Suggestion,
    cursor: Cursor,
    document: TextDocument,
  ): CompletionItem {
    const end = document.positionAt(cursor.offset);
    const range = { start: document.positionAt(cursor.start), end };
    const item = { label: name, kind, sortText };
    if (cursor.isInString)
      return {
        ...item,
        textEdit: TextEdit.replace({ ...range, end: document.positionAt(cursor.end) }, name),
      };
    if (cursor.isAtMember && !IDENTIFIER.test(name) && cursor.text[cursor.start - 1] === ".") {
      const start = document.positionAt(cursor.start - (cursor.text[cursor.start - 2] === "?" ? 0 : 1));
      return {
        ...item,
        filterText: `.${name}`,
        textEdit: TextEdit.replace({ start, end }, `[${JSON.stringify(name)}]`),
      };
    }
    if (!from || !this.template) return item;

    const specifier = specifierIn(cursor.file, from.specifier, this.template.project.folder);
    const isType = kind === CompletionItemKind.Interface || isAtType(this.template.code, cursor);
    const lineBreak = cursor.text.includes("\r\n") ? "\r\n" : "\n";
    const tag = `<% import ${isType ? "type " : ""}${from.isDefault ? name : `{ ${name} }`} from "${specifier}" %>`;
    const edit = TextEdit.insert({ line: 0, character: 0 }, tag + lineBreak);
    return { ...item, labelDetails: { description: specifier }, additionalTextEdits: [edit] };
  }
}

/** The name that is being typed must not be declared as data, or it would hide an import of that name. */
function withoutFreeName(code: TemplateCode, word: string): TemplateCode {
  const { erb } = code;
  if (!erb || word === "yield" || erb.signature?.locals.some(({ name }) => name === word)) return code;
  return { ...code, erb: { ...erb, references: erb.references.filter(({ name }) => name !== word) } };
}

function isAtType({ program, skeleton }: TemplateCode, { start }: Cursor): boolean {
  return descendantsOf(program).some(
    (node) => node.type === "TSTypeReference" && skeleton.sourceOffset(node.start) === start,
  );
}

function isGenerated(specifier: string, folder: string): boolean {
  return specifier.startsWith(".") && dirname(resolve(folder, specifier)) === folder;
}

/** Rewrites a path from the folder of the virtual modules as one from a template, with the file's real ending. */
function specifierIn(template: string, specifier: string, folder: string): string {
  if (!specifier.startsWith(".") && !isAbsolute(specifier)) return specifier;
  const path = resolve(folder, specifier);
  const endings = [path.replace(/\.([cm]?)js$/, ".$1ts"), `${path}.ts`, `${path}.js`, `${path}/index.ts`];
  const written = slashed(relative(dirname(template), endings.find(isFile) ?? path));
  return written.startsWith("../") ? written : `./${written}`;
}
