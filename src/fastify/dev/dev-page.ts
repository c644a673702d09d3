import type { FastifyReply } from "fastify";
import { raw } from "../../output/markup.ts";
import type { HtmlBuilder } from "../../xml/builder/html-builder.ts";
import { createHtml } from "../../xml/builder/html-builder.ts";

/** Takes the place of the app's own policy, which would forbid the inline style. */
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; script-src 'self'; connect-src 'self'; frame-src 'self'";

const STYLE = `
:root { color-scheme: light dark; --soft: light-dark(#6b6560, #a8a29e); --rule: light-dark(#e7e5e4, #3a3532);
  --panel: light-dark(#f7f6f4, #262321); --alarm: light-dark(#b91c1c, #fca5a5); --mark: light-dark(#fee2e2, #4c1d1d); }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 72rem; margin: 2.5rem auto; padding: 0 1.5rem;
  background: light-dark(#fff, #1a1817); }
h1 { font-size: 1.45rem; line-height: 1.3; margin: .25rem 0 1rem; overflow-wrap: anywhere; }
h2 { font-size: 1.05rem; margin: 2.25rem 0 .5rem; }
a { color: light-dark(#1d4ed8, #93c5fd); text-decoration: none; }
nav a { margin-right: 1.25rem; }
code, pre, td { font: 13px/1.6 ui-monospace, Menlo, Consolas, monospace; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .35rem 1rem .35rem 0; border-bottom: 1px solid var(--rule); }
th, .soft { color: var(--soft); font-weight: 500; }
tr:target { background: var(--panel); }
pre { background: var(--panel); border-radius: 6px; padding: .75rem 0; margin: .4rem 0 1.25rem; overflow-x: auto; }
details > pre { padding: .75rem 1rem; }
iframe { width: 100%; height: 14rem; border: 1px solid var(--rule); border-radius: 6px; background: #fff; resize: vertical; }
pre > span { display: block; padding: 0 1rem; min-width: max-content; }
pre > span::before { content: attr(data-line); display: inline-block; width: 4ch; margin-right: 2ch; text-align: right; color: var(--soft); }
pre > .here { background: var(--mark); }
mark { background: none; color: var(--alarm); font-weight: 700; text-decoration: underline wavy; }
.alarm { color: var(--alarm); }
.advice { border-left: 3px solid light-dark(#15803d, #86efac); padding: .4rem .9rem; background: var(--panel); white-space: pre-line; }
`;

/** Sets a reply's headers for a page of the development tools, and gives its body. */
export function asDevPage(reply: FastifyReply, title: string, body: (html: HtmlBuilder) => void): string {
  const html = createHtml();
  html.$doctype();
  html.html({ lang: "en" }, () => {
    html.head(() => {
      html.meta({ charset: "utf-8" });
      html.meta({ name: "viewport", content: "width=device-width, initial-scale=1" });
      html.title(title);
      html.style(raw(STYLE));
    });
    html.body(() => body(html));
  });
  reply.headers({
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": POLICY,
    "cache-control": "no-store",
  });
  return html.$target();
}
