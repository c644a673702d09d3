import type { FastifyReply } from "fastify";
import { Engine } from "../../engine/engine.ts";
import { formatLocation, type SourceLocation } from "../../errors/source-location.ts";
import { TemplateError } from "../../errors/template-error.ts";
import type { ViewError } from "../../errors/view-error.ts";
import type { HtmlBuilder } from "../../xml/builder/html-builder.ts";
import { asDevPage } from "./dev-page.ts";

const MOST_CALLERS = 10;

/** A page that shows a failure: what to do about it, the source around it, and the templates that led there. */
export function errorPage(error: ViewError, reply: FastifyReply): string {
  // A message says what is wrong in its first sentence, and what to do in the rest.
  const reason = error instanceof TemplateError ? error.reason : error.message;
  const [problem = "", advice] = reason.split(/(?<=\.)\s+(?=[A-Z])(.*)/s);
  return asDevPage(reply, problem, (html) => {
    html.p(`${error.code} · ${reply.request.method} ${reply.request.url}`, { class: "soft" });
    html.h1(problem, { class: "alarm" });
    if (advice) html.p(advice, { class: "advice" });
    if (error instanceof TemplateError) chain(html, error, Engine.of(reply.server.views));
    if (error.code === "AV_TEMPLATE_RUNTIME" && error.cause instanceof Error) stack(html, error.cause);
  });
}

function chain(html: HtmlBuilder, error: TemplateError, { lookup }: Engine): void {
  const [place, ...callers] = error.chain;
  const textOf = (file: string): string | undefined =>
    lookup.catalog.templates.find(({ source }) => source.file === file)?.source.text;
  source(html, place!, error.source, 6);
  if (callers.length > 0) html.h2("Rendered from");
  for (const caller of callers.slice(0, MOST_CALLERS)) source(html, caller, textOf(caller.file), 1);
  if (callers.length > MOST_CALLERS) html.p(`… and ${callers.length - MOST_CALLERS} more`, { class: "soft" });
}

function source(html: HtmlBuilder, location: SourceLocation, text: string | undefined, around: number): void {
  html.div(() => html.code(formatLocation(location)));
  const { line, column = 1 } = location;
  if (line === undefined || text === undefined) return;
  const first = Math.max(1, line - around);
  const lines = text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .slice(first - 1, line + around);
  html.pre(() => {
    for (const [index, code] of lines.entries()) {
      const isHere = first + index === line;
      html.span({ class: { here: isHere }, data: { line: first + index } }, () => {
        const [, word = "", rest] = isHere ? (/^([\w$]+|.?)(.*)/su.exec(code.slice(column - 1)) ?? []) : [];
        html.$text(isHere ? code.slice(0, column - 1) : code);
        if (word) html.mark(word);
        html.$text(rest);
      });
    }
  });
}

function stack(html: HtmlBuilder, cause: Error): void {
  html.details(() => {
    html.summary("Stack trace", { class: "soft" });
    html.pre(() => {
      for (const frame of (cause.stack ?? "").split("\n")) html.span(frame);
    });
  });
}
