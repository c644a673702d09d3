import type { Folder } from "../engine/options.ts";
import type { RenderOptions } from "../engine/render-options.ts";
import type { RenderArguments, TemplateName } from "../engine/template-types.ts";
import type { Views } from "../engine/views.ts";
import type { UrlTarget } from "../urls/url-for.ts";
import type { FreshWhenOptions } from "./reply/fresh-when.ts";
import type { ReplyLocals } from "./reply/locals.ts";
import type { RedirectOptions } from "./reply/redirect.ts";
import type { ReplyRenderOptions } from "./reply/render-reply.ts";
import type { FileData, SendDataOptions } from "./reply/send-data.ts";
import type { ResourceRouter } from "./routing/resource-options.ts";

declare module "fastify" {
  interface FastifyInstance {
    /** The view engine of this scope. */
    readonly views: Views;
    /** Adds the routes of a collection: index, new, create, show, edit, update and destroy. */
    resources: ResourceRouter<this>["resources"];
    /** Adds the routes of a thing that there is one of, and that has no id. */
    resource: ResourceRouter<this>["resource"];
  }

  interface FastifyContextConfig {
    /** Names the route: `about` gives templates and controllers `aboutPath()` and `aboutUrl()`. */
    as?: string;
    /** Whether the route takes HTML forms, with nested fields and `_method`. By default, only a controller's do. */
    forms?: boolean;
  }

  interface FastifyReply {
    /** Data for every render on this reply. The assigns of a render win over it. */
    locals: ReplyLocals;
    /** Renders a template and sends it. Return the result from the handler. */
    render<Name extends string, Format extends string = never, Fragment extends string = never>(
      name: TemplateName<Name>,
      ...rest: RenderArguments<Name, Format, ReplyRenderOptions, ReplyLocals, Fragment>
    ): this;
    /** Renders a template with this reply's locals, and sends nothing. */
    renderToString<Name extends string, Format extends string = never, Fragment extends string = never>(
      name: TemplateName<Name>,
      ...rest: RenderArguments<Name, Format, RenderOptions, ReplyLocals, Fragment>
    ): Promise<string>;
    /** Redirects to a path or a record, with any flash messages. Another host needs `allowOtherHost`. */
    redirectTo(target: UrlTarget, options?: RedirectOptions): this;
    /** Sends a file to download. */
    sendData(data: FileData, options?: SendDataOptions): this;
    /** Says what the response depends on, so that a client that has it gets a 304 and nothing is rendered. */
    freshWhen(options: FreshWhenOptions): this;
    /** Has this reply look up templates in more folders, ahead of the others. */
    prependViewPath(folders: Folder | readonly Folder[]): void;
  }
}
