import { Controller } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { sleep } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

class Post {
  constructor(id) {
    this.id = id;
  }
}

const FILES = {
  "layouts/application.html.erb": "[<%= yield %>]",
  "views/posts/run.html.erb": "run <%= assigns.word %>",
  "views/posts/show.html.erb": "show <%= assigns.word %>",
  "views/posts/_post.html.erb": "<li><%= post.id %></li>",
};

/** Serves `run` as an action for every verb, and keeps the errors that the error handler gets. */
async function serveAction(run, files = FILES, options = {}) {
  class PostsController extends Controller {
    run() {
      return run.call(this, this);
    }
  }
  const errors = [];
  const served = await serve(
    files,
    (app) => {
      app.addHook("onSend", async (_request, _reply, payload) => sleep(1, payload));
      app.setErrorHandler((error, _request, reply) => {
        errors.push(error);
        reply.send(error);
      });
      app.all("/run", PostsController.action("run"));
      app.resources("posts", PostsController);
    },
    options,
  );
  return { ...served, errors };
}

async function respond(run, request, files) {
  const { fetchText, errors, logs } = await serveAction(run, files);
  return { ...(await fetchText("/run", request)), error: errors[0], logs };
}

describe("an action that does not respond", () => {
  test("renders its template with the assigns that it returns", async () => {
    const { body, headers, logs } = await respond(async () => ({ word: "<hi>" }));
    expect([body, headers["content-type"], logs]).toEqual([
      "[run &lt;hi&gt;]",
      "text/html; charset=utf-8",
      [],
    ]);
  });

  test("renders with its locals when it returns nothing", async () => {
    const { body } = await respond((controller) => {
      controller.locals.word = "local";
    });
    expect(body).toBe("[run local]");
  });

  test("without a template gives a 204 after POST, and an error after GET", async () => {
    const files = { "views/run.html.erb": "not this one" };
    expect((await respond(() => {}, { method: "POST" }, files)).status).toBe(204);
    const { status, body, error } = await respond(() => {}, {}, files);
    expect([status, error.code]).toEqual([500, "AV_MISSING_TEMPLATE"]);
    expect(body).not.toContain("views");
  });

  test("gives a 406 for a format that its template lacks", async () => {
    expect((await respond(() => {}, { headers: { accept: "application/json" } })).status).toBe(406);
  });

  test("may not return what is not assigns", async () => {
    expect((await respond(() => "text")).error.message).toContain("The assigns must be an object");
  });
});

test.each([
  [
    "render",
    (c) => c.render("show", { word: "x" }, { status: "unprocessable_entity" }),
    422,
    "html",
    "[show x]",
  ],
  [
    "a streamed render",
    (c) => c.render("show", { word: sleep(5, "x") }, { stream: true }),
    200,
    "html",
    "[show x]",
  ],
  [
    "a partial",
    (c) => c.render({ partial: "post", object: { id: 1 } }, { status: 201 }),
    201,
    "html",
    "<li>1</li>",
  ],
  [
    "records",
    (c) => c.render({ collection: [new Post(1), new Post(2)] }),
    200,
    "html",
    "<li>1</li><li>2</li>",
  ],
  ["no records", (c) => c.render({ partial: "post", collection: [] }), 200, "html", ""],
  ["renderInline", (c) => c.renderInline("<%= n %> <%= postPath(n) %>", { n: 2 }), 200, "html", "2 /posts/2"],
  ["renderPlain", (c) => c.renderPlain("<b>", { status: "notFound" }), 404, "text/plain", "<b>"],
  ["renderJson", (c) => c.renderJson({ a: [1] }), 200, "application/json", '{"a":[1]}'],
  ["renderJson of nothing", (c) => c.renderJson(undefined), 200, "application/json", "null"],
  [
    "renderJson as text",
    (c) => c.renderJson({ a: 1 }, { contentType: "text/plain" }),
    200,
    "text/plain",
    '{"a":1}',
  ],
  ["renderXml of text", (c) => c.renderXml("<a/>"), 200, "application/xml", "<a/>"],
  [
    "renderXml of data",
    (c) => c.renderXml({ b: "<" }, { root: "a", indent: 0, skipInstruct: true, status: 201 }),
    201,
    "application/xml",
    "<a><b>&lt;</b></a>",
  ],
  ["renderJs", (c) => c.renderJs("go()"), 200, "text/javascript", "go()"],
  ["renderToString", async (c) => c.renderJson([await c.renderToString("show")]), 200, "json", '["[show ]"]'],
  ["the reply", (c) => void c.reply.code(202).send("own"), 202, "text/plain", "own"],
  ["a returned reply", (c) => c.reply.render("posts/show"), 200, "html", "[show ]"],
  [
    "a reply that still renders",
    (c) => void c.reply.render("posts/show", { word: sleep(9, "x") }),
    200,
    "html",
    "[show x]",
  ],
])("responds with %s", async (_name, run, status, type, body) => {
  const response = await respond(run);
  expect(response).toMatchObject({ status, body, logs: [] });
  expect(response.headers["content-type"]).toContain(type);
});

