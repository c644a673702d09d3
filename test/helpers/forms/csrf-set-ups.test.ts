import { describe, expect, test } from "vitest";
import { sleep } from "../../support/project.ts";
import { sampleOf } from "../../support/sample.ts";
import { serve } from "../../support/server.ts";
import { protect, SET_UPS } from "./csrf-set-ups.ts";

const FILES = {
  "views/form.html.erb": '<p>First</p><% await sleep(1) %><%= formTag("/") %>',
  "views/own.html.erb": '<%= formTag("/", { authenticityToken: own }) %>',
  "views/both.html.erb":
    '<%= formTag("/", { authenticityToken: own }) %><%= formTag("/") %><input name="_csrf" value="<%= another() %>">',
  "views/cached.html.erb": '<% cache("k", () => { %><input name="_csrf" value="<%= another() %>"><% }) %>',
  "views/late.html.erb":
    '<p>First</p><% await sleep(5) %><input name="_csrf" value="<%= reply.generateCsrf({ userInfo: "ann" }) %>">',
  "views/search.html.erb": '<%= formTag("/", { method: "get" }) %>',
};
const MODIFIED = new Date("2024-05-01T10:00:00Z");

const tokensIn = ({ body }) =>
  Array.from(body.matchAll(/name="_csrf" value="([^"]+)"/g), ([, token]) => token);

async function start(options, { stream = false, settings = { csrfUserInfo: options.getUserInfo } } = {}) {
  const setUp = async (app) => {
    app.addHook("onRequest", async ({ query }) => {
      if ("early" in query) throw new Error("Too early");
    });
    await protect(app, options);
    app.setErrorHandler((error, { query }, reply) =>
      "early" in query ? reply.render("form", { sleep }, { status: 503, stream }) : reply.send(error),
    );
    app.get("/:name", (request, reply) => {
      const { params, query } = request;
      const another = () => reply.generateCsrf({ userInfo: options.getUserInfo?.(request) });
      if ("fresh" in query) reply.freshWhen({ etag: 1, lastModified: MODIFIED, public: "public" in query });
      if ("signOut" in query) request.session.destroy(() => {});
      const own = ["own", "both"].includes(params.name) ? another() : undefined;
      return reply.render(params.name, { sleep, own, another }, { stream });
    });
    app.post("/", { config: { forms: true }, preHandler: app.csrfProtection }, async () => "Saved");
  };
  const { app, logs } = await serve(FILES, setUp, { cache: true, ...settings });
  const visitor = () => {
    const cookies = {};
    const get = async (url, headers) => {
      const response = await app.inject({ url, headers, cookies });
      for (const { name, value } of response.cookies) cookies[name] = value;
      return response;
    };
    const post = async (token) => {
      const headers = {
        "content-type": "application/x-www-form-urlencoded",
        ...(options.getToken && { "csrf-token": token }),
      };
      return (await app.inject({ method: "POST", url: "/", headers, cookies, payload: `_csrf=${token}` }))
        .statusCode;
    };
    return { get, post, postAll: (page) => Promise.all(tokensIn(page).map(post)) };
  };
  return { visitor, logs };
}

