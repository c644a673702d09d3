import { runInNewContext } from "node:vm";
import { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { failureOf, viewsOf } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const PARTIAL = {
  "views/posts/_row.html.erb": "<li><%= await row %></li>",
  "layouts/application.html.erb": "[<%= yield %>]",
};
const update = (body) => `export default async function (page, data, view) { ${body} }`;

async function render(body, format, assigns = {}) {
  const views = await viewsOf({ ...PARTIAL, "views/posts/create.rjs.ts": update(body) });
  return views.render("posts/create", assigns, { format });
}

test("prints Turbo Streams, with text escaped and partials in order", async () => {
  const body = `
    page.insertHtml("bottom", "list", { partial: "row", collection: [Promise.resolve("<"), 2] });
    await 0;
    page.replaceHtml('a"b', "<b>");
    page.replace(new (class Post { id = 1 })(), view.raw("<b>"));
    page.remove("x", "y");`;
  expect((await render(body, "turbo_stream")).split("\n")).toEqual([
    '<turbo-stream action="append" target="list"><template><li>&lt;</li><li>2</li></template></turbo-stream>',
    '<turbo-stream action="update" target="a&quot;b"><template>&lt;b&gt;</template></turbo-stream>',
    '<turbo-stream action="replace" target="post_1"><template><b></template></turbo-stream>',
    '<turbo-stream action="remove" target="x"></turbo-stream>',
    '<turbo-stream action="remove" target="y"></turbo-stream>',
    "",
  ]);
});

test("records render their own partials", async () => {
  const body = 'page.replaceHtml("a", [{ toPartialPath: () => "posts/row", toString: () => "one" }, "<"])';
  expect(await render(body, "turbo_stream")).toContain("<template><li>one</li>&lt;</template>");
});

test("values reach a script as data", async () => {
  const value = JSON.parse('{"__proto__":{"a":1},"text":"</script>\\u2028\\"\\\\"}');
  const script = await render(
    'page.assign("got", data.value); page.call("list.push", data.value.text, 1)',
    "js",
    { value },
  );
  const window = { list: [] };
  runInNewContext(script, window);
  expect([JSON.stringify(window.got), window.list]).toEqual([JSON.stringify(value), [value.text, 1]]);
  expect(script).not.toContain("<");
});

test.each([
  ['page.hide("a")', "turbo_stream", "Turbo Streams have no hide"],
  ['page.insertHtml("middle", "a", "b")', "js", "The position must be"],
  ['page.replaceHtml("a", { template: "posts/create" })', "js", "The content must be"],
  ["page.remove(undefined)", "js", "needs the id of an element"],
  ['page.call("go(); more")', "js", "is not the name of a function"],
  ['page.assign("a", Promise.resolve())', "js", "await a promise"],
  ['page.redirectTo("javascript:go()")', "js", "can run script"],
  ['page.redirectTo("//example.org")', "js", "allowOtherHost"],
  ["page.delay(1, async () => {})", "js", "cannot be async"],
])("%s is an error in %s", async (body, format, message) => {
  const error = await failureOf(render(body, format));
  expect([error.message, error.file]).toEqual([
    expect.stringContaining(message),
    expect.stringContaining("create.rjs.ts"),
  ]);
});

test("a template and renderUpdate both answer in the format that is asked for", async () => {
  class PostsController extends Controller {
    show() {
      this.renderUpdate((page) => page.replace("a", { partial: "row", object: 1 }));
    }
  }
  const files = {
    ...PARTIAL,
    "views/posts/index.rjs.ts": update('page.replace("a", { partial: "row", object: 1 })'),
  };
  const { fetchText } = await serve(files, (app) => app.resources("posts", PostsController));
  for (const path of ["/posts", "/posts/1"]) {
    const get = (accept) => fetchText(path, { headers: { accept } });
    expect((await get("text/vnd.turbo-stream.html, text/html")).body).toMatch(
      /^<turbo-stream action="replace".*<li>1/,
    );
    const script = await get("*/*");
    expect([script.headers["content-type"], script.body]).toEqual([
      "text/javascript; charset=utf-8",
      expect.stringContaining("replaceWith(content)"),
    ]);
    expect((await fetchText(`${path}.js`)).body).toBe(script.body);
    expect((await get("text/html")).status).toBe(406);
  }
});
