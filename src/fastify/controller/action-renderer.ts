import { rankHelpers } from "../../cache/fingerprint.ts";
import { Engine } from "../../engine/engine.ts";
import { planPage, renderWithoutPage, type Scope } from "../../engine/plan-page.ts";
import { checkString } from "../../errors/check-options.ts";
import { type TranslateOptions, translateToText } from "../../helpers/i18n/translate.ts";
import type { Catalog } from "../../lookup/catalog.ts";
import type { FormatRegistry } from "../../lookup/formats.ts";
import type { Template } from "../../lookup/template.ts";
import type { HelperSet } from "../../rendering/helper-set.ts";
import { renderPage } from "../../rendering/page.ts";
import type { PartialOptions } from "../../rendering/partials/render-call.ts";
import { entryOf } from "../../support/entry-of.ts";
import type { FastifyExchange } from "../reply/exchange.ts";
import {
  inOrder,
  negotiate,
  negotiateNamed,
  notAcceptable,
  noVariantAcceptable,
} from "../reply/negotiate.ts";
import {
  chooseFormat,
  type ReplyJob,
  type ReplyRenderOptions,
  replyJob,
  sendJob,
} from "../reply/render-reply.ts";
import { scopeOf } from "../reply/view-paths.ts";
import {
  type ControllerClass,
  declaredLayoutOf,
  foldersOf,
  helpersOf,
  templateOfAction,
} from "./declarations.ts";
import { partialTemplate, type TemplateMaker } from "./made-templates.ts";

const NO_OPTIONS: ReplyRenderOptions = Object.freeze({});

/** A promise only if the response has to wait for something. */
type Sending = Promise<void> | undefined;

/** Renders for one action: in its controller's folders, with its helpers, and in its layout. */
export class ActionRenderer {
  readonly engine: Engine;
  /** The format that `respondTo` has chosen. */
  format: string | undefined = undefined;
  private readonly exchange: FastifyExchange;
  private readonly action: string;
  private readonly controllerClass: ControllerClass;
  private readonly profile: Profile;

  constructor(exchange: FastifyExchange, controllerClass: ControllerClass, action: string) {
    this.exchange = exchange;
    this.action = action;
    this.controllerClass = controllerClass;
    this.engine = Engine.of(exchange.reply.server.views);
    this.profile = profileOf(controllerClass, this.engine.helpers);
  }

  get formats(): FormatRegistry {
    return this.engine.loader.formats;
  }

  /** Sends the action's own template. After a verb such as POST, an action with no template and no assigns gets a 204. */
  sendOwn(assigns: object | undefined): Sending {
    return this.inScope((scope) => {
      const { reply } = this.exchange;
      const { folders } = this.profile;
      const name = this.ownTemplate(scope.lookup.catalog);
      if (name === undefined && assigns === undefined && !/^(GET|HEAD)$/.test(reply.request.method))
        return void reply.code(reply.statusCode === 200 ? 204 : reply.statusCode).send();
      // With its folder, the name cannot find a template at the top that has nothing to do with the action.
      const job = this.job(name ?? `${folders[0] ?? ""}/${this.action}`, assigns, NO_OPTIONS);
      job.chooseFormat = chooseOwnFormat;
      job.noVariant = noVariantAcceptable;
      return sendJob(scope, job);
    });
  }

  send(subject: string | Template, assigns: object | undefined, options: ReplyRenderOptions): Sending {
    return this.inScope((scope) => {
      const job = this.job(subject, assigns, options);
      job.chooseFormat = chooseFormat;
      return sendJob(scope, job);
    });
  }

  /** Sends a partial in the best of the formats that it has. Records are rendered as HTML. */
  async sendPartial(
    partial: PartialOptions,
    make: TemplateMaker,
    options: ReplyRenderOptions,
  ): Promise<void> {
    const { reply } = this.exchange;
    const scope = await this.scope();
    const format =
      options.format ??
      this.format ??
      negotiateNamed(reply, this.formatsOf(partial, scope), this.formats, options.status);
    await sendJob(scope, this.job(make(format, this.formats), undefined, options));
  }

  async toText(
    subject: string | PartialOptions,
    assigns: object | undefined,
    options: ReplyRenderOptions,
  ): Promise<string> {
    const template =
      typeof subject === "string"
        ? subject
        : partialTemplate(subject)(options.format ?? "html", this.formats);
    // What is rendered for the inside of a JSON or XML response is rarely in that format itself.
    const job = { ...this.job(template, assigns, options), options: this.withLayout(template, options) };
    return (await renderPage(planPage(await this.scope(), job))).text;
  }

