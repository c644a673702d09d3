export type { RequestGetters } from "../helpers/request-getters.ts";
export type { Flash } from "../rendering/view-request.ts";
export type { FlashMessages } from "./reply/flash.ts";
export type { FileData, SendDataOptions } from "./reply/send-data.ts";
export { csrfTokenOf } from "./routing/csrf-token-of.ts";