test("head sends a status and headers, with a record as the location", async () => {
  const response = await respond((c) => c.head("created", { location: new Post(7), "x-count": 3 }));
  expect(response).toMatchObject({
    status: 201,
    body: "",
    headers: { location: "/posts/7", "x-count": "3" },
  });
});

test("a script cannot be loaded by another site", async () => {
  expect((await respond((c) => c.renderJs("go()"))).headers["cross-origin-resource-policy"]).toBe(
    "same-origin",
  );
});

test.each([
  [(c) => c.head("not_fond"), 'Did you mean "notFound"?'],
  [(c) => c.render("show", {}, { staus: 1 }), 'Did you mean "status"?'],
  [(c) => c.render({ post: 1 }), "return them"],
  [(c) => c.respondTo({ jsno: true }), 'Did you mean "json"?'],
  [(c) => c.redirectTo("/", { status: 200 }), "from 300 to 399"],
])("explains a mistake: %#", async (run, message) => {
  expect((await respond(run)).error.message).toContain(message);
});

test("responding twice is an error, and neither response is sent", async () => {
  const { status, error, headers } = await respond((controller) => {
    controller.redirectTo("/");
    controller.render("show");
  });
  expect([status, error.code, headers.location]).toEqual([500, "AV_DOUBLE_RESPONSE", undefined]);
  expect(error.message).toContain(
    "PostsController.run responds twice: with a redirect, and then with render",
  );
});

test("responding after the reply has is logged, and leaves that response whole", async () => {
  const { body, logs } = await respond((controller) => {
    controller.reply.send("first");
    controller.render("show");
  });
  expect([body, logs[0].err.code]).toEqual(["first", "AV_DOUBLE_RESPONSE"]);
});

test("what an action throws reaches the error handler as it is", async () => {
  const { status, body } = await respond(() =>
    Promise.reject(Object.assign(new Error("No post"), { statusCode: 404 })),
  );
  expect([status, JSON.parse(body).message]).toEqual([404, "No post"]);
});

describe("respondTo", () => {
  const run = (controller) => {
    controller.respondTo({
      html: async () => ({ word: "w" }),
      json: async () => controller.renderJson(await sleep(2, 1)),
    });
  };

  test.each([
    ["*/*", 200, "[run w]"],
    ["application/json", 200, "1"],
    ["text/html;q=0.1, application/json", 200, "1"],
    ["text/csv", 406, expect.stringContaining("AV_NOT_ACCEPTABLE")],
  ])("answers %s", async (accept, status, body) => {
    expect(await respond(run, { headers: { accept } })).toMatchObject({
      status,
      body,
      headers: { vary: "Accept" },
    });
  });

  test("gives any other format to any", async () => {
    const other = (c) => c.respondTo({ html: true, any: () => c.head(418) });
    expect((await respond(other, { headers: { accept: "text/csv" } })).status).toBe(418);
  });
});

describe("redirects", () => {
  test("are 302 after GET and 303 after other verbs", async () => {
    const run = (c) => c.redirectTo(new Post("a b"), { anchor: "top" });
    expect(await respond(run)).toMatchObject({ status: 302, headers: { location: "/posts/a%20b#top" } });
    expect((await respond(run, { method: "DELETE" })).status).toBe(303);
  });

  test("stay on this host unless asked", async () => {
    const { fetchText, errors, origin } = await serveAction((c) =>
      c.redirectTo(c.params.to, { allowOtherHost: "any" in c.params }),
    );
    const go = async (to, more = "") =>
      (await fetchText(`/run?to=${encodeURIComponent(to)}${more}`)).headers.location;
    const others = [
      "https://example.org",
      "//example.org",
      "/\\example.org",
      "http:example.org",
      `${origin}@example.org`,
    ];
    for (const to of [...others, "javascript:go()"]) expect(await go(to)).toBeUndefined();
    expect(new Set(errors.map(({ code }) => code))).toEqual(new Set(["AV_UNSAFE_REDIRECT"]));
    expect(await go(`${origin}/a`)).toBe(`${origin}/a`);
    expect(await go("/\t/example.org/é\r\nx: y")).toBe("/%09/example.org/%C3%A9%0D%0Ax:%20y");
    expect(await go("https://example.org", "&any")).toBe("https://example.org");
    expect(await go("JavaScript:go()", "&any")).toBeUndefined();
  });

  test("go back only to this host", async () => {
    const { fetchText, origin } = await serveAction((c) => c.redirectBack({ fallback: "/home" }));
    const back = async (referer) => (await fetchText("/run", { headers: { referer } })).headers.location;
    expect(await back(`${origin}/posts?page=2`)).toBe(`${origin}/posts?page=2`);
    for (const referer of ["https://example.org/", "http://[", undefined])
      expect(await back(referer)).toBe("/home");
  });
});
