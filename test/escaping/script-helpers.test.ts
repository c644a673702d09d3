import helmet from "@fastify/helmet";
import Fastify from "fastify";
import actionView from "fastify-action-view";
import { describe, expect, onTestFinished, test } from "vitest";
import { failureOf, renderErb, sleep, viewsOf } from "../support/project.ts";

const wrapped = (code, attributes = "") => `<script${attributes}>\n//<![CDATA[\n${code}\n//]]>\n</script>`;

describe("j in a js template", () => {
  const renderJs = async (source, assigns) => {
    const files = {
      "views/posts/show.js.erb": source,
      "views/posts/_row.html.erb": '<p id="a"><%= await v %></p>\n',
    };
    return (await viewsOf(files)).render("posts/show", assigns, { format: "js" });
  };

  test("escapes text for JavaScript and then for HTML, as Rails does", async () => {
    expect(await renderJs("<%= j(v) %>|<%== j(v) %>|<%= j(null) %>", { v: "'</a>\r\n`$\\" })).toBe(
      "\\&#39;&lt;\\/a&gt;\\n\\`\\$\\\\|\\'<\\/a>\\n\\`\\$\\\\|",
    );
  });

  test.each([["<"], [sleep(2, "<")]])("keeps a partial's markup, ready or not", async (v) => {
    expect(await renderJs('"<%= j(render("row")) %>"', { v })).toBe('"<p id=\\"a\\">&lt;<\\/p>\\n"');
  });

  test("escapes the text in an array of markup", async () => {
    expect(await renderJs(`<%= j([raw("<i id='a'>"), "<"]) %>`)).toBe("<i id=\\'a\\'>&lt;");
  });
});

describe("javascriptTag", () => {
  test.each([
    ['<%= javascriptTag("a < b", { defer: true }) %>', wrapped("a < b", ' defer="defer"')],
    [`<%= javascriptTag("a = '</script><!--'") %>`, wrapped("a = '\\u003c/script>\\u003c!--'")],
    ["<%= javascriptTag(() => { %>go(<%= v %>, '<%= v %>')<% }) %>", wrapped(`go("\\u0027", '\\u0027')`)],
    [
      '<%= javascriptTag({ type: "module" }, async () => { %>go(<%= await v %>)<% }) %>',
      wrapped('go("\\u0027")', ' type="module"'),
    ],
    [
      "<% const code = () => { %>go(<%= v %>)<% } %><%= view.javascriptTag(code) %>",
      wrapped('go("\\u0027")'),
    ],
    [
      '<%= javascriptTag({ type: "application/json" }, () => { %><%= [1] %><% }) %>',
      '<script type="application/json">[1]</script>',
    ],
    ['<% provide("a", v) %><%= javascriptTag(yield("a")) %>', wrapped('"\\u0027"')],
    ['<%= javascriptTag("go()", { nonce: true }) %>', wrapped("go()")],
  ])("%s", async (template, expected) => {
    expect(await renderErb(template, { v: "'" })).toBe(expected);
  });

  test("says how it is called", async () => {
    const error = await failureOf(renderErb("<%= javascriptTag({ defer: true }) %>"));
    expect(error).toMatchObject({ code: "AV_INVALID_ARGUMENT", reason: expect.stringContaining("a block") });
  });

  test("carries the request's nonce unless it is told otherwise", async () => {
    const page = "<%= [undefined, true, false, 'own'].map((nonce) => javascriptTag('go()', { nonce })) %>";
    const app = Fastify();
    onTestFinished(() => app.close());
    await app.register(helmet, { enableCSPNonces: true });
    await app.register(actionView, { engine: await viewsOf({ "views/a.html.erb": page }) });
    app.get("/", (_request, reply) => reply.render("a"));
    const { body, headers } = await app.inject("/");
    const nonce = ` nonce="${/script-src [^;]*'nonce-(\w+)'/.exec(headers["content-security-policy"])[1]}"`;
    expect(body).toBe([nonce, nonce, "", ' nonce="own"'].map((each) => wrapped("go()", each)).join(""));
  });
});
