import { createReadStream } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import compress from "@fastify/compress";
import actionView from "fastify-action-view";
import { expect, test } from "vitest";
import { writeProject } from "../../support/project.ts";
import { createApp, listen, serve } from "../../support/server.ts";
import { spyOnWarnings } from "../../support/warnings.ts";

const FILES = {
  "views/slow.html.erb": "<% await wait %>ok",
  "views/rows.html.erb": "<% await wait %><% for await (const row of await rows) { %><%= row %><% } %>",
};

async function compressed(setUp) {
  const { app } = createApp();
  const dir = writeProject(FILES);
  await app.register(compress).register(actionView, { views: join(dir, "views") });
  setUp(app, () => createReadStream(join(dir, "missing")));
  return listen(app);
}

test("a stream that fails reaches only the template that reads it", async () => {
  const { fetchText } = await compressed((app, missing) =>
    app.get("/:page", ({ params, query }, reply) => {
      const assigns = { wait: sleep(10), rows: missing(), promised: sleep(1).then(missing) };
      return reply.render(params.page, assigns, { stream: Boolean(query.stream) });
    }),
  );
  for (const path of ["/slow", "/slow?stream=1"]) expect((await fetchText(path)).body).toBe("ok");
  expect((await fetchText("/rows")).status).toBe(500);
});

test("a streamed error page after a streamed page brings no warning of a leak", async () => {
  const warn = spyOnWarnings();
  const { fetchText } = await compressed((app) => {
    const stream = true;
    app.setErrorHandler((_error, _request, reply) => reply.code(500).render("slow", { wait: 1 }, { stream }));
    app.get("/", (_request, reply) =>
      reply.render("rows", { wait: 1, rows: Promise.reject(Error()) }, { stream }),
    );
  });
  expect((await fetchText("/", { headers: { "accept-encoding": "gzip" } })).status).toBe(500);
  expect(warn).not.toHaveBeenCalled();
});

test("an error handler's redirect is a 302 after a 304 has failed", async () => {
  const { fetchText } = await serve(FILES, (app) => {
    app.setErrorHandler((_error, _request, reply) => reply.redirect("/login"));
    const onSend = (_request, reply, _payload, done) => done(reply.statusCode === 304 ? Error() : null);
    app.get("/", { onSend }, (_request, reply) => reply.freshWhen({ etag: 1 }).render("slow", { wait: 1 }));
  });
  expect((await fetchText("/", { headers: { "if-none-match": "*" } })).status).toBe(302);
});

test.each(["false", "0", "off"])("the text %j turns no development tool on", async (explorer) => {
  spyOnWarnings();
  const { fetchText } = await serve(FILES, () => {}, { explorer });
  expect((await fetchText("/_views")).status).toBe(404);
});

test("development warns of a status or a notice among the assigns, but not of data with those names", async () => {
  const warn = spyOnWarnings();
  const { app } = await serve({ "views/page.html.erb": "" }, (app) =>
    app.post("/", ({ body }, reply) => reply.code(404).render("page", body)),
  );
  const send = (payload) => app.inject({ url: "/", method: "POST", payload });
  for (const data of [{ status: "open" }, { status: 404 }, { notice: { id: 1 } }]) await send(data);
  expect(warn).not.toHaveBeenCalled();
  await send({ status: "unprocessable_entity", notice: "Saved" });
  expect(warn.mock.calls.join()).toMatch(/\{ status: 422 \}.*flash\.notice/);
});
