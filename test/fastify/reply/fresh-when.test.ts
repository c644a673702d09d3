import helmet from "@fastify/helmet";
import { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { writeFiles } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const FILES = {
  "views/posts/show.html.erb": "<%= count() %><%= render('part') %>",
  "views/posts/show.rss.erb": "<%= count() %>",
  "views/posts/_part.html.erb": "part",
  "views/posts/broken.html.erb": "<%= nothing %>",
};
const TIME = new Date("2024-05-01T10:00:00.500Z");

async function start() {
  const state = { renders: 0, etag: { id: 1n, tags: new Set(["a"]) } };
  class PostsController extends Controller {
    show() {
      this.freshWhen({ etag: state.etag, public: true });
      this.respondTo({ html: true, json: () => this.renderJson([1]) });
    }
  }
  const options = {
    helpers: { count: () => ++state.renders },
    locale: ({ query }) => query.locale,
    variant: ({ query }) => query.variant,
  };
  const setUp = async (app) => {
    await app.register(helmet, { enableCSPNonces: true });
    app.all("/", async ({ query: { name = "show", stream, status } }, reply) => {
      const options = { stream: stream !== undefined, status };
      return reply.freshWhen({ etag: state.etag, lastModified: TIME }).render(`posts/${name}`, {}, options);
    });
    app.resources("posts", PostsController);
  };
  const { fetchText, dir, logs } = await serve(FILES, setUp, options);
  const etagOf = async (path, headers) => (await fetchText(path, { headers })).headers.etag;
  return { state, fetchText, etagOf, dir, logs };
}

test.each(["/", "/?stream", "/posts/1", "/posts/1.json"])(
  "%s gives a 304 and renders nothing",
  async (path) => {
    const { state, fetchText, etagOf, logs } = await start();
    const etag = await etagOf(path);
    const { renders } = state;
    const { status, body, headers } = await fetchText(path, {
      headers: { "if-none-match": `"other", ${etag}` },
    });
    expect([status, body, headers.etag, state.renders, logs]).toEqual([304, "", etag, renders, []]);
    expect([headers["content-type"], headers["content-security-policy"]]).toEqual([undefined, undefined]);
    expect(headers["cache-control"]).toBe(
      `max-age=0, ${path.includes("posts") ? "public" : "private"}, must-revalidate`,
    );
  },
);

test("Last-Modified counts to the second, and only without an ETag to compare", async () => {
  const { fetchText } = await start();
  const since = (await fetchText("/")).headers["last-modified"];
  const status = async (headers) => (await fetchText("/", { headers })).status;
  expect(await status({ "if-modified-since": since })).toBe(304);
  expect(await status({ "if-modified-since": "Wed, 01 May 2024 09:59:59 GMT" })).toBe(200);
  expect(await status({ "if-modified-since": "soon" })).toBe(200);
  expect(await status({ "if-modified-since": since, "if-none-match": '"old"' })).toBe(200);
});

test("the ETag changes with the format, locale, variant, data and any template", async () => {
  const { state, etagOf, dir } = await start();
  const etags = [await etagOf("/"), await etagOf("/?locale=fr"), await etagOf("/?variant=phone")];
  etags.push(await etagOf("/", { accept: "application/rss+xml" }));
  state.etag.tags.add("b");
  etags.push(await etagOf("/"));
  writeFiles(dir, { "views/posts/_part.html.erb": "changed" });
  etags.push(await etagOf("/"));
  expect(new Set(etags).size).toBe(6);
});

test("servers with the same templates agree on the ETag", async () => {
  expect(await (await start()).etagOf("/")).toBe(await (await start()).etagOf("/"));
});

test("errors, other statuses and other verbs get no validators", async () => {
  const { fetchText } = await start();
  const always = { "if-none-match": "*" };
  const responses = [
    await fetchText("/?name=broken"),
    await fetchText("/?status=gone", { headers: always }),
    await fetchText("/", { method: "POST", headers: always }),
  ];
  expect(responses.map(({ status }) => status)).toEqual([500, 410, 200]);
  expect(responses.flatMap(({ headers }) => headers.etag ?? [])).toEqual([]);
});

test("a value that would never change the ETag is refused", async () => {
  const { state, fetchText } = await start();
  for (state.etag of [Promise.resolve(1), () => 1, new WeakMap()])
    expect((await fetchText("/")).body).toContain("AV_INVALID_ARGUMENT");
});
