import type { FragmentCode } from "../../cache/fragment-code.ts";
import type { Input } from "../../rendering/inputs.ts";
import { entryOf } from "../../support/entry-of.ts";

const MEMBER = String.raw`!?\??\.([\w$]+)|!?(?:\?\.)?\[["']([^"']+)["']\]`;

/** A use that only asks whether the object is there, or takes it from the view under its own name. */
const PRESENCE = /^\s*(?:&&|\?\s|[\w\s,]*\}\s*=\s*(?:this|view)\b)/;

/** The cache has its own rules for tokens and nonces, and a log prints nothing. */
const NO_INPUT = new Set(["cspNonce", "generateCsrf", "log"]);

const known = new WeakMap<FragmentCode, Map<string, readonly Input[] | undefined>>();

/**
 * What a fragment's own code reads from `request`, `reply`, `controller` or `params`. It is `undefined`
 * if the code does not tell, as when it calls a method of the object or hands the object on.
 *
 * This goes by the source, because a proxy that watched the objects would be another object than
 * the app's, and so no key to its WeakMaps.
 */
export function directInputs(code: FragmentCode, name: string): readonly Input[] | undefined {
  const byName = entryOf(known, code, () => new Map());
  if (!byName.has(name)) byName.set(name, findInputs(code, name));
  return byName.get(name);
}

function findInputs(code: FragmentCode, name: string): Input[] | undefined {
  const uses = usesOf(code, name);
  if (code.handsOnView || uses.length === 0 || uses.some(({ path, isCall }) => isWhole(path, isCall)))
    return name === "params" ? [["view", "params"]] : undefined;
  return uses
    .filter(({ path }) => name === "params" || !path.slice(0, 2).some((key) => NO_INPUT.has(key)))
    .map(({ path, isCall }) => ["view", name, ...(isCall ? path.slice(0, -1) : path)]);
}

function isWhole(path: readonly string[], isCall: boolean): boolean {
  return path.length === 0 || (isCall && path.length === 1 && !NO_INPUT.has(path[0]!));
}

/** One use of a name in code, with the members that follow it. */
interface Use {
  readonly path: readonly string[];
  /** Whether the last member is called. The method may then read all of its object. */
  readonly isCall: boolean;
}

/** A member of another object is no use of the name, and a word between two others is prose. */
export function usesOf({ script }: FragmentCode, name: string): Use[] {
  const start = String.raw`(?<![\w$])(?<!\b(?:request|reply|controller)[!?]?\.)${name}(?![\w$]| \w)`;
  const found = script.matchAll(new RegExp(`${start}((?:${MEMBER})*)`, "g"));
  return Array.from(found).flatMap(({ 0: whole, 1: members = "", index }) => {
    const rest = script.slice(index + whole.length, index + whole.length + 80);
    if (members === "" && PRESENCE.test(rest)) return [];
    const path = Array.from(
      members.matchAll(new RegExp(MEMBER, "g")),
      ([, dotted, quoted]) => dotted ?? quoted!,
    );
    return [{ path, isCall: /^\s*(?:\?\.|!)?[(`]|^<[^=\s]/.test(rest) }];
  });
}
