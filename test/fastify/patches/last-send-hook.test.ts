import { expect, test } from "vitest";
import { ensureLastSendHook } from "../../../src/fastify/patches/last-send-hook.ts";
import { createApp } from "../../support/server.ts";

test("the hook runs once, after those of the app and the route, and only for that route", async () => {
  const { app } = createApp();
  const append = (text) => async (_request, _reply, payload) => payload + text;
  const last = append(" last");
  app.addHook("onSend", append(" app"));
  app.get("/", { onSend: append(" route") }, async (_request, reply) => `${ensureLastSendHook(reply, last)}`);
  app.get("/other", async () => "other");
  const bodies = [];
  for (const url of ["/", "/", "/other"]) bodies.push((await app.inject(url)).body);
  expect(bodies).toEqual(["true app route last", "true app route last", "other app"]);
});
