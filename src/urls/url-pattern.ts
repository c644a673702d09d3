/** A parameter in a route's URL. The name of a wildcard is `*`. */
export interface Parameter {
  readonly name: string;
  readonly constraint: RegExp | undefined;
  readonly optional: boolean;
}

/** A route's URL as its fixed text, which is percent-encoded, and its parameters. */
export type UrlPattern = readonly (string | Parameter)[];

/** Reads a URL as Fastify's router does: `/posts/:id(^\d+)/files/*`. */
export function parsePattern(url: string): UrlPattern {
  const parts: (string | Parameter)[] = [];
  const token = /((?:::|[^:*])+)|\*|:([^(\-./?]*)/y;
  for (let match = token.exec(url); match; match = token.exec(url)) {
    const [, text, name = "*"] = match;
    if (text !== undefined) {
      parts.push(encodeURI(text.replaceAll("::", ":")));
      continue;
    }
    const start = token.lastIndex;
    const end = url[start] === "(" ? endOfGroup(url, start) : start;
    const source = url.slice(start + 1, end - 1).replace(/^\^|\$$/g, "");
    const optional = url[end] === "?";
    parts.push({ name, constraint: end > start ? new RegExp(`^(?:${source})$`) : undefined, optional });
    token.lastIndex = optional ? end + 1 : end;
  }
  return parts;
}

export function paramsIn(pattern: UrlPattern): string[] {
  return pattern.flatMap((part) => (typeof part === "string" ? [] : [part.name]));
}

function endOfGroup(url: string, start: number): number {
  let depth = 0;
  for (let at = start; at < url.length; at++) {
    if (url[at] === "\\") at++;
    else if (url[at] === "(") depth++;
    else if (url[at] === ")" && --depth === 0) return at + 1;
  }
  return url.length;
}
