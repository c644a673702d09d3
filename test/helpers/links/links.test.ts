import { expect, test } from "vitest";
import { failureOf } from "../../support/project.ts";
import { serve } from "../../support/server.ts";
import { Comment, Post, print } from "../print.ts";

const post = new Post({ id: 1 });
const comment = new Comment({ id: 2, toString: () => "<Hi>" });

test.each([
  ['linkTo("x", post)', '<a href="/posts/1">x</a>'],
  ['linkTo(["edit", post, comment], async () => "<")', '<a href="/posts/1/comments/2/edit">&lt;</a>'],
  ["linkTo(comment)", '<a href="/comments/2">&lt;Hi&gt;</a>'],
  ['linkTo("x", new URL("https://example.com/?a&b"))', '<a href="https://example.com/?a&amp;b">x</a>'],
  ['linkTo("x", "javascript:go()")', '<a href="about:invalid">x</a>'],
  ['linkTo("x", h("javascript:go()"))', '<a href="about:invalid">x</a>'],
  ['linkTo("x", raw("javascript:go()"))', '<a href="javascript:go()">x</a>'],
  ['linkTo("x", null)', "<a>x</a>"],
  ['isCurrentPage("/")', "false"],
  [
    'mailTo(["a@example.com", "b@example.com?bcc=c"], "x", { cc: ["d@e", "f@g"] })',
    '<a href="mailto:a@example.com,b@example.com%3Fbcc%3Dc?cc=d%40e%2Cf%40g">x</a>',
  ],
  [
    'mailTo("a@example.com", "x", { subject: "\\ud800" })',
    '<a href="mailto:a@example.com?subject=%EF%BF%BD">x</a>',
  ],
  [
    'buttonTo("<Save>", post)',
    '<form class="button_to" method="post" action="/posts/1"><input type="hidden" name="_method" value="patch" autocomplete="off" /><button type="submit">&lt;Save&gt;</button></form>',
  ],
  [
    'buttonTo("x", "javascript:go()")',
    '<form class="button_to" method="post" action="about:invalid"><button type="submit">x</button></form>',
  ],
  [
    'buttonTo("x", false, { method: "dialog" })',
    '<form class="button_to" method="dialog"><button type="submit">x</button></form>',
  ],
])("%s", async (expression, html) => {
  expect(await print(expression, { post, comment })).toBe(html);
});

test("a method that no form can have is refused", async () => {
  expect((await failureOf(print('buttonTo("x", "/", { method: "destroy" })'))).message).toContain(
    'method "destroy"',
  );
});

async function serveExpression(expression) {
  const setUp = (app) =>
    app.all("/*", (request, reply) => reply.render("page", { origin: `http://${request.host}` }));
  return (await serve({ "views/page.html.erb": `<%= ${expression} %>` }, setUp)).fetchText;
}

test.each([
  ["/posts?page=2", '"/posts"', true],
  ["/posts/", '"/posts"', true],
  ["/", '"/"', true],
  ["/posts/1", '"/posts"', false],
  ["/caf%C3%A9", '"/café"', true],
  ["/posts?b=2&a=1", '"/posts?a=1&b=2"', true],
  ["/posts?page=2", '"/posts?page=3"', false],
  ["/posts?page=2", '"/posts", { checkParameters: true }', false],
  ["/posts", 'origin + "/posts"', true],
  ["/posts", '"https://example.com/posts"', false],
  ["/posts", '"/posts#top"', false],
  ["/posts", '"http://["', false],
])("at %s, isCurrentPage(%s) is %s", async (path, args, expected) => {
  const fetchText = await serveExpression(`isCurrentPage(${args})`);
  expect((await fetchText(path)).body).toBe(String(expected));
});

test("linkToUnlessCurrent links to the same URL from a POST", async () => {
  const fetchText = await serveExpression('linkToUnlessCurrent("A", "/a")');
  expect((await fetchText("/a")).body).toBe("A");
  expect((await fetchText("/a", { method: "POST" })).body).toBe('<a href="/a">A</a>');
});

test("a link without a target leads to the current path, which never names another host", async () => {
  const fetchText = await serveExpression('linkTo("A")');
  expect((await fetchText("/a?b=1")).body).toBe('<a href="/a">A</a>');
  expect((await fetchText("//example.com/a")).body).toBe('<a href="/example.com/a">A</a>');
});
