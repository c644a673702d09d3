export type { PageUpdate, UpdateTarget } from "../../helpers/turbo/page.ts";
export type { RedirectTargetOptions } from "../../urls/redirect-target.ts";
export type { UrlForOptions, UrlTarget } from "../../urls/url-for.ts";
export type { UrlOptions } from "../../urls/url-suffix.ts";
export type { FreshWhenOptions } from "../reply/fresh-when.ts";
export type { Status } from "../reply/status.ts";
export type {
  Nesting as ResourceNesting,
  ResourceOptions,
  ResourceRouter,
  Verbs as ActionVerbs,
} from "../routing/resource-options.ts";
export { Controller } from "./controller.ts";
export type { ControllerClass, ControllerLayout, LayoutChoice, LayoutName } from "./declarations.ts";
export type { ActionHandler } from "./dispatch.ts";
export type { ControllerRenderOptions, FormatHandlers, RedirectOptions, ResponseOptions } from "./options.ts";
export type { Params } from "./params.ts";