  /** The locale is chosen on each call, because the action may change what it depends on. */
  translate(key: string, values: object | undefined, options: TranslateOptions | undefined): string {
    const path = [...this.profile.folders.slice(0, 1), this.action].join("/");
    return translateToText(renderWithoutPage(this.engine, this.exchange), path, key, values, options);
  }

  /** The best of some formats for the request. */
  choose(formats: readonly string[]): string {
    return chooseOrRefuse(this.exchange, formats, this.formats);
  }

  private formatsOf({ partial }: PartialOptions, { lookup }: Scope): string[] {
    const finder = lookup.finder({
      prefixes: this.profile.folders,
      format: "html",
      locale: undefined,
      variant: undefined,
    });
    const paths = typeof partial === "string" ? finder.partialPaths(partial, "") : [];
    const formats = paths.flatMap((path) => lookup.catalog.all(path)).map(({ source }) => source.format);
    return formats.length === 0 ? ["html"] : [...new Set(formats)];
  }

  private scope(): Scope | Promise<Scope> {
    const { helpers } = this.profile;
    const withHelpers = ({ lookup, settings }: Scope): Scope => ({ lookup, settings, helpers });
    const scope = scopeOf(this.exchange.reply, this.engine);
    return scope instanceof Promise ? scope.then(withHelpers) : withHelpers(scope);
  }

  private inScope(send: (scope: Scope) => Sending): Sending {
    const scope = this.scope();
    return scope instanceof Promise ? scope.then(send) : send(scope);
  }

  private ownTemplate(catalog: Catalog): string | undefined {
    const { action, profile } = this;
    const names = entryOf(profile.ownTemplates, catalog, () => new Map());
    return entryOf(names, action, () => templateOfAction(action, profile.folders, catalog));
  }

  private job(
    subject: string | Template,
    assigns: object | undefined,
    options: ReplyRenderOptions,
  ): ReplyJob {
    const laidOut = this.withLayout(subject, options);
    const settled =
      this.format === undefined ? laidOut : { ...laidOut, format: options.format ?? this.format };
    return replyJob(this.exchange, subject, assigns, settled, this.profile.folders);
  }

  private withLayout(subject: string | Template, options: ReplyRenderOptions): ReplyRenderOptions {
    if (options.layout !== undefined || typeof subject !== "string" || isPartialName(subject)) return options;
    const declared = declaredLayoutOf(this.controllerClass, this.action);
    if (declared === undefined) return options;
    const layout =
      (typeof declared === "function" ? declared(this.exchange.controller as never) : declared) ?? undefined;
    if (layout !== undefined && layout !== false)
      checkString(layout, `The layout of ${this.controllerClass.name}`);
    return { ...options, layout };
  }
}

function chooseOrRefuse(
  { reply }: FastifyExchange,
  formats: readonly string[],
  registry: FormatRegistry,
): string {
  const format = negotiate(reply, formats, registry);
  if (format === undefined) throw notAcceptable(formats);
  return format;
}

/** The `chooseFormat` of an action's own template, which heeds `Accept` even if it has only one format. */
function chooseOwnFormat(this: ReplyJob, formats: readonly string[], registry: FormatRegistry): string {
  return chooseOrRefuse(this.exchange, inOrder(formats, registry), registry);
}

function isPartialName(name: string): boolean {
  return name.includes("_") && /(?:^|\/)_[^/]*$/.test(name);
}

/** What a class declares, worked out once for all of its requests. */
interface Profile {
  readonly folders: readonly string[];
  /** The helpers of an engine, with the class's own on top. */
  readonly helpers: HelperSet;
  /** The name of each action's own template. */
  readonly ownTemplates: WeakMap<Catalog, Map<string, string | undefined>>;
}

const profiles = new WeakMap<HelperSet, WeakMap<ControllerClass, Profile>>();

function profileOf(controller: ControllerClass, base: HelperSet): Profile {
  const byClass = entryOf(profiles, base, () => new WeakMap());
  return entryOf(byClass, controller, () => {
    for (const own of helpersOf(controller)) rankHelpers(undefined, own);
    const helpers = helpersOf(controller).reduce((set: HelperSet, own) => set.with(own), base);
    return { folders: foldersOf(controller), helpers, ownTemplates: new WeakMap() };
  });
}
