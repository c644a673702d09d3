import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";

const folder = new URL(".", import.meta.url);

/** Each suite's name with its cases. */
export const suites = readdirSync(folder)
  .filter((name) => name.endsWith(".json"))
  .map((name) => [name, JSON.parse(readFileSync(new URL(name, folder), "utf8"))]);

/** Sorts the attributes of each tag, and drops the slash of a void one. */
export function normalizeHtml(html) {
  return html.replace(/<([a-z][\w-]*)((?: [^\s=>/]+(?:="[^"]*")?)*)( \/)?>/g, (_tag, name, attributes) => {
    const sorted = (attributes.match(/ [^\s=]+(?:="[^"]*")?/g) ?? []).sort();
    return `<${name}${sorted.join("")}>`;
  });
}

/** Checks a case against a function that creates an engine and renders with it. */
export async function expectCase({ error, expected, compare }, render) {
  if (error) {
    for (const text of error) await expect(render()).rejects.toThrow(text);
  } else if (compare === "html") {
    expect(normalizeHtml(await render())).toBe(normalizeHtml(expected));
  } else {
    expect(await render()).toBe(expected);
  }
}
