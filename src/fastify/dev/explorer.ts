import type { Engine } from "../../engine/engine.ts";
import { displayPath } from "../../errors/source-location.ts";
import type { Template } from "../../lookup/template.ts";
import type { Route, RouteTable } from "../../urls/route-table.ts";
import type { HtmlBuilder } from "../../xml/builder/html-builder.ts";
import { type ControllerEntry, listControllers, listTemplates, type TemplateEntry } from "./inventory.ts";
import { previewsSection } from "./previews.ts";

/** The page at `/_views`. */
export function explorerPage(html: HtmlBuilder, { lookup }: Engine, { routes }: RouteTable): void {
  const controllers = listControllers(lookup, routes);
  const templates = listTemplates(lookup, controllers);
  html.h1("Views");
  html.nav(() => {
    for (const title of ["Routes", "Controllers", "Templates", "Previews"])
      html.a(title, { href: `#${title}` });
  });
  table(html, "Routes", ["Helper", "Verb", "Path", "Action"], () => {
    for (const route of routes) routeRow(html, route);
  });
  table(html, "Controllers", ["Controller or folder", "Seeks templates in", "HTML layout"], () => {
    for (const controller of controllers) controllerRow(html, controller);
  });
  table(html, "Templates", ["File", "Locals", "Renders", "Rendered by"], () => {
    for (const entry of templates) templateRow(html, entry, templates);
  });
  previewsSection(html, lookup);
}

function table(html: HtmlBuilder, title: string, columns: readonly string[], rows: () => void): void {
  html.h2(title, { id: title });
  html.table(() => {
    html.thead(() => html.tr(() => html.$each(columns, (column) => html.th(column))));
    html.tbody(rows);
  });
}

function routeRow(html: HtmlBuilder, { name, methods, url, params, controller, action }: Route): void {
  html.tr(() => {
    html.td(name && `${name}Path(${params.join(", ")})`);
    html.td(methods.join(", "));
    html.td(() => (methods.includes("GET") && !/[:*]/.test(url) ? html.a(url, { href: url }) : url));
    html.td(controller && `${controller.name}#${action}`);
  });
}

function controllerRow(html: HtmlBuilder, { name, folders, layouts }: ControllerEntry): void {
  html.tr(() => {
    html.td(name);
    html.td([...new Set([...folders, "application"])].join(", "));
    html.td(() => {
      for (const [layout, actions] of layouts) {
        html.div(() => {
          if (typeof layout === "string") html.$text(layout);
          else link(html, layout);
          if (layouts.size > 1) html.span(` for ${actions.join(", ")}`, { class: "soft" });
        });
      }
    });
  });
}

function templateRow(html: HtmlBuilder, entry: TemplateEntry, all: readonly TemplateEntry[]): void {
  const { template, locals, renders, rendersByValue } = entry;
  const links = (templates: readonly Template[]): void => {
    for (const each of templates) html.div(() => link(html, each));
  };
  html.tr({ id: nameOf(template) }, () => {
    html.td(nameOf(template));
    html.td(() => (template.error ? html.span(template.error.reason, { class: "alarm" }) : locals));
    html.td(() => {
      links(renders);
      if (rendersByValue) html.div("partials named at run time", { class: "soft" });
    });
    html.td(() =>
      links(all.filter((other) => other.renders.includes(template)).map((other) => other.template)),
    );
  });
}

function link(html: HtmlBuilder, template: Template): void {
  html.a(nameOf(template), { href: `#${encodeURI(nameOf(template))}` });
}

function nameOf({ source }: Template): string {
  return displayPath(source.file);
}
