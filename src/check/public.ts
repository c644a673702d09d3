export type { HelperMethods, RouteHelpers, SharedAssigns, Templates } from "../engine/template-types.ts";
