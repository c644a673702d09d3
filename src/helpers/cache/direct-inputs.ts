import type { FragmentCode } from "../../cache/fragment-code.ts";
import type { Input } from "../../rendering/inputs.ts";

/** The fields of a request that say what was asked for. Who asked, as in a session, is for the app's key. */
const FIELDS = [
  "protocol",
  "host",
  "hostname",
  "port",
  "method",
  "url",
  "originalUrl",
  "params",
  "query",
  "body",
];

/** What tells tenants apart. Code that hands the whole request on is taken to read these. */
const ADDRESS = ["protocol", "host", "params"];

const MEMBER = String.raw`(?:!?\??\.([\w$]+)(?![\w$(])|!?(?:\?\.)?\[["']([^"']+)["']\])?`;

/**
 * What a fragment's own code reads from `request` and `params`. This goes by the source, because a
 * proxy that watched them would be another object than the app's, and so no key to its WeakMaps.
 */
export function directInputs({ names, text }: FragmentCode): Input[] {
  const paths: string[][] = [];
  if (names.has("request")) {
    for (const [field, key] of membersOf("request", text)) {
      if (field === undefined) {
        const named = FIELDS.filter((each) => new RegExp(`\\b${each}\\b`).test(text));
        paths.push(...[...ADDRESS, ...named].map((each) => ["request", each]));
      } else if (key !== undefined && /^(?:params|query|body|headers|routeOptions)$/.test(field)) {
        paths.push(["request", field, key]);
      } else if (FIELDS.includes(field)) paths.push(["request", field]);
    }
  }
  if (names.has("params") || names.has("controller")) {
    for (const [key] of membersOf(String.raw`(?<!request\??\.)params`, text))
      paths.push(key === undefined ? ["params"] : ["params", key]);
  }
  return paths.map((path) => ["view", ...path]);
}

/** The first two members after each use of a name. A word between two others is prose. */
function membersOf(name: string, text: string): (string | undefined)[][] {
  const uses = text.matchAll(new RegExp(String.raw`\b${name}\b(?! \w)${MEMBER}${MEMBER}`, "g"));
  return Array.from(uses, (use) => [use[1] ?? use[2], use[3] ?? use[4]]);
}
