export { AttributeList } from "./names.ts";
