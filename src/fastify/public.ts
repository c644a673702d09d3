export type { RequestGetters } from "../helpers/request-getters.ts";
export type { Flash } from "../rendering/view-request.ts";
