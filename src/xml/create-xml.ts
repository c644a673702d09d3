import { Output } from "../output/output.ts";
import { Pace } from "../output/pace.ts";
import { builderFor } from "./builder.ts";
import { Document } from "./document.ts";
import { Serializer } from "./serializer.ts";
import type { XmlBuilder } from "./xml-builder.ts";

export interface XmlOptions {
  /** Spaces for each level. By default 0, which also leaves out line breaks. */
  readonly indent?: number;
  /** The level at which the document starts. */
  readonly margin?: number;
}

/**
 * Makes an XML builder that needs no template.
 *
 * @example
 * const xml = createXml();
 * xml.greeting("Hello", { lang: "en" });
 * xml.$target(); // <greeting lang="en">Hello</greeting>
 */
export function createXml({ indent = 0, margin = 0 }: XmlOptions = {}): XmlBuilder {
  return builderFor(new Document(new Serializer(new Output(), indent, margin), new Pace(false)));
}
