import "./fastify/augment.ts";

export type { ModuleExports, TemplateSource } from "./compiler/translation.ts";
export { createViews } from "./engine/engine.ts";
export type {
  Handler,
  ModuleHandler,
  TemplateContext,
  TemplateFunction,
  TemplateProgram,
} from "./engine/handler.ts";
export type { Folder, ViewsOptions } from "./engine/options.ts";
export type { InlineOptions, RenderOptions } from "./engine/render-options.ts";
export type {
  FragmentName,
  FragmentSelection,
  Fragments,
  FullName,
  HelperMethods,
  RenderArguments,
  SharedAssigns,
  TemplateName,
  Templates,
} from "./engine/template-types.ts";
export type { Views } from "./engine/views.ts";
export type { SourceFile, SourceLocation } from "./errors/source-location.ts";
export { TemplateError } from "./errors/template-error.ts";
export { MissingTemplateError, ViewError, type ViewErrorCode } from "./errors/view-error.ts";
export type { HtmlAttributes } from "./escaping/html/attributes.ts";
export { Controller } from "./fastify/controller/controller.ts";
export type {
  ControllerClass,
  ControllerLayout,
  LayoutChoice,
  LayoutName,
} from "./fastify/controller/declarations.ts";
export type { ActionHandler } from "./fastify/controller/dispatch.ts";
export type {
  ControllerRenderOptions,
  FormatHandlers,
  RedirectOptions,
  ResponseOptions,
} from "./fastify/controller/options.ts";
export type { DevOptions } from "./fastify/dev/options.ts";
export { type ActionViewOptions, actionView as default } from "./fastify/plugin.ts";
export * from "./fastify/public.ts";
export type { FreshWhenOptions } from "./fastify/reply/fresh-when.ts";
export type { ReplyLocals } from "./fastify/reply/locals.ts";
export type { ReplyRenderOptions } from "./fastify/reply/render-reply.ts";
export type { Status } from "./fastify/reply/status.ts";
export type {
  Nesting as ResourceNesting,
  ResourceOptions,
  ResourceRouter,
  Verbs as ActionVerbs,
} from "./fastify/routing/resource-options.ts";
export { type Routes, routesOf } from "./fastify/routing/routes-of.ts";
export { type DeclaredEffects, withEffects } from "./handlers/with-effects.ts";
export * from "./helpers/assets/public.ts";
export * from "./helpers/cache/public.ts";
export * from "./helpers/dates/public.ts";
export type { DeferOptions } from "./helpers/defer.ts";
export * from "./helpers/forms/public.ts";
export * from "./helpers/i18n/public.ts";
export * from "./helpers/links/public.ts";
export * from "./helpers/numbers/public.ts";
export type { Renderable } from "./helpers/render.ts";
export type { RenderSettings, RequestChoice, UrlSettings } from "./helpers/settings.ts";
export * from "./helpers/tags/public.ts";
export * from "./helpers/text/public.ts";
export * from "./helpers/turbo/public.ts";
export type { Block, BuiltInHelpers, Helpers, Locals, View } from "./helpers/view.ts";
export type { PrecompiledViews } from "./lookup/bundle.ts";
export type { Format } from "./lookup/formats.ts";
export { isMarkup, type Language, type Markup, raw } from "./output/markup.ts";
export type { PendingMarkup, Rendered } from "./output/pending-markup.ts";
export type { Iteration } from "./rendering/partials/items.ts";
export type { Collection, PartialOptions } from "./rendering/partials/render-call.ts";
export type { Slot } from "./rendering/partials/slots.ts";
export type { RenderEvent, TemplateTiming } from "./rendering/timings.ts";
export type { Params } from "./rendering/view-request.ts";
export type { RedirectTargetOptions } from "./urls/redirect-target.ts";
export type { RouteHelpers } from "./urls/route-helpers.ts";
export type { UrlForOptions, UrlTarget } from "./urls/url-for.ts";
export type { UrlOptions } from "./urls/url-suffix.ts";
export type { HtmlBuilder } from "./xml/builder/html-builder.ts";
export type { XmlBuilder } from "./xml/builder/xml-builder.ts";
export type { Feed, FeedEntry } from "./xml/feeds/feed.ts";
export type { ToXmlOptions } from "./xml/to-xml/to-xml.ts";
