import { noteInput } from "../rendering/inputs.ts";
import { keyOf, recordSettingsOf } from "../rendering/records.ts";
import { isThenable } from "../support/guards.ts";
import { basePathOf } from "./base-path.ts";
import type { UrlContext } from "./base-url.ts";
import type { Route } from "./route-table.ts";

/** Text that needs no encoding, and has no dot that could be taken for the start of a format. */
const PLAIN_SEGMENT = /^[\w-]+$/;

const shortPaths = new WeakMap<Route, ShortPath | null>();

/** The path of a route that has one plain parameter, such as `/posts/:id/edit`. Most links lead to such a route. */
export class ShortPath {
  private readonly route: Route;
  private readonly before: string;
  private readonly after: string;
  /** The field of a record that fills the parameter. If the route names none, the parameter's name is tried. */
  private readonly field: string | undefined;

  constructor(route: Route, before: string, after: string) {
    this.route = route;
    this.before = before;
    this.after = after;
    this.field = route.fields.get(route.params[0]!);
  }

  /** The path for a key or a record. It is `undefined` unless that gives a whole number or a plain word. */
  pathFor(value: unknown, context: UrlContext): string | undefined {
    noteInput(context, "route", this.route.name);
    const key = typeof value === "object" && value !== null ? this.keyIn(value, context) : value;
    if (typeof key === "string" ? !PLAIN_SEGMENT.test(key) : !Number.isSafeInteger(key)) return undefined;
    return `${basePathOf(context.settings)}${this.before}${key}${this.after}`;
  }

  private keyIn(record: object, context: UrlContext): unknown {
    if ("toParam" in record || Array.isArray(record) || record instanceof Date || isThenable(record))
      return undefined;
    const settings = recordSettingsOf(context);
    const name = this.route.params[0]!;
    const field = this.field ?? (name in record ? name : "id");
    return field === "id" ? keyOf(record, settings) : Reflect.get(record, field);
  }
}

export function shortPathOf(route: Route): ShortPath | null {
  let path = shortPaths.get(route);
  if (path === undefined) {
    path = createShortPath(route);
    shortPaths.set(route, path);
  }
  return path;
}

function createShortPath(route: Route): ShortPath | null {
  const [before, part, after = "", ...more] = route.pattern;
  if (typeof before !== "string" || typeof part !== "object" || typeof after !== "string") return null;
  const isPlain =
    more.length === 0 && before.endsWith("/") && !part.optional && !part.constraint && part.name !== "*";
  return isPlain ? new ShortPath(route, before, after) : null;
}
