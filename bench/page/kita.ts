import { escapeHtml } from "@kitajs/html";
import { jsx, jsxs } from "@kitajs/html/jsx-runtime";
import type { Card, Link, PageData } from "../data.ts";

// The calls that TypeScript emits for KitaJS's JSX. Kita escapes only where it is told to.
const Nav = ({ links }: { links: Link[] }) =>
  jsx("nav", {
    children: links.map((link) => jsx("a", { href: link.url, safe: true, children: link.label })),
  });

const PostCard = ({ card }: { card: Card }) =>
  jsxs("article", {
    class: "card",
    id: `card-${card.id}`,
    children: [
      jsx("h2", { children: jsx("a", { href: card.url, safe: true, children: card.title }) }),
      jsxs("p", {
        class: "byline",
        children: ["By ", escapeHtml(card.author), " on ", escapeHtml(card.date)],
      }),
      jsx("p", { class: "summary", safe: true, children: card.summary }),
      jsx("ul", {
        class: "tags",
        children: card.tags.map((tag) => jsx("li", { safe: true, children: tag })),
      }),
    ],
  });

export function kitaPage({ title, links, cards }: PageData): string {
  const head = jsxs("head", {
    children: [jsx("meta", { charset: "utf-8" }), jsx("title", { safe: true, children: title })],
  });
  const main = jsxs("main", {
    children: [jsx("h1", { safe: true, children: title }), cards.map((card) => PostCard({ card }))],
  });
  return `<!DOCTYPE html>${jsxs("html", { lang: "en", children: [head, jsxs("body", { children: [Nav({ links }), main] })] })}`;
}
