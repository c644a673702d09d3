import actionView, { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { createApp } from "../../support/server.ts";
import { post } from "./submit.ts";

const properties = {
  live: { type: "boolean" },
  min: { type: "integer" },
  ids: { type: "array", items: { type: "integer" } },
};

async function appWith(setUp) {
  const { app } = createApp();
  await app.register(actionView, { views: [], reload: false });
  setUp(app);
  return app;
}

test("a body's schema is read through references and branches, and leaves other fields and JSON alone", async () => {
  const app = await appWith((app) => {
    app.addSchema({ $id: "post", type: "object", properties });
    const body = { type: "object", allOf: [{ properties: { post: { $ref: "post#" } } }] };
    app.post("/", { config: { forms: true }, schema: { body } }, async (request) => request.body);
  });
  const form = new URLSearchParams("post[live]=1&post[min]=&post[ids][]=&post[ids][]=2&post[other][0]=");
  expect((await post(app, "/", form)).json()).toEqual({ post: { live: true, ids: [2], other: { 0: "" } } });
  expect((await app.inject({ method: "POST", url: "/", payload: { post: { live: "1" } } })).statusCode).toBe(
    400,
  );
});

test("a body that passes as text reaches the handler as it was sent, and a nullable field that was not sent is null", async () => {
  const fields = {
    text: { type: "string" },
    code: { type: ["number", "string"] },
    note: { type: ["string", "null"] },
  };
  const scope = { type: "object", properties: fields, required: ["text", "note"] };
  const body = { type: "object", properties: { post: scope } };
  const app = await appWith((app) =>
    app.post("/", { config: { forms: true }, schema: { body } }, async (request) => request.body),
  );
  const answer = async (form) => (await post(app, "/", new URLSearchParams(form))).json();
  expect(await answer("post[text]=a%0D%0Ab&post[code]=007")).toEqual({
    post: { text: "a\r\nb", code: "007", note: null },
  });
  expect(await answer("post[text]=")).toEqual({ post: { text: "", note: null } });
});

test("a search form passes the schema of its query", async () => {
  class SearchController extends Controller {
    show() {
      this.reply.send(this.params);
    }
  }
  const schema = { querystring: { type: "object", properties } };
  const app = await appWith((app) => app.get("/", { schema }, SearchController.action("show")));
  expect((await app.inject("/?live=0&live=1&min=&ids[]=&ids[]=2")).json()).toEqual({ live: true, ids: [2] });
});