describe.each(sampleOf(1, Object.entries(SET_UPS)))("with %s", (_name, options) => {
  describe.each([false, true])("stream: %s", (stream) => {
    test("a form posts from the first visit on, for its own visitor alone", async () => {
      const { visitor } = await start(options, { stream });
      const [ann, bob] = [visitor(), visitor()];
      const first = await ann.get("/form");
      expect(await ann.postAll(first)).toEqual([200]);
      expect(await ann.postAll(await ann.get("/form"))).toEqual([200]);
      expect(await bob.postAll(await bob.get("/form"))).toEqual([200]);
      expect(await bob.postAll(first)).toEqual([403]);
    });

    test("tokens that the app makes before and after a helper's all work on a first visit", async () => {
      const ann = (await start(options, { stream })).visitor();
      expect(await ann.postAll(await ann.get("/both"))).toEqual([200, 200, 200]);
    });

    test.each(["/form?fresh", "/form?fresh&public", "/own?fresh"])(
      "%s is a 304 only while its token works",
      async (url) => {
        const { visitor } = await start(options, { stream });
        const [ann, bob] = [visitor(), visitor()];
        const first = await ann.get(url);
        const { etag } = first.headers;
        const again = await ann.get(url, { "if-none-match": etag });
        expect([again.statusCode, again.headers.etag, await ann.postAll(first)]).toEqual([304, etag, [200]]);
        // The first time Bob has no secret, and then another one.
        expect(await bob.postAll(await bob.get(url, { "if-none-match": etag }))).toEqual([200]);
        expect(await bob.postAll(await bob.get(url, { "if-none-match": etag }))).toEqual([200]);
        const byDate = await visitor().get(url, { "if-modified-since": MODIFIED.toUTCString() });
        expect(byDate.statusCode).toBe(200);
      },
    );
  });

  test("an error page renders before the hooks of cookies and sessions have run", async () => {
    const ann = (await start(options)).visitor();
    const page = await ann.get("/form?early");
    expect([page.statusCode, await ann.postAll(page)]).toEqual([503, options.sessionPlugin ? [] : [200]]);
  });

  test("a cached fragment hands nobody a token that was made by hand for another", async () => {
    const { visitor } = await start(options);
    for (const each of [visitor(), visitor()])
      expect(await each.postAll(await each.get("/cached"))).toEqual([200]);
  });
});

test("a public page without a token sets no cookie, and has one ETag for everyone", async () => {
  const { visitor } = await start({});
  const { headers } = await visitor().get("/search?fresh&public");
  const bob = visitor();
  await bob.get("/form");
  expect(headers["set-cookie"]).toBeUndefined();
  expect((await bob.get("/search?fresh&public")).headers.etag).toBe(headers.etag);
  expect((await bob.get("/search?fresh&public", { "if-none-match": headers.etag })).statusCode).toBe(304);
});

test.each([
  ["another user has signed in", SET_UPS["a cookie and a user"], { "x-user": "bob" }],
  ["tokens expire", { csrfOpts: { validity: 60_000 } }, {}],
])("a form is sent again if %s", async (_why, options, headers) => {
  const ann = (await start(options)).visitor();
  const { etag } = (await ann.get("/form?fresh")).headers;
  expect((await ann.get("/form?fresh", { ...headers, "if-none-match": etag })).statusCode).toBe(200);
});

test.each(["a cookie and a user", "a session and a user"])(
  "with %s, a streamed template may make its own token late",
  async (name) => {
    const ann = (await start(SET_UPS[name], { stream: true })).visitor();
    expect(await ann.postAll(await ann.get("/late"))).toEqual([200]);
  },
);

describe.each([false, true])("stream: %s", (stream) => {
  test.each([
    ["no session", SET_UPS["a session"], "/form?signOut", {}],
    ["no user", SET_UPS["a cookie and a user"], "/form", { "x-user": "" }],
  ])("with %s, the form has no token and the log says why", async (reason, options, url, headers) => {
    const { visitor, logs } = await start(options, { stream });
    const page = await visitor().get(url, headers);
    expect([page.statusCode, page.body.includes("<form"), tokensIn(page)]).toEqual([200, true, []]);
    expect(logs.map(({ msg }) => msg)).toEqual([expect.stringContaining(reason)]);
  });

  test("without csrfUserInfo, the route's own token works, and a helper's names the option", async () => {
    const { visitor, logs } = await start(SET_UPS["a cookie and a user"], { stream, settings: {} });
    const ann = visitor();
    expect(await ann.postAll(await ann.get("/own"))).toEqual([200]);
    expect((await ann.get("/both")).statusCode).toBe(500);
    expect(JSON.stringify(logs)).toContain("csrfUserInfo");
  });
});
