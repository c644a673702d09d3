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

const REFUSALS = ["AV_TEMPLATE_CONTEXT", "AV_UNSAFE_VALUE"];

/** Checks a case against a function that creates an engine and renders with it. */
export async function expectCase({ error, orRefused, ...wanted }, render) {
  if (error) {
    for (const text of error) await expect(render()).rejects.toThrow(text);
    return;
  }
  await render().then(
    (output) => expectOutput(output, wanted),
    (failure) => {
      if (!orRefused) throw failure;
      expect(REFUSALS).toContain(failure.code);
    },
  );
}

function expectOutput(output, { expected, compare, contains = [], excludes = [] }) {
  const normalize = compare === "html" ? normalizeHtml : (text) => text;
  if (expected !== undefined) expect(normalize(output)).toBe(normalize(expected));
  for (const text of contains) expect(output).toContain(text);
  for (const text of excludes) expect(output).not.toContain(text);
}
