import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import helmet from "@fastify/helmet";
import { expect, test } from "vitest";
import { sleep } from "../../support/project.ts";
import { serve } from "../../support/server.ts";
import { print } from "../print.ts";

function serveGuarded(source, { stream = false, ...settings } = {}) {
  const setUp = async (app) => {
    await app.register(cookie);
    await app.register(csrf);
    await app.register(helmet, { enableCSPNonces: true });
    app.get("/", (request, reply) => reply.render("page", { sleep, host: request.host }, { stream }));
    app.post("/", { preHandler: app.csrfProtection }, async () => "accepted");
  };
  return serve({ "views/page.html.erb": source }, setUp, settings);
}

const TOKEN = /(?:name="_csrf" value|name="csrf-token" content)="([^"]+)"/;

test.each(
  [
    'formWith({ url: "/" }, () => "")',
    'formFor({ id: 1 }, { as: "post" }, () => "")',
    'formTag("/")',
    'buttonTo("Go", "/")',
    "csrfMetaTags()",
    'tag.input({ name: "_csrf", value: csrfToken() })',
  ].flatMap((expression) => [
    [expression, false],
    [expression, true],
  ]),
)("%s prints a token that the plugin accepts (stream: %s)", async (expression, stream) => {
  const { fetchText } = await serveGuarded(`<p>First</p><% await sleep(5) %><%= ${expression} %>`, {
    stream,
  });
  const page = await fetchText("/");
  const headers = { cookie: page.headers["set-cookie"].split(";")[0], "content-type": "application/json" };
  const post = (_csrf) => fetchText("/", { method: "POST", headers, body: JSON.stringify({ _csrf }) });
  expect((await post(TOKEN.exec(page.body)[1])).body).toBe("accepted");
  expect((await post(TOKEN.exec((await fetchText("/")).body)[1])).status).toBe(403);
});

test.each([
  ['url: "posts"', true],
  ['url: "?a=1"', true],
  ["url: false", true],
  ["url: `http://${host}/a`", true],
  ["url: `https://${host}/a`", true],
  ['url: "https://blog.example.com/a"', true],
  ['url: "https://example.com/", authenticityToken: true', true],
  ['url: "/", method: "get"', false],
  ['url: "/", authenticityToken: false', false],
  ['url: "https://example.com/"', false],
  ['url: "//example.com/"', false],
  ['url: "/\\\\example.com/"', false],
  ['url: "/\\t/example.com/"', false],
  ['url: " //example.com/"', false],
  ["url: `http://${host}@example.com/`", false],
  ['url: "mailto:a@example.com"', false],
])("formWith({ %s }) has a token: %s", async (options, expected) => {
  const { fetchText } = await serveGuarded(`<%= formWith({ ${options} }) %>`, {
    baseUrl: "https://blog.example.com",
  });
  const { body, headers } = await fetchText("/");
  expect(body).toContain("<form");
  expect([TOKEN.test(body), "set-cookie" in headers]).toEqual([expected, expected]);
});

test("cspMetaTag holds the nonce of the response's policy", async () => {
  const { body, headers } = await (await serveGuarded("<%= cspMetaTag() %>")).fetchText("/");
  const [, nonce] = /^<meta name="csp-nonce" content="(\w+)" \/>$/.exec(body);
  expect(headers["content-security-policy"]).toContain(`'nonce-${nonce}'`);
});

test("without the plugins there is no token and no nonce", async () => {
  expect(await print("[csrfMetaTags(), csrfToken(), cspMetaTag()]")).toBe("");
  expect(await print('formTag("/")')).not.toContain("_csrf");
});
