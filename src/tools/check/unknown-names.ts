import type { ParsedTemplate } from "../../compiler/erb/parse/parse.ts";
import { adviceOnName } from "../../errors/foreign-names.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { BUILT_IN_HELPERS } from "../../helpers/index.ts";

const ROUTE_HELPER = /.(?:Path|Url)$/;

/** The helpers that have no declared type, but that the app has or may have. */
export class UntypedHelpers {
  private readonly names: ReadonlySet<string>;
  private readonly routesHaveTypes: boolean;

  /** The names are those that the running app has. */
  constructor(names: Iterable<string>, routesHaveTypes: boolean) {
    this.names = new Set(names);
    this.routesHaveTypes = routesHaveTypes;
  }

  has(name: string, isCalled: boolean): boolean {
    return this.names.has(name) || (isCalled && !this.routesHaveTypes && ROUTE_HELPER.test(name));
  }
}

/** `message` is that of tsc, which knows the app's own helpers and shared assigns, and may suggest one. */
export function unknownHelper(name: string, message: string): string {
  const foreign = adviceOnName(name);
  if (foreign) return `"${name}" is not a helper.${foreign}`;
  const near = suggestionIn(message) || didYouMean(name, BUILT_IN_HELPERS.names);
  const advice = ROUTE_HELPER.test(name)
    ? "If its route is new, run action-view check --app <module> again. If it is a helper of your own"
    : "If it is one of your own";
  return (
    `"${name}" is not a helper.${near}\n${advice}, declare it in a .ts file of the app:\n` +
    '  import type { HelperMethods } from "fastify-action-view";\n' +
    '  declare module "fastify-action-view" {\n' +
    "    interface View extends HelperMethods<typeof helpers> {}\n" +
    "  }\n" +
    "If it is a function in the data, declare it as a local."
  );
}

export function unknownValue(name: string, message: string, { signature, tree }: ParsedTemplate): string {
  const variables = tree.nodes.flatMap((node) =>
    node.type === "VariableDeclarator" && node.id.type === "Identifier" ? [node.id.name] : [],
  );
  const locals = signature?.locals.map((local) => local.name) ?? [];
  const near = didYouMean(name, [...locals, ...variables]) || adviceOnName(name) || suggestionIn(message);
  const type = name.endsWith("Counter") ? "number" : name.endsWith("Iteration") ? "Iteration" : undefined;
  const advice = type
    ? ` Add it to the locals: ${name}: ${type}.`
    : near || " Add it to <%# locals: (…) %>, or if every render has it, to the interface SharedAssigns.";
  return `"${name}" is not a variable, a declared local, a shared assign or a helper.${advice}`;
}

function suggestionIn(message: string): string {
  const name = /Did you mean '([^']+)'\?/.exec(message)?.[1];
  return name === undefined ? "" : ` Did you mean "${name}"?`;
}
