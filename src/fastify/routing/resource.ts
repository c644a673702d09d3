import { checkString } from "../../errors/check-options.ts";
import { describe } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { type Inflector, snakeCase } from "../../support/inflection.ts";
import { collectionWord, routeName } from "../../urls/route-name.ts";
import type { ResourceOptions, Verbs } from "./resource-options.ts";

/** The parent of some routes: the URL so far, the words for their names, and the field of a record for each parameter. */
export interface Place {
  readonly url: string;
  readonly words: readonly string[];
  readonly fields: ReadonlyMap<string, string>;
}

/** A route that a resource may have. */
export interface ResourceRoute {
  readonly action: string;
  readonly methods: readonly string[];
  readonly place: Place;
  /** The word that goes before the namespace in its name, as `edit` does. */
  readonly verb: string;
}

export const TOP: Place = { url: "", words: [], fields: new Map() };

/** The URLs and names of one call of `resources` or `resource`. */
export class Resource {
  /** The parent of nested resources. */
  readonly inside: Place;
  readonly param: string;
  private readonly options: ResourceOptions;
  private readonly isSingular: boolean;
  private readonly collection: Place;
  private readonly blank: Place;
  private readonly member: Place;

  constructor(
    name: string,
    isSingular: boolean,
    options: ResourceOptions,
    parent: Place,
    inflector: Inflector,
  ) {
    const word = snakeCase(checkString(options.as ?? name, "A resource's name"));
    const singular = isSingular ? word : inflector.singular(word);
    const path = `/${options.path ?? name}`.replace(/^\/+/, "/").replace(/\/$/, "");
    const at = ({ url, words, fields }: Place, last: string): Place => ({
      url: url + path,
      words: [...words, last],
      fields,
    });
    this.options = options;
    this.isSingular = isSingular;
    this.param = options.param ?? "id";
    if (!/^[A-Za-z]\w*$/.test(this.param) || this.param === "format")
      throw invalidArgument(`param must be a name such as "slug", but is ${describe(this.param)}.`);
    this.blank = at(parent, singular);
    this.collection = isSingular ? this.blank : at(parent, collectionWord(singular, word));
    const base = at(options.shallow ? TOP : parent, singular);
    this.member = isSingular ? this.blank : this.withParam(base, this.param);
    this.inside = isSingular ? this.blank : this.withParam(base, routeName(singular, this.param));
  }

  /** The routes that `only` and `except` leave. */
  get routes(): ResourceRoute[] {
    const { collection, blank, member, options } = this;
    const own = (action: string, methods: string[], place: Place): ResourceRoute => ({
      action,
      methods,
      place,
      verb: "",
    });
    const extra = (actions: ResourceOptions["member"], place: Place): ResourceRoute[] =>
      Object.entries(actions ?? {}).map(([action, verbs]) => this.named(action, verbs, place));
    const standard = [
      ...(this.isSingular ? [] : [own("index", ["GET"], collection)]),
      own("create", ["POST"], collection),
      this.named("new", "get", blank),
      this.named("edit", "get", member),
      own("show", ["GET"], member),
      own("update", ["PATCH", "PUT"], member),
      own("destroy", ["DELETE"], member),
    ];
    const extras = [...extra(options.collection, collection), ...extra(options.member, member)];
    const known = [...standard, ...extras].map(({ action }) => action);
    const only = checkActions(options.only ?? known, known, "only");
    const except = checkActions(options.except ?? [], known, "except");
    checkActions(Object.keys(options.actions ?? {}), known, "actions");
    return [...standard.filter(({ action }) => only.includes(action)), ...extras].filter(
      ({ action }) => !except.includes(action),
    );
  }

  private named(action: string, verbs: Verbs, place: Place): ResourceRoute {
    const methods = [verbs].flat().map((verb) => String(verb).toUpperCase());
    if (methods.length === 0 || !methods.every((method) => /^(GET|POST|PATCH|PUT|DELETE)$/.test(method)))
      throw invalidArgument(
        `The action ${describe(action)} needs a verb such as "get", but has ${describe(verbs)}.`,
      );
    const { pathNames = {} } = this.options;
    const segment = Object.hasOwn(pathNames, action) ? pathNames[action] : snakeCase(action);
    return { action, methods, place: { ...place, url: `${place.url}/${segment}` }, verb: action };
  }

  private withParam({ url, words, fields }: Place, name: string): Place {
    const constraint = this.options.constraints?.[this.param];
    const pattern = constraint === undefined ? "" : `(${sourceOf(constraint, this.param)})`;
    return { url: `${url}/:${name}${pattern}`, words, fields: new Map([...fields, [name, this.param]]) };
  }
}

function checkActions(given: string | readonly string[], known: readonly string[], option: string): string[] {
  const actions = [given].flat();
  const unknown = actions.find((action) => !known.includes(action));
  if (unknown === undefined) return actions;
  const help = didYouMean(String(unknown), known) || ` It has ${known.join(", ")}.`;
  throw invalidArgument(`${option} names ${describe(unknown)}, which is no action of this resource.${help}`);
}

/** The router counts groups to tell parameters apart, so those of a constraint must not capture. */
function sourceOf(constraint: unknown, param: string): string {
  if (!(constraint instanceof RegExp) || constraint.flags !== "")
    throw invalidArgument(
      `The constraint for ${param} must be a regular expression without flags, but is ${describe(constraint)}.`,
    );
  return constraint.source
    .replace(/^\^|(?<!\\)\$$/g, "")
    .replace(/\\.|\[(?:\\.|[^\]\\])*\]|(\((?:\?<\w+>|(?!\?)))/g, (match, group) => (group ? "(?:" : match));
}
