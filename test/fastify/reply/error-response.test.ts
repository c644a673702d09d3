import { request } from "undici";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failureOf, gate } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const files = {
  "layouts/application.html.erb": "head <%= yield %>",
  "views/page.html.erb": "<%= await run() %>",
};

describe.each(["production", "development"])("in %s", (env) => {
  test.each([
    [{ status: 404 }, 404],
    [{ statusCode: 429, status: 400, headers: { "retry-after": "5" } }, 429],
    [{ status: 302, headers: { "retry-after": "5" } }, 500],
  ])("an error with %j gives from a template what it gives from a handler", async (fields, status) => {
    vi.stubEnv("NODE_ENV", env);
    onTestFinished(() => vi.unstubAllEnvs());
    const run = () => Promise.reject(Object.assign(new Error("failed"), fields));
    const { fetchText } = await serve(files, (app) => {
      app.get("/handler", run);
      app.get("/template", (_request, reply) => reply.render("page", { run }));
    });
    for (const path of ["/handler", "/template"]) {
      const response = await fetchText(path);
      expect([response.status, response.headers["retry-after"]]).toEqual([
        status,
        fields.headers?.["retry-after"],
      ]);
    }
  });
});

test.each([
  ["content-type", (reply) => reply.type("text/plain")],
  ["set-cookie", (reply) => reply.header("set-cookie", "c=3")],
])("a late %s fails a stream", async (name, set) => {
  const [data, onError] = [gate(), vi.fn()];
  const { origin } = await serve(files, (app) =>
    app.get("/", (_request, reply) => {
      const run = () => data.promise.then(() => void set(reply));
      return reply.header("set-cookie", ["a=1", "b=2"]).render("page", { run }, { stream: true, onError });
    }),
  );
  const { body } = await request(origin);
  data.open();
  await failureOf(body.text());
  expect(onError.mock.calls[0][0].message).toContain(`"${name}" is set after`);
});
