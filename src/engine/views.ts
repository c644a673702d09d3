import type { Readable } from "node:stream";
import type { InlineOptions, RenderOptions } from "./render-options.ts";
import type { RenderArguments, TemplateName } from "./template-types.ts";

/**
 * A view engine, from `createViews` or `app.views`.
 *
 * @example
 * const html = await views.render("posts/show", { post });
 */
export interface Views {
  /** Renders a template in its layout. */
  render<Name extends string, Format extends string = never, Fragment extends string = never>(
    name: TemplateName<Name>,
    ...rest: RenderArguments<Name, Format, RenderOptions, unknown, Fragment>
  ): Promise<string>;
  /** Renders a template as a stream of UTF-8 chunks, which leave as they are ready and at the reader's speed. */
  stream<Name extends string, Format extends string = never, Fragment extends string = never>(
    name: TemplateName<Name>,
    ...rest: RenderArguments<Name, Format, RenderOptions, unknown, Fragment>
  ): Readable;
  /** Compiles and renders a template's text, which is code: never give it what a user wrote. It has no layout unless one is named. */
  renderInline(source: string, assigns?: object, options?: InlineOptions): Promise<string>;
  /** Renders a file outside the view folders, in the layout that a page would get. Never give it a path that a user chose. */
  renderFile(path: string | URL, assigns?: object, options?: RenderOptions): Promise<string>;
  /** Releases what the engine holds open. */
  close(): Promise<void>;
}
