import { Controller } from "fastify-action-view";
import { parse } from "parse5";
import { request } from "undici";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeFiles } from "../../support/project.ts";
import { serve } from "../../support/server.ts";
import { follow } from "../../support/stream.ts";

const ALL = { errorPage: true, explorer: true, liveReload: true };
const browser = { headers: { accept: "text/html" } };
const files = {
  "layouts/application.html.erb": "<!DOCTYPE html><%= yield %>",
  "layouts/print.html.erb": "<%= yield %>",
  "views/posts/index.html.erb": '<h1>\n<%= render("card", { title: "t" }) %>',
  "views/posts/show.html.erb": "<%# locals: (post: Post, compact = false) %>",
  "views/posts/_card.html.erb": "<script>secret()</script>\n<%= titel %>",
  "views/fine.html.erb": "<%= await 1 %>",
};

class PostsController extends Controller {
  static layout = { name: "print", only: ["show"] };
}

function routes(app) {
  app.resources("posts", PostsController);
  app.get("/fine", (request, reply) =>
    reply.render("fine", {}, { stream: "stream" in request.query, layout: request.query.layout }),
  );
}

const textOf = (node) =>
  node.value ??
  (node.childNodes ?? [])
    .map(textOf)
    .join(/^(tr|tbody)$/.test(node.tagName) ? (node.tagName === "tr" ? " | " : "\n") : "");

test("the error page has the suggestion, the source and the chain, all as text", async () => {
  const { fetchText } = await serve(files, routes, ALL);
  const { status, body } = await fetchText("/posts", browser);
  expect(status).toBe(500);
  expect(body).not.toContain("<script>secret");
  expect(textOf(parse(body))).toMatch(
    /Did you mean "title"\?.*_card\.html\.erb:2:5<script>secret\(\)<\/script><%= titel %>Rendered from.*index\.html\.erb:2:5/s,
  );
  expect((await fetchText("/posts")).body).not.toContain("titel");
});

test("the explorer shows routes, layouts, locals and who renders whom", async () => {
  const { fetchText, dir } = await serve(files, routes, ALL);
  const text = textOf(parse((await fetchText("/_views")).body)).replaceAll(`${dir}/`, "");
  expect(text).toContain("postPath(id) | GET | /posts/:id | PostsController#show");
  expect(text).toContain(
    "PostsController | posts, application | layouts/application.html.erb for indexlayouts/print.html.erb for show",
  );
  expect(text).toContain("views/posts/show.html.erb | post: Post, compact = false |");
  expect(text).toContain("views/posts/index.html.erb |  | views/posts/_card.html.erb |");
  expect(text).toContain("views/posts/_card.html.erb |  |  | views/posts/index.html.erb");
});

test.each([
  ["they are not asked for", undefined, {}],
  ["NODE_ENV is production", "production", ALL],
])("the tools are off when %s", async (_name, env, options) => {
  vi.stubEnv("NODE_ENV", env);
  onTestFinished(() => vi.unstubAllEnvs());
  const { fetchText } = await serve(files, routes, options);
  expect((await fetchText("/posts", browser)).body).not.toContain("titel");
  expect((await fetchText("/_views")).status).toBe(404);
  expect((await fetchText("/fine")).body).toBe("<!DOCTYPE html>1");
});

test("live reload adds its script to whole pages, streamed ones too, and not to fragments", async () => {
  const { fetchText } = await serve(files, routes, ALL);
  for (const path of ["/fine", "/fine?stream"]) {
    expect((await fetchText(path)).body).toMatch(
      /^<!DOCTYPE html>1<script src="\/_views\/reload\.js\?[\w-]+"><\/script>$/,
    );
  }
  expect((await fetchText("/fine?layout=print")).body).toBe("1");
});

test("live reload tells of a change, and does not keep the app from closing", async () => {
  const { app, dir, origin } = await serve(files, routes, ALL);
  const events = follow((await request(`${origin}/_views/changes`)).body);
  await events.until("data:");
  writeFiles(dir, { "views/new/page.html.erb": "" });
  await vi.waitFor(() => expect(new Set(events.soFar.match(/data: .*/g)).size).toBeGreaterThan(1), 10_000);
  await app.close();
  await events.whole.catch(() => {});
});
