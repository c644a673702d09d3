import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { ROOT } from "../support/built-package.ts";

const read = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));
const { contributes } = read("editors/vscode/package.json");
const [{ scopeName, path }] = contributes.grammars;

let grammar;

beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(join(ROOT, "node_modules/vscode-oniguruma/release/onig.wasm")));
  const builtIn = ["html", "html-derivative", "typescript", "javascript", "css"].map((name) =>
    read(`node_modules/tm-grammars/grammars/${name}.json`),
  );
  const grammars = [read(join("editors/vscode", path)), ...builtIn];
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => grammars.find((each) => each.scopeName === scope),
  });
  grammar = await registry.loadGrammar(scopeName);
});

/** The scopes of the first token that has this text. */
function scopesOf(word, text) {
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const token = tokens.find(({ startIndex, endIndex }) => line.slice(startIndex, endIndex).trim() === word);
    if (token) return token.scopes.join(" ");
    state = ruleStack;
  }
  throw new Error(`No token is ${word}.`);
}

const CASES = [
  ["<%= linkTo(post) %>", "linkTo", "entity.name.function.ts"],
  ["<%== a -%>", "-%>", "punctuation.section.embedded.end"],
  ["<% if (a) { %>", "if", "keyword.control.conditional.ts"],
  ["<% } else { %>", "else", "keyword.control.conditional.ts"],
  ["<%= formWith({ a }, (f) => { %>", "=>", "storage.type.function.arrow.ts"],
  ["<% const a: Post = b %>", "Post", "entity.name.type.ts"],
  ['<% import type { A } from "a" %>', "import", "keyword.control.import.ts"],
  ['<%= "%>" + b %>', "b", "variable.other.readwrite.ts"],
  ["<% a // it's %>", "it's", "comment.line"],
  ["<%= f({\n  a: 12,\n}, () => { %>", "12", "constant.numeric"],
  ["<%\n  const a = `\n  text\n  `;\n%>", "text", "string.template.ts"],
  ["<%# locals: (post: Post) %>", "post", "variable.parameter.ts"],
  ["<%# locals: <T>(\n  rows: Row<T>[],\n) %>", "Row", "entity.name.type.ts"],
  ["<%# a\n if %>", "if", "comment.block.action-view"],
  ["<%% a %>", "<%%", "constant.character.escape"],
  ['<a href="/<%= f("a") %>">', "f", "entity.name.function.ts"],
  ["<a <% if (a) { %>hidden<% } %>>", "hidden", "entity.other.attribute-name"],
  ['<script>a("<%= b as C %>")</script>', "C", "entity.name.type.ts"],
  ["<style>a { color: <%= f() %> }</style>", "f", "entity.name.function.ts"],
  ["<!-- <%= f() %> -->", "f", "entity.name.function.ts"],
];

test.each(CASES)("in %j, %s is %s", (text, word, scope) => {
  expect(scopesOf(word, text)).toContain(scope);
});

test.each([...CASES.map(([text]) => text), "<%= f( %>", "<%= a ? %>", "<% const a = { %>", "<%%><%= %>"])(
  "HTML goes on after %j",
  (text) => {
    expect(scopesOf("main", `${text}\n<main>`)).toMatch(
      /^text.html.action-view meta.tag\S+ entity.name.tag.html$/,
    );
  },
);

test.each([
  ["<% if (a) { %>", true, false],
  ["<% } else { %>", true, true],
  ["<% }) %>", false, true],
  ['<a href="<%= a %>">', true, false],
  ["<p><%= a %></p>", false, false],
  ['<input value="<%= a %>">', false, false],
  ["</p>", false, true],
])("the editor indents around %j", (line, opens, closes) => {
  const { indentationRules } = read(join("editors/vscode", contributes.languages[0].configuration));
  expect(new RegExp(indentationRules.increaseIndentPattern).test(line)).toBe(opens);
  expect(new RegExp(indentationRules.decreaseIndentPattern).test(line)).toBe(closes);
});
