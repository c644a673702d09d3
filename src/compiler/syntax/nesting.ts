/** How many brackets may be open at once. */
const MOST_BRACKETS = 200;

/** How many tokens may precede a token, counted in its statement or list item and in the enclosing ones. */
const LONGEST_CHAIN = 1000;

/** The parser reads what follows a `<` twice, as types and as values, so each such level doubles its work. */
const MOST_ANGLES = 8;

const TOKEN =
  /\s+|[\w$\u0080-\uffff]+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'?|=>|<=|[\s\S]/y;
const REGEXP = /(?:[^/\\[\n]+|\\.|\[(?:[^\]\\\n]+|\\.)*\]?)*\/?/y;
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[\s\S]|\$(?!\{))*(?:`|\$\{)?/y;
const WORD = /^[\w$\u0080-\uffff]/;
const CONTROL = /^(?:if|for|while|with)$/;
const OPERATOR =
  /^(?:in|of|as|satisfies|instanceof|extends|keyof|typeof|void|delete|new|await|return|case|do|else)$/;
const CONTINUES = /^(?:else|catch|finally|in|of|as|satisfies|instanceof|extends)$/;

interface Level {
  /** The token that opened it, or `if` for the parenthesis of any control statement. */
  readonly opener: string;
  /** The length of the chain at the opening bracket. A new statement starts from this length. */
  readonly base: number;
  /** The length of the chain at the statement's last `if` or loop. A new list item starts from this length. */
  floor: number;
  /** How many `<` its statement has that no `>` has matched. */
  angles: number;
}

export interface TooDeep {
  readonly message: string;
  readonly offset: number;
}

/**
 * Finds code that nests too deep to parse. This must run before the parser, which is recursive native
 * code: a stack overflow there crashes the process.
 */
export function findTooDeep(code: string): TooDeep | undefined {
  if (isTooShortToNest(code)) return undefined;
  const levels: Level[] = [{ opener: "", base: 0, floor: 0, angles: 0 }];
  let [at, chain, last, afterValue, afterBreak] = [0, 0, "", false, false];
  const read = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const text = pattern.exec(code)![0];
    at += text.length;
    return text;
  };

  while (at < code.length) {
    const offset = at;
    let token = read(TOKEN);
    if (/^(?:\s|\/[/*])/.test(token)) {
      afterBreak ||= token.includes("\n");
      continue;
    }
    const level = levels.at(-1)!;
    const isWord = WORD.test(token);
    const mayStart =
      last === ";" ||
      (last === "}" && token === "{") ||
      (isWord && (last === "}" || token === "case" || ((afterValue || last === "return") && afterBreak)));
    if (mayStart && !CONTINUES.test(token)) [chain, level.floor, level.angles] = [level.base, level.base, 0];
    else if (token === "," && level.angles === 0) chain = level.floor;
    chain++;

    let closed: Level | undefined;
    if (token === "<") level.angles++;
    else if (token === ">" && level.angles > 0) level.angles--;
    else if (CONTROL.test(token)) level.floor = chain;
    else if (")]}".includes(token) && levels.length > 1) closed = levels.pop();
    if (closed) chain = closed.base;
    if (token === "`" || closed?.opener === "${") token = read(TEMPLATE_TEXT).endsWith("${") ? "${" : "`";
    else if (token === "/" && !afterValue) token = `/${read(REGEXP)}`;

    const opens = token === "(" || token === "[" || token === "{" || token === "${";
    if (opens)
      levels.push({ opener: CONTROL.test(last) ? "if" : token, base: chain, floor: chain, angles: 0 });
    const message = chain > LONGEST_CHAIN || opens ? excess(levels, chain) : undefined;
    if (message) return { message, offset };
    afterValue = isWord
      ? last === "." || !OPERATOR.test(token)
      : closed?.opener !== "if" && /^(?:[)\]"'`]|\/.)/.test(token);
    [last, afterBreak] = [token, false];
  }
  return undefined;
}

/** Most templates have too few characters and brackets to reach any limit, and need no scan. */
function isTooShortToNest(code: string): boolean {
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  return code.length <= LONGEST_CHAIN && count(/[([{]/g) <= MOST_BRACKETS && count(/</g) <= MOST_ANGLES;
}

function excess(levels: readonly Level[], chain: number): string | undefined {
  if (levels.length - 1 > MOST_BRACKETS) {
    return `This code nests more than ${MOST_BRACKETS} brackets deep. Move part of it to a function or a partial.`;
  }
  if (chain > LONGEST_CHAIN) {
    return `This statement chains more than ${LONGEST_CHAIN} words and operators. Split it, or use a list or a switch.`;
  }
  if (levels.filter(({ angles }) => angles > 0).length <= MOST_ANGLES) return undefined;
  return `This code nests more than ${MOST_ANGLES} brackets that follow a <. Give the inner parts names.`;
}
