import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import multipart from "@fastify/multipart";
import Fastify from "fastify";
import actionView, { csrfTokenOf, parseForm } from "fastify-action-view";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { spyOnWarnings } from "../../support/warnings.ts";
import { post } from "./submit.ts";

const SCHEMA = z.object({ size: z.number(), log: z.file().optional(), scans: z.array(z.instanceof(File)) });
const log = new File(["Text"], "log.txt", { type: "text/plain" });
const none = new File([], "");

async function send(options, handler, fields) {
  const app = Fastify();
  onTestFinished(() => app.close());
  if (options) await app.register(multipart, options);
  await app.register(actionView, { views: [], reload: false });
  app.post("/", { config: { forms: true } }, handler);
  return post(app, "/", fields, { multipart: true });
}

test.each([
  [true, "log.txt"],
  ["keyValues", "upload"],
])(
  "with attachFieldsToBody: %s, a schema gets files, and none for an empty input",
  async (attachFieldsToBody, name) => {
    const handler = async (request) => {
      const { data } = await parseForm(SCHEMA, request.body.issue);
      return [data.size, data.log?.name, await data.log?.text(), data.scans.length];
    };
    const sent = async (file) => {
      const fields = [
        ["issue[size]", "1"],
        ["issue[log]", file],
        ["issue[scans][]", file],
      ];
      return (await send({ attachFieldsToBody }, handler, fields)).json();
    };
    expect(await sent(log)).toEqual([1, name, "Text", 1]);
    expect(await sent(none)).toEqual([1, null, null, 0]);
  },
);

test.each([true, undefined])(
  "with attachFieldsToBody: %s, saveRequestFiles finds a nested file",
  async (attachFieldsToBody) => {
    const handler = async (request) => (await request.saveRequestFiles()).files.map((file) => file.filename);
    expect((await send({ attachFieldsToBody }, handler, [["issue[log]", log]])).json()).toEqual(["log.txt"]);
  },
);

test("formData has the fields under the names that were sent", async () => {
  const handler = async (request) => [
    (await request.formData()).get("issue[log]").name,
    Object.keys(request.body),
  ];
  expect((await send({ attachFieldsToBody: true }, handler, [["issue[log]", log]])).json()).toEqual([
    "log.txt",
    ["issue"],
  ]);
});

test("a form that fails because of the mode names the mode to use", async () => {
  const warn = spyOnWarnings();
  const failWith = (status) => (_request, reply) => reply.code(status).send();
  expect((await send(undefined, failWith(200), [["a", "b"]])).json().message).toContain("attachFieldsToBody");
  await send({}, failWith(200), [["a", "b"]]);
  expect(warn).not.toHaveBeenCalled();
  await send({}, failWith(422), [["a", "b"]]);
  await send({ attachFieldsToBody: true }, failWith(403), [["_csrf", "token"]]);
  expect(warn.mock.calls.map(([message]) => message)).toEqual([
    expect.stringContaining("attachFieldsToBody: true or"),
    expect.stringContaining("getToken"),
  ]);
});

test.each([true, "keyValues"])(
  "with attachFieldsToBody: %s, csrfTokenOf finds the token of any request",
  async (attachFieldsToBody) => {
    const app = Fastify();
    onTestFinished(() => app.close());
    const warn = spyOnWarnings();
    await app.register(cookie);
    await app.register(csrf, { getToken: csrfTokenOf });
    await app.register(multipart, { attachFieldsToBody });
    await app.register(actionView, { views: [], reload: false });
    app.get("/", (_request, reply) => reply.generateCsrf());
    app.post("/", { config: { forms: true }, preHandler: app.csrfProtection }, () => "Accepted");
    const {
      body: token,
      cookies: [secret],
    } = await app.inject("/");
    const cookies = { _csrf: secret.value };
    const statusOf = async (sent, multipart) =>
      (await post(app, "/", [["_csrf", sent]], { multipart, cookies })).statusCode;

    for (const multipart of [true, false])
      expect([await statusOf(token, multipart), await statusOf("wrong", multipart)]).toEqual([200, 403]);
    expect(await statusOf(log, true)).toBe(403);
    const withHeaders = async (headers) =>
      (await app.inject({ method: "POST", url: "/", cookies, headers })).statusCode;
    expect([await withHeaders({ "x-csrf-token": token }), await withHeaders({})]).toEqual([200, 403]);
    expect(warn).not.toHaveBeenCalled();
  },
);
