export { type Markup, raw } from "../output/markup.ts";
export type { XmlAttributes } from "./attributes.ts";
export { createXml, type XmlOptions } from "./create-xml.ts";
export { type ToXmlOptions, toXml } from "./to-xml.ts";
export type { XmlBlock, XmlBuilder, XmlText } from "./xml-builder.ts";
