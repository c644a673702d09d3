import type { CallExpression, Node } from "oxc-parser";
import { nameOf } from "../../../compiler/erb/context/block-use.ts";
import { unwrap } from "../../../compiler/syntax/walk.ts";
import { singularOf, snakeCase } from "../../../support/inflection.ts";
import type { Route } from "../../../urls/route-table.ts";
import type { Problem } from "../problem.ts";
import type { VirtualModule } from "../virtual/virtual-module.ts";

/** A parameter of a route, in a form that can be sent to another process. */
interface RouteSlot {
  readonly name: string;
  readonly isRequired: boolean;
  /** The resource whose record fills it, in the singular, and the field that is read. */
  readonly record?: { readonly resource: string; readonly field: string };
}

/** The parameters of each named route, without those of its prefix. */
export type RouteSlots = Readonly<Record<string, readonly RouteSlot[]>>;

/** Matches an argument that can be written a second time, on one line. */
export const NAME_PATH = /^[\w$]+(?:[?!]?\.[\w$]+|\[\d+\])*!?$/;

export function slotsOf(routes: ReadonlyMap<string, Route>): RouteSlots {
  const slotsIn = ({ pattern, prefixParams, fields }: Route): RouteSlot[] =>
    pattern.flatMap((part, at) => {
      if (typeof part === "string" || prefixParams.includes(part.name)) return [];
      const { name, optional } = part;
      const before = pattern[at - 1];
      const segment = typeof before === "string" ? /([\w-]+)\/$/.exec(before)?.[1] : undefined;
      const field = fields.get(name);
      const record = field && segment && { resource: snakeCase(singularOf(segment)), field };
      return [{ name, isRequired: !optional && name !== "*", ...(record && { record }) }];
    });
  return Object.fromEntries(Array.from(routes, ([name, route]) => [name, slotsIn(route)]));
}

/** Warns of a route helper that is given too few records, or the record of another resource. */
export function findWrongRecords(virtual: VirtualModule, nodes: readonly Node[], routes: RouteSlots): void {
  for (const call of nodes) {
    if (call.type !== "CallExpression") continue;
    const [helper, route = ""] = /^(.+)(?:Path|Url)$/.exec(nameOf(call.callee) ?? "") ?? [];
    if (!helper || !Object.hasOwn(routes, route)) continue;
    const probes = probesOf(virtual, call, helper, routes[route]!, routes);
    if (probes !== "") virtual.edits.wrap(call, `$$.after([${probes}], `, ")");
  }
}

function probesOf(
  virtual: VirtualModule,
  { arguments: given }: CallExpression,
  helper: string,
  slots: readonly RouteSlot[],
  routes: RouteSlots,
): string {
  const textOf = ({ start, end }: Node): string => virtual.code.skeleton.code.slice(start, end);
  const values = given.filter((node) => unwrap(node).type !== "ObjectExpression");
  const isSpread = given.some(({ type }) => type === "SpreadElement");
  const usage = `${helper}(${slots.map(({ name, record }) => record?.resource ?? name).join(", ")})`;
  const last = given.at(-1);
  if (isSpread || !last) return "";

  if (given.length < slots.filter(({ isRequired }) => isRequired).length) {
    if (!NAME_PATH.test(textOf(last))) return "";
    const names = [...slots.map(({ name }) => name), "format", "anchor", "query"];
    const message = `${helper} needs a value for each parameter, and one record fills only one. Write ${usage}.`;
    const explain = (text: string) =>
      /type 'NoOptions'\./.test(text) ? [virtual.warningAt(last, message)] : [];
    return virtual.probe(`$$.asOptions(${textOf(last)}, ${JSON.stringify(names)}).fits,`, explain);
  }
  // Values by position fill the parameters that the options leave open, or those of the prefix first.
  if (values.length !== slots.length) return "";
  const probes = slots.map(({ name, record }, at) => {
    const value = values[at]!;
    if (!record || !NAME_PATH.test(textOf(value))) return "";
    const explain = (text: string): Problem[] => {
      const [, verdict, type = ""] =
        /^Property 'fits' does not exist on type '(Keyed|Keyless)<(\w*)/.exec(text) ?? [];
      const other = verdict && otherResource(type || (nameOf(value) ?? ""), record.resource, routes);
      if (!other && verdict !== "Keyless") return [];
      const fault = other ? `a record of "${other}"` : `an object that has no ${record.field}`;
      const message = `${helper} needs a record of "${record.resource}" for :${name}, and this is ${fault}. Write ${usage}.`;
      return [virtual.warningAt(value, message)];
    };
    return virtual.probe(`$$.asRecord(${textOf(value)}, ${JSON.stringify(record.field)}).fits,`, explain);
  });
  return probes.join("");
}

/** Types are structural, so only the name of a type or of a variable tells one kind of record from another. */
function otherResource(name: string, expected: string, routes: RouteSlots): string | undefined {
  const isNamed = (resource: string): boolean => `_${snakeCase(name)}_`.includes(`_${resource}_`);
  if (isNamed(expected)) return undefined;
  return Object.values(routes)
    .flat()
    .flatMap(({ record }) => record?.resource ?? [])
    .find(isNamed);
}
