import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../support/sample.ts";
import { serve } from "../../support/server.ts";

const FILES = Object.fromEntries([
  ...["html", "json", "xml", "text", "turbo_stream", "vcf", "fr.html", "html+phone"].map((each) => [
    `views/many.${each}.erb`,
    each,
  ]),
  ["views/feed.rss.erb", "rss"],
]);

const OPTIONS = {
  formats: { vcf: { type: "text/vcard", aliases: ["text/x-vcard"], extensions: ["vcard"] } },
  locale: (request) => request.query.locale,
  variant: (request) => request.query.variant,
};

async function start() {
  const { app } = await serve(
    FILES,
    (app) => {
      const many = (_request, reply) => reply.render("many");
      const feed = (_request, reply) => reply.render("feed");
      const params = { type: "object", properties: {}, additionalProperties: false };
      app
        .get("/many", many)
        .get("/many.:format", { schema: { params } }, many)
        .get("/fixed.xml", many)
        .get("/id/:id", many);
      app.get("/feed", feed).get("/feed.:format", feed).get("/fixed/feed.xml", feed);
      app.get("/forced", (_request, reply) => reply.render("many", {}, { format: "text" }));
      app.get("/varied", (_request, reply) => reply.header("vary", "Accept-Language").render("many"));
      app.setNotFoundHandler((_request, reply) => reply.render("many", {}, { status: "notFound" }));
    },
    OPTIONS,
  );
  return (url, accept) => app.inject({ url, headers: accept === undefined ? {} : { accept } });
}

test.each([
  [undefined, "html"],
  ["", "html"],
  ["nonsense", "html"],
  ["text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "html"],
  ["text/vnd.turbo-stream.html, text/html, application/xhtml+xml", "turbo_stream"],
  ["application/json, text/plain, */*", "json"],
  ["Application/JSON; charset=UTF-8", "json"],
  ["text/html;q=0, */*", "text"],
  ["text/xml", "xml"],
  ["text/x-vcard", "vcf"],
  [`application/json,${"a/b;q=0.5,".repeat(5000)}`, "json"],
])("Accept chooses among the formats of a template: %#", async (accept, body) => {
  const response = await (await start())("/many", accept);
  expect([response.body, response.headers.vary]).toEqual([body, "Accept"]);
});

test.each([
  ["/many.json?a=b.xml", "json", "application/json"],
  ["/many.txt", "text", "text/plain"],
  ["/many.vcard", "vcf", "text/vcard"],
  ["/fixed.xml", "xml", "application/xml"],
  ["/forced", "text", "text/plain"],
  ["/feed", "rss", "application/rss+xml"],
  ["/fixed/feed.xml", "rss", "application/rss+xml"],
])("%s has its format whatever Accept says", async (url, body, type) => {
  const response = await (await start())(url, "text/html");
  expect([response.body, response.headers["content-type"], response.headers.vary]).toEqual([
    body,
    `${type}; charset=utf-8`,
    undefined,
  ]);
});

test("an extension means nothing to a route that takes none", async () => {
  expect((await (await start())("/id/a.json?format=xml")).body).toBe("html");
});

test("a format that the template lacks is a 406, but never in place of an error page", async () => {
  const get = await start();
  for (const [url, accept] of [["/many", "image/png"], ["/many.csv"], ["/many.constructor"], ["/feed.html"]])
    expect((await get(url, accept)).json()).toMatchObject({ statusCode: 406, code: "AV_NOT_ACCEPTABLE" });
  expect(await get("/nothing", "image/png")).toMatchObject({ statusCode: 404, body: "html" });
});

test("Vary keeps what it had", async () => {
  expect((await (await start())("/varied")).headers.vary).toBe("Accept-Language, Accept");
});

test("no Accept header causes a 500", async () => {
  const get = await start();
  const piece = fc.constantFrom(
    "text",
    "html",
    "*",
    "/",
    ",",
    ";",
    "q",
    "=",
    "0",
    "1e9",
    '"',
    "\\",
    " ",
    "__proto__",
    "é",
  );
  const isAnswered = async (pieces) => [200, 406].includes((await get("/many", pieces.join(""))).statusCode);
  await fc.assert(fc.asyncProperty(fc.array(piece, { maxLength: 20, size: "max" }), isAnswered), {
    seed: 3,
    numRuns: runs(300),
  });
});

test("functions choose the locale and variant of a request", async () => {
  const get = await start();
  const bodies = ["locale=fr-CA", "variant=phone", "locale=fr&locale=de", "variant=../x"].map(
    async (query) => (await get(`/many?${query}`)).body,
  );
  expect(await Promise.all(bodies)).toEqual(["fr.html", "html+phone", "html", "html"]);
});
