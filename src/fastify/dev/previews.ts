import type { FastifyInstance } from "fastify";
import { Engine } from "../../engine/engine.ts";
import type { Lookup } from "../../lookup/lookup.ts";
import type { Template } from "../../lookup/template.ts";
import type { HtmlBuilder } from "../../xml/builder/html-builder.ts";

const FOLDER = "previews/";

/** Whether a template is an example of a component. */
export function isPreview({ name, isPartial }: Template): boolean {
  return !isPartial && name.path.startsWith(FOLDER);
}

/** Serves each preview as a page, in `layouts/previews` if there is one, and else in the usual layout. */
export function addPreviewRoute(app: FastifyInstance): void {
  app.get<{ Params: { "*": string }; Querystring: { variant?: string; locale?: string } }>(
    `/_views/${FOLDER}*`,
    async (request, reply) => {
      const engine = Engine.of(app.views);
      await engine.refresh();
      const { catalog } = engine.lookup;
      const path = FOLDER + request.params["*"];
      const [template] = previewsOf(engine.lookup).filter(({ name }) => name.path === path);
      if (!template) return reply.callNotFound();
      const { variant, locale } = request.query;
      const layout = catalog.all("layouts/previews").length > 0 ? "previews" : undefined;
      reply.header("cache-control", "no-store");
      return reply.render(path, {}, { layout, variant, locale, format: template.source.format });
    },
  );
}

/** The part of the explorer that shows each preview above its source. */
export function previewsSection(html: HtmlBuilder, lookup: Lookup): void {
  html.h2("Previews", { id: "Previews" });
  const previews = previewsOf(lookup);
  if (previews.length === 0) html.p(`Each template under ${FOLDER} is shown here.`, { class: "soft" });
  for (const { name, source } of previews) {
    const details = Object.entries({ locale: name.locale, variant: name.variant }).filter(
      (detail): detail is [string, string] => detail[1] !== undefined,
    );
    const query = details.length > 0 ? `?${new URLSearchParams(details)}` : "";
    const url = `/_views/${name.path.split("/").map(encodeURIComponent).join("/")}${query}`;
    const title = [name.path.slice(FOLDER.length), ...details.map(([, value]) => value)].join(" ");
    html.h3(() => html.a(title, { href: url }));
    html.iframe({ src: url, title, loading: "lazy" });
    html.details(() => {
      html.summary("Source");
      html.pre(source.text);
    });
  }
}

function previewsOf({ catalog }: Lookup): Template[] {
  return catalog.templates.filter(isPreview).sort((a, b) => a.name.path.localeCompare(b.name.path));
}
