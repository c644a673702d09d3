import { basename } from "node:path";
import { fingerprintAs, rankFunction, rankOf } from "../cache/fingerprint.ts";
import type { FragmentCode } from "../cache/fragment-code.ts";
import type { InputSource } from "../cache/input-source.ts";
import { displayPath } from "../errors/source-location.ts";
import { type AnyHandler, isModuleHandler } from "../handlers/handler.ts";
import { assetHostFor } from "../helpers/assets/host.ts";
import { directInputs } from "../helpers/cache/direct-inputs.ts";
import { presumeInputs } from "../helpers/cache/presumed-inputs.ts";
import { FormBuilder } from "../helpers/forms/form-builder.ts";
import { translationFor } from "../helpers/i18n/look-up.ts";
import type { Frame } from "../rendering/frame.ts";
import { requestOf } from "../rendering/view-request.ts";
import { isAsync } from "../support/guards.ts";
import { givenBaseUrlOf } from "../urls/base-url.ts";
import { routesFor } from "../urls/route-table.ts";
import { handlersOf } from "./handler.ts";
import type { ViewsOptions } from "./options.ts";

fingerprintAs("FormBuilder", FormBuilder);

type Reader = (frame: Frame, ...details: never[]) => unknown;

/** Each kind of input. Stored fragments name these, so a kind must keep its meaning. */
const READERS: Readonly<Record<string, Reader>> = {
  request({ render }, member: string, ...args: string[]) {
    const request = requestOf(render);
    const value: unknown = Reflect.get(request, member);
    return typeof value === "function" ? value.apply(request, args) : value;
  },
  view: ({ view }, ...path: string[]) => path.reduce((value: unknown, key) => Object(value)[key], view),
  helper: ({ view }, name: string) => Reflect.get(view, name),
  setting: ({ render }, name: keyof ViewsOptions) =>
    name === "baseUrl" ? givenBaseUrlOf(render) : (render.settings as ViewsOptions)[name],
  hasSetting: ({ render }, name: keyof ViewsOptions) => Boolean((render.settings as ViewsOptions)[name]),
  assetHost: ({ render }, path: string) => assetHostFor(render, path),
  translation: ({ render }, question: string) => translationFor(render, question),
  route({ render }, name: string) {
    const route = routesFor(render)?.named.get(name);
    return route && [route.url, route.prefixParams, route.fields];
  },
};

/** Tells the fragment cache how to read the inputs that an engine gives its templates. */
export const ENGINE_INPUTS: InputSource = {
  read: ([kind, ...details], frame) => READERS[kind]!(frame, ...(details as never[])),
  directInputs,
  presumeInputs,
  sourcesOf,
};

/** Two files with the same text differ if they import their neighbours, or have different handlers. */
function sourcesOf({ templates }: FragmentCode, { render, finder }: Frame): unknown[] {
  const handlers = Object.entries(handlersOf(render.settings as ViewsOptions) ?? {});
  const overlays = finder.catalog.stores.filter(({ isOverlay }) => isOverlay);
  return [...templates].flatMap((template) => {
    const { name, source } = template;
    const handler = handlers.find(([suffix]) => basename(source.file).endsWith(`.${suffix}`))?.[1];
    const compile = handler && functionOf(handler);
    const importsNeighbour =
      /\b(?:from|import)\s*\(?\s*["'`]\.|\bimport\.meta\b/.test(source.text) &&
      overlays.some(({ index }) => index.get(name.path)?.includes(template));
    return [
      ...(compile && rankOf(compile) > 0 ? [compile] : []),
      ...(importsNeighbour ? [displayPath(source.file)] : []),
    ];
  });
}

/** Lets the cache tell the functions of one scope from those of the app's other scopes. */
export function rankFunctions(app: object, options: ViewsOptions): void {
  const helpers = Object.entries(Object.getOwnPropertyDescriptors(options.helpers ?? {}));
  for (const [name, { value }] of helpers) {
    if (typeof value !== "function") continue;
    // The digest tells helpers apart by their source, but may not see that of an async one.
    rankFunction(app, `helper ${name} ${isAsync(value) ? "" : value}`, value);
  }
  for (const [suffix, handler] of Object.entries(handlersOf(options) ?? {}))
    rankFunction(app, `handler ${suffix}`, functionOf(handler));
  rankFunction(app, "formBuilder", options.formBuilder);
  rankFunction(app, "modelName", options.modelName);
  rankFunction(app, "records.key", options.records?.key);
  rankFunction(app, "records.isNew", options.records?.isNew);
}

function functionOf(handler: AnyHandler): object {
  return isModuleHandler(handler) ? handler.instantiate : handler.compile;
}
