import "./fastify/augment.ts";

export { createViews } from "./engine/engine.ts";
export type { Folder, ViewsOptions } from "./engine/options.ts";
export type { InlineOptions, RenderOptions } from "./engine/render-options.ts";
export type {
  FullName,
  HelperMethods,
  RenderArguments,
  RouteHelpers,
  SharedAssigns,
  TemplateName,
  Templates,
} from "./engine/template-types.ts";
export type { Views } from "./engine/views.ts";
export { MissingTemplateError } from "./errors/missing-template-error.ts";
export type { SourceFile, SourceLocation } from "./errors/source-location.ts";
export { TemplateError } from "./errors/template-error.ts";
export { ViewError, type ViewErrorCode } from "./errors/view-error.ts";
export type { HtmlAttributes } from "./escaping/html/attributes.ts";
export type { ReplyLocals } from "./fastify/augment.ts";
export * from "./fastify/controller/public.ts";
export type { DevOptions } from "./fastify/dev/options.ts";
export { type ActionViewOptions, actionView as default } from "./fastify/plugin.ts";
export type { ReplyRenderOptions } from "./fastify/reply/render-reply.ts";
export type { Handler, TemplateFunction, TemplateSource } from "./handlers/handler.ts";
export { type DeclaredEffects, withEffects } from "./handlers/with-effects.ts";
export * from "./helpers/assets/public.ts";
export * from "./helpers/cache/public.ts";
export type { DeferOptions } from "./helpers/defer.ts";
export * from "./helpers/markup/public.ts";
export * from "./helpers/text/public.ts";
export type { Block, BuiltInHelpers, Locals, View } from "./helpers/view.ts";
export type { PrecompiledViews } from "./lookup/bundle.ts";
export type { Format } from "./lookup/formats.ts";
export { isMarkup, type Language, type Markup, raw } from "./output/markup.ts";
export type { PendingMarkup, Rendered } from "./output/pending-markup.ts";
export type { Helpers } from "./rendering/helper-set.ts";
export type { Iteration } from "./rendering/partials/items.ts";
export type { Collection, PartialOptions } from "./rendering/partials/render-call.ts";
export type { RenderSettings } from "./rendering/settings.ts";
export type { RenderEvent, TemplateTiming } from "./rendering/timings.ts";
export type { RequestChoice, UrlSettings } from "./urls/settings.ts";
export type { HtmlBuilder } from "./xml/builder/html-builder.ts";
export type { XmlBuilder } from "./xml/builder/xml-builder.ts";
export type { Feed, FeedEntry } from "./xml/feeds/feed.ts";
export type { ToXmlOptions } from "./xml/to-xml/to-xml.ts";
