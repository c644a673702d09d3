import { statSync } from "node:fs";
import { checkOptions } from "../errors/check-options.ts";
import { describe, messageOf } from "../errors/describe.ts";
import { displayPath } from "../errors/source-location.ts";
import { invalidArgument } from "../errors/view-error.ts";
import { ASSET_CHECKS } from "../helpers/assets/check-settings.ts";
import { loadManifest } from "../helpers/assets/load-manifest.ts";
import { checkAssetPrefix } from "../helpers/assets/locate.ts";
import { offsetOf } from "../helpers/dates/time-zone.ts";
import { localeOf } from "../helpers/i18n/locale.ts";
import type { FormatRegistry } from "../lookup/formats.ts";
import { isAsync } from "../support/guards.ts";
import { isPlainObject } from "../support/plain-object.ts";
import { basePathOf, checkBasePath } from "../urls/base-path.ts";
import { checkBaseUrl } from "../urls/base-url.ts";
import { toPath } from "./folders.ts";
import type { ViewsOptions } from "./options.ts";

/** The engine whose options are checked. */
interface Subject {
  readonly settings: ViewsOptions;
  readonly formats: FormatRegistry;
}

/** Throws if the value of an option cannot work. */
type Check = (value: never, name: string, subject: Subject) => void;

type Checks = Readonly<Record<Extract<keyof ViewsOptions, string>, Check | undefined>>;

const isText = (value: unknown): value is string => typeof value === "string";
const isFunction = (value: unknown): boolean => typeof value === "function";
const isPlainFunction = (value: unknown): boolean => isFunction(value) && !isAsync(value);

function expecting(wanted: string, test: (value: never) => unknown): (value: unknown, name: string) => void {
  return (value, name) => {
    if (!test(value as never)) throw invalidArgument(`${name} must be ${wanted}, but is ${describe(value)}.`);
  };
}

const checkBoolean = expecting("true or false", (value) => typeof value === "boolean");

