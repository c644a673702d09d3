import type { SourceFile } from "../../../errors/source-location.ts";
import { syntaxError } from "../../../errors/template-error.ts";
import type { CodeToken, Token } from "./tokenize.ts";

type Hint = readonly [ruby: RegExp, advice: (match: RegExpExecArray) => string];

/** Ruby that parses as TypeScript, and would only fail when it runs. */
const PARSES = /^\s*(?:end\s*$|elsif\b)/;

const LITERALS = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|`[^`]*`?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const KEYWORD = "(?:return|case|default|import|throw|typeof|void|await|else|if|unless|elsif|when|while)\\b";

const camelize = (name: string): string =>
  name.replace(/(?<=[a-z\d])_([a-z])/g, (_, letter) => letter.toUpperCase());

/** Each pattern is matched against a tag's trimmed code, with its strings emptied. */
const HINTS: readonly Hint[] = [
  [
    /\.each(?:_with_index)? ?(?:do|\{) ?\|([\w, ]{1,60})\|/,
    ([, names]) =>
      `for .each do |${names}|, write <% list.forEach((${names}) => { %> … <% }) %>, or a for (… of …) loop`,
  ],
  [
    /(?<!\.each(?:_with_index)? ?)(?:\bdo|\{) ?\|([\w, ]{1,60})\|/,
    ([, names]) => `for do |${names}|, pass a function as the last argument: (${names}) => { %> … <% })`,
  ],
  [/[\w)"] do$/, () => "for do, pass a function as the last argument: () => { %> … <% })"],
  [/^end$/, () => "for <% end %>, write <% } %>, or <% }) %> after a function"],
  [/^if [^(]/, () => "for if x, write <% if (x) { %>"],
  [/^unless /, () => "for unless x, write <% if (!x) { %>"],
  [/^elsif\b/, () => "for elsif x, write <% } else if (x) { %>"],
  [/^else$/, () => "for else, write <% } else { %>"],
  [/^when |^case [^:]*$/, () => "for case and when, write <% switch (x) { %> and <% case 1: %>"],
  [/[\w)"](?<!\belse) (?:if|unless) [^(]/, () => "for value if x, write x ? value : null"],
  [/(?<![\w@])@([a-z_]\w*)/i, ([, name]) => `for @${name}, write ${camelize(name!)}`],
  [/(?:[(,[] ?|^\w+ |[=!]= ?):([a-z_]\w*)/i, ([, name]) => `for :${name}, write "${name}"`],
  [
    new RegExp(`^(?!${KEYWORD})([a-z_][\\w.]*) (?:[":@]|\\w+[:,])`),
    ([, name]) => `for ${name} a, b: 1, write ${camelize(name!)}(a, { b: 1 })`,
  ],
  [
    /\.(\w+)\?(?= ?(?:$|[)&|]|\? ))/,
    ([, name]) => `for .${name}?, write a test without the ?, such as list.length === 0`,
  ],
  [/\bcontent_for\?/, () => 'for content_for?(:title), write hasContentFor("title")'],
  [/\.html_safe\b/, () => "for text.html_safe, write raw(text)"],
  [/^# /, () => "for a # comment, write <%# … %> or // …"],
];

export function hasParsableRuby(tokens: readonly Token[]): boolean {
  return tokens.some((token) => token.type === "code" && PARSES.test(token.code));
}

/** If Ruby is found at or before the offset `until`, returns an error that lists all the Ruby in the template. */
export function explainRuby(source: SourceFile, tokens: readonly Token[], until: number): Error | undefined {
  const advice = new Map<RegExp, string>();
  let first: CodeToken | undefined;
  for (const token of tokens) {
    if (token.type === "text" || token.type === "locals") continue;
    if (!first && token.open > until) return undefined;
    const code = token.code
      .replace(LITERALS, (text) => (text[0] === "/" ? "" : '""'))
      .replace(/\s+/g, " ")
      .trim();
    if (code === "end" && token.type !== "code") continue;
    for (const [ruby, advise] of HINTS) {
      const match = advice.has(ruby) ? null : ruby.exec(code);
      if (!match) continue;
      first ??= token;
      advice.set(ruby, `\n  - ${advise(match)}`);
    }
  }
  const reason = `This looks like Ruby, and the code in a template is TypeScript:${[...advice.values()].join("")}`;
  return first && syntaxError(reason, source, first.open);
}
