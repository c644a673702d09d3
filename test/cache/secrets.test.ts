import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import helmet from "@fastify/helmet";
import { describe, expect, test } from "vitest";
import { gate, sleep } from "../support/project.ts";
import { serve } from "../support/server.ts";
import { counter, STORES } from "./stores.ts";

const cached = (body) => `<% cache("k", async () => { await ready %>run <%= next() %> ${body}<% }) %>`;
const FORM = '<%= buttonTo("Go", "/") %>';
const tokenIn = ({ body }) => /[\w-]{8}-[\w-]{43}/.exec(body)?.[0];
const runOf = ({ body }) => Number(/run (\d+)/.exec(body)[1]);
const nonceIn = ({ headers }, kind) =>
  new RegExp(`${kind}-src [^;]*'nonce-(\\w+)'`).exec(headers["content-security-policy"])[1];

describe.each(STORES)("%s", (_name, options) => {
  async function site(source, { assigns = () => ({}) } = {}) {
    const next = counter();
    const setUp = async (app) => {
      await app.register(cookie);
      await app.register(csrf);
      await app.register(helmet, { enableCSPNonces: true });
      app.get("/", (request, reply) => {
        const data = { next, ready: true, sleep, ...assigns(reply) };
        return reply.render("show", data, { stream: "stream" in request.query });
      });
      app.post("/", { onRequest: app.csrfProtection }, () => "accepted");
    };
    const { app, fetchText } = await serve({ "views/show.html.erb": source }, setUp, options());
    const accepts = async (page) => {
      const headers = {
        cookie: String(page.headers["set-cookie"]).split(";")[0],
        "csrf-token": tokenIn(page),
      };
      return (await fetchText("/", { method: "POST", headers })).body === "accepted";
    };
    return { app, next, accepts, visit: (query = "", more) => fetchText(`/${query}`, more) };
  }

  test.each([
    ["a form", cached(FORM)],
    ["a form, after the token was made", `<% csrfMetaTags() %>${cached(FORM)}`],
    ["a form in an inner fragment", cached(`<% cache("inner", () => { %>${FORM}<% }) %>`)],
    ["a form in a region", `${cached(`<% contentFor("f", () => { %>${FORM}<% }) %>`)}<%= yield("f") %>`],
  ])("each visitor gets their own token in %s", async (_what, source) => {
    const { visit, accepts } = await site(source);
    const pages = [await visit(), await visit()];
    expect(pages.map(runOf)).toEqual([1, 1]);
    expect(await Promise.all(pages.map(accepts))).toEqual([true, true]);
  });

  test("a hit far down a streamed page has its cookie in time", async () => {
    const { visit, accepts } = await site(`<head><% await sleep(20) %>${cached(FORM)}`);
    await visit();
    const page = await visit("?stream");
    expect([runOf(page), await accepts(page)]).toEqual([1, true]);
  });

  test.each([
    ["a helper's token, from one render", FORM, 1],
    ["a token made by hand, from a render each", '<input value="<%= reply.generateCsrf() %>">', 3],
  ])("visitors who miss together each get %s", async (_what, body, runs) => {
    const { promise: ready, open } = gate();
    const arrived = counter();
    const assigns = () => {
      if (arrived() === 3) setTimeout(open, 10);
      return { ready };
    };
    const { visit, accepts, next } = await site(cached(body), { assigns });
    const pages = await Promise.all([visit(), visit(), visit()]);
    expect(await Promise.all(pages.map(accepts))).toEqual([true, true, true]);
    expect(next.count).toBe(runs);
  });

  test.each([
    ["made in the block", "<%= reply.generateCsrf() %>x"],
    ["in an assign of any name", "<%= form.proof %>"],
    ["written to a region", '<% contentFor("t", form.proof) %>'],
    ["outside an attribute", '<a href="https://example.com/?<%= csrfToken() %>">'],
  ])("a fragment with a token %s is not kept", async (_where, body) => {
    const assigns = (reply) => ({ form: { proof: reply.generateCsrf() } });
    const { visit } = await site(cached(body), { assigns });
    expect([runOf(await visit()), runOf(await visit())]).toEqual([1, 2]);
  });

  test("a fragment with the value of an assign that is named like a secret is not kept", async () => {
    const assigns = () => ({ xsrfValue: crypto.randomUUID() });
    const { visit } = await site(cached("<%= encodeURIComponent(xsrfValue) %>"), { assigns });
    expect([runOf(await visit()), runOf(await visit())]).toEqual([1, 2]);
  });

  test("each visitor gets their own nonces", async () => {
    const body = `<script nonce="<%= reply.cspNonce.script %>"></script><style nonce='<%= nonce %>'></style>`;
    const { visit } = await site(cached(body), { assigns: (reply) => ({ nonce: reply.cspNonce.style }) });
    for (const page of [await visit(), await visit()]) {
      const [script, style] = [nonceIn(page, "script"), nonceIn(page, "style")];
      expect(page.body).toBe(`run 1 <script nonce="${script}"></script><style nonce='${style}'></style>`);
    }
  });

  test("a fragment with a nonce in its text is not kept", async () => {
    const { visit } = await site(cached("<%= reply.cspNonce.script %>"));
    await visit();
    const page = await visit();
    expect(page.body).toBe(`run 2 ${nonceIn(page, "script")}`);
  });

  test("text that looks like a stored place stays text, and a fragment without a form sets no cookie", async () => {
    const text = `",{"secret":"csrf"}," ${"abcdefgh-".repeat(6)}abcdefg`;
    const { visit } = await site(cached("<%== text %>"), { assigns: () => ({ text }) });
    for (const page of [await visit(), await visit()]) {
      expect(page.body).toBe(`run 1 ${text}`);
      expect(page.headers["set-cookie"]).toBeUndefined();
    }
  });

  test("a form made off a request is not served to one", async () => {
    const { app, next, visit, accepts } = await site(cached(FORM));
    await app.views.render("show", { next, ready: true });
    expect(await accepts(await visit())).toBe(true);
  });

  test("a URL made from one Host header is not served under another", async () => {
    const source = `${cached("//<%= request.host %>")} <%= cache("plain", () => next()) %>`;
    const { visit } = await site(source);
    const pages = [];
    for (const host of ["other.test", "blog.test", "blog.test"])
      pages.push((await visit("", { headers: { host } })).body);
    const [, first] = pages[0].split("//other.test ");
    expect(pages.slice(1)).toEqual([`run 3 //blog.test ${first}`, `run 3 //blog.test ${first}`]);
  });
});