/** The type makes sure that no option is forgotten. One with `undefined` is refused where it is read. */
const CHECKS: Checks = {
  ...ASSET_CHECKS,
  views: checkFolders,
  layouts: checkFolders,
  helpers(helpers: object, name) {
    expecting("a plain object of helpers by name", hasOwnMembers)(helpers, name);
    for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(helpers))) {
      if ("value" in property && property.value === undefined)
        throw invalidArgument(`The helper ${describe(key)} is undefined. Check how it is imported.`);
    }
  },
  handlers(handlers: NonNullable<ViewsOptions["handlers"]>, name, { formats }) {
    expecting("an object of handlers by ending", isPlainRecord)(handlers, name);
    for (const [suffix, { defaultFormat = "html" }] of Object.entries(handlers))
      checkFormatName(defaultFormat, `The defaultFormat of the "${suffix}" handler`, formats);
  },
  formats(added: NonNullable<ViewsOptions["formats"]>, name, { formats }) {
    expecting("an object of formats by name", isPlainRecord)(added, name);
    for (const [format, given] of Object.entries(added)) {
      checkOptions(given, ["type", "escape", "fallbacks", "aliases", "extensions"], `The format "${format}"`);
      const { fallbacks = [] } = given;
      expecting("an array", Array.isArray)(fallbacks, `The fallbacks of the format "${format}"`);
      for (const each of fallbacks) checkFormatName(each, `A fallback of the format "${format}"`, formats);
    }
  },
  reload: checkBoolean,
  precompiled: undefined,
  cache: undefined,
  modelName: expecting("a function that is not async", isPlainFunction),
  records(records: object, name) {
    checkOptions(records, ["key", "isNew"], name);
    const check = expecting("a function that is not async", isPlainFunction);
    for (const [key, value] of Object.entries(records))
      if (value !== undefined) check(value, `${name}.${key}`);
  },
  inflections(inflections: NonNullable<ViewsOptions["inflections"]>, name) {
    checkOptions(inflections, ["irregular", "uncountable"], name);
    const { irregular = {}, uncountable = [] } = inflections;
    const areWords = (words: unknown): boolean => Array.isArray(words) && words.every(isText);
    const arePairs = (pairs: object): boolean => isPlainRecord(pairs) && areWords(Object.values(pairs));
    expecting('plurals by singular, such as { schema: "schemata" }', arePairs)(
      irregular,
      `${name}.irregular`,
    );
    expecting("an array of words", areWords)(uncountable, `${name}.uncountable`);
  },
  onError: expecting("a function", isFunction),
  csrfUserInfo: expecting("a function that is not async", isPlainFunction),
  assetHost: expecting(
    'a host such as "https://cdn.example.com", or a function that is not async',
    (host: unknown) =>
      isText(host)
        ? host === "" || URL.canParse(host.replace(/^(?:(?:[a-z]+:)?\/\/)?/i, "http://"))
        : isPlainFunction(host),
  ),
  assetPrefix(prefix: string, name) {
    expecting('a path such as "/static"', isText)(prefix, name);
    checkAssetPrefix(prefix);
  },
  assetGroups(kinds: Record<string, Record<string, unknown> | undefined>, name) {
    checkOptions(kinds, ["javascript", "stylesheet"], name);
    const checkGroup = expecting(
      "an array of names",
      (group) => Array.isArray(group) && [...group].every(isText),
    );
    for (const [kind, groups = {}] of Object.entries(kinds)) {
      expecting("an object of groups by name", isPlainRecord)(groups, `${name}.${kind}`);
      for (const [group, members] of Object.entries(groups)) checkGroup(members, `${name}.${kind}.${group}`);
    }
  },
  viteManifest(source: unknown, _name, { settings }) {
    // In development, Vite may write the file after the server has started.
    if (!settings.reload || !(isText(source) || source instanceof URL)) loadManifest({ ...settings });
  },
  formBuilder: expecting(
    "a class that extends FormBuilder",
    (builder: { prototype?: { fieldsFor?: unknown } }) => isFunction(builder?.prototype?.fieldsFor),
  ),
  timeZone(zone: string, name) {
    expecting('a name such as "Europe/Paris"', isText)(zone, name);
    offsetOf(new Date(), zone);
  },
  i18n: expecting(
    "an i18next instance or a function that is not async",
    (library: { t?: unknown; exists?: unknown }) =>
      isPlainFunction(library) || (isFunction(library?.t) && isFunction(library.exists)),
  ),
  raiseOnMissingTranslations: checkBoolean,
  baseUrl(url: string, _name, { settings }) {
    const path = new URL(checkBaseUrl(url)).pathname.replace(/\/$/, "");
    if (path === "" || path === basePathOf(settings)) return;
    throw invalidArgument(
      `baseUrl has the path ${describe(path)}, but links, forms and redirects do not stay under it. ` +
        `Set basePath: ${describe(path)}.`,
    );
  },
  basePath: (path: string) => void checkBasePath(path),
  locale: expecting('a tag such as "pt-BR", or a function that is not async', (locale: unknown) =>
    isText(locale) ? locale === "" || localeOf(locale).tag : isPlainFunction(locale),
  ),
  variant: expecting('a name such as "phone", or a function that is not async', (variant: unknown) =>
    isText(variant) ? /^[\w-]*$/.test(variant) : isPlainFunction(variant),
  ),
};

/**
 * Warns of each option that cannot work. It does not stop the start, because the pages that do
 * not use the option still work.
 */
export function checkSettings(options: ViewsOptions, subject: Subject): void {
  for (const [name, value] of Object.entries(options))
    warnOfFailure(name, value, () => CHECKS[name as keyof Checks]?.(value as never, name, subject));
}

/** Warns of each of these options that is not a boolean. */
export function checkSwitches(options: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(options))
    warnOfFailure(name, value, () => checkBoolean(value, name));
}

function warnOfFailure(name: string, value: unknown, check: () => void): void {
  try {
    if (value !== undefined) check();
  } catch (error) {
    const message = `The view engine's ${name} option cannot work. ${messageOf(error)}`;
    process.emitWarning(message, { code: "AV_INVALID_OPTION" });
  }
}

/** Without reloading, a folder is read once, so one that is absent now stays empty. */
function checkFolders(
  folders: NonNullable<ViewsOptions["views"]>,
  _name: string,
  { settings }: Subject,
): void {
  if (settings.reload || settings.precompiled) return;
  const absent = [folders]
    .flat()
    .map((folder) => toPath(folder, "A folder"))
    .filter((root) => !isFolder(root));
  if (absent.length === 0) return;
  throw invalidArgument(
    `There is no folder ${absent.map(displayPath).join(" or ")}. Deploy it with the app, or correct its path. ` +
      "A relative path starts from the working folder.",
  );
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function checkFormatName(name: string, what: string, formats: FormatRegistry): void {
  expecting(`one of ${formats.names.join(", ")}`, () => formats.get(name))(name, what);
}

/** A `Map`, a promise and an instance keep their members where `Object.keys` does not find them. */
function hasOwnMembers(value: object): boolean {
  return isPlainObject(value) || Object.keys(value).length > 0;
}

function isPlainRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value) && hasOwnMembers(value);
}
