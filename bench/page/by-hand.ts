import { escapeHtml as h } from "../../src/escaping/escape.ts";
import type { PageData } from "../data.ts";

/** The limit: one function with no lookup, layout, partial or URL check, and the engine's own escaping. */
export function pageByHand({ title, links, cards }: PageData): string {
  let html = `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>${h(title)}</title></head><body><nav>`;
  for (const link of links) html += `<a href="${h(link.url)}">${h(link.label)}</a>`;
  html += `</nav><main><h1>${h(title)}</h1>`;
  for (const card of cards) {
    html += `<article class="card" id="card-${card.id}"><h2><a href="${h(card.url)}">${h(card.title)}</a></h2><p class="byline">By ${h(card.author)} on ${h(card.date)}</p><p class="summary">${h(card.summary)}</p><ul class="tags">`;
    for (const tag of card.tags) html += `<li>${h(tag)}</li>`;
    html += "</ul></article>";
  }
  return `${html}</main></body></html>`;
}
