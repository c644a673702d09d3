export { translate, translate as t } from "./translate.ts";
