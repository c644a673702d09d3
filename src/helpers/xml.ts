export { toXml } from "../xml/to-xml.ts";
