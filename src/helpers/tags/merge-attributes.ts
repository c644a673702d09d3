import { dasherize, type HtmlAttributes, isPrefix, tokensOf } from "../../escaping/html/attributes.ts";
import { decodeReferences } from "../../escaping/html/references.ts";
import { isWritten } from "../../escaping/html/trust.ts";
import { isPlainObject } from "../../support/plain-object.ts";

/** Classes join, and otherwise the last value wins. `null` removes an attribute, and `undefined` changes nothing. */
export function mergeAttributes(sets: readonly HtmlAttributes[]): HtmlAttributes {
  if (sets.length === 1) return sets[0]!;
  const merged: Record<string, unknown> = {};
  for (const set of sets) {
    for (const name of Object.keys(set)) {
      const value = set[name];
      if (value === undefined || name === "__proto__") continue;
      if (name === "class") merged.class = joinClasses(merged.class, value);
      else if (isPrefix(name) && isPlainObject(value)) mergeGroup(merged, name, value);
      else if (isPrefix(name) && value === null) removeGroup(merged, name);
      else if (name.includes("-")) setDashed(merged, name, value);
      else merged[name] = value;
    }
  }
  return merged;
}

/** A caller's `class: wide ? "wide" : null` must not take the component's own classes away. */
function joinClasses(earlier: unknown, later: unknown): unknown {
  if (earlier === undefined || earlier === null) return later;
  const text = (value: unknown): unknown => (isWritten(value) ? decodeReferences(value.text) : value);
  return [
    ...new Set(
      tokensOf([text(earlier), text(later)])
        .join(" ")
        .match(/\S+/g),
    ),
  ].join(" ");
}

/** `data: { userId }`, `data: { user_id }` and `"data-user-id"` are one attribute, so each replaces the others. */
function mergeGroup(merged: Record<string, unknown>, prefix: string, values: HtmlAttributes): void {
  const earlier = merged[prefix];
  const group: Record<string, unknown> = isPlainObject(earlier) ? earlier : {};
  merged[prefix] = group;
  for (const key of Object.keys(values)) {
    if (values[key] === undefined) continue;
    const name = dasherize(key);
    group[name] = values[key];
    if (`${prefix}-${name}` in merged) merged[`${prefix}-${name}`] = undefined;
  }
}

function setDashed(merged: Record<string, unknown>, name: string, value: unknown): void {
  const dash = name.indexOf("-");
  const prefix = name.slice(0, dash);
  const group = isPrefix(prefix) && merged[prefix];
  if (isPlainObject(group)) Reflect.deleteProperty(group, name.slice(dash + 1));
  merged[name] = value;
}

function removeGroup(merged: Record<string, unknown>, prefix: string): void {
  for (const name of Object.keys(merged)) {
    if (name === prefix || name.startsWith(`${prefix}-`)) merged[name] = undefined;
  }
}
