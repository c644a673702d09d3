export { modelNameOf as givenModelName } from "./records.ts";
