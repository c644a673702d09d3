import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { codeBlocks } from "../../support/docs.ts";
import { serve } from "../../support/server.ts";
import { protect, SET_UPS } from "./csrf-set-ups.ts";

const TURBO = readFileSync(
  createRequire(import.meta.url).resolve("@hotwired/turbo/dist/turbo.es2017-umd.js"),
  "utf8",
);
const LISTENER = codeBlocks("docs/helpers/forms.md").find(({ code }) =>
  code.includes("turbo:before-fetch"),
).code;
const FILES = {
  "views/page.html.erb": `<!DOCTYPE html><head><%= csrfMetaTags() %><script src="/turbo.js"></script></head>
    <a href="/posts" data-turbo-method="delete">Delete</a><%= buttonTo("Save", "/posts") %>`,
};

const newPage = useBrowser();

test.each(Object.entries(SET_UPS))(
  "with %s, Turbo's links and forms pass the check",
  async (_name, options) => {
    const setUp = async (app) => {
      await protect(app, options);
      const script = options.getToken ? `${TURBO}\n${LISTENER}` : TURBO;
      app.get("/turbo.js", (_request, reply) => reply.type("text/javascript").send(script));
      app.get("/:how", ({ params }, reply) =>
        reply.render("page", {}, { stream: params.how === "streamed" }),
      );
      app.route({
        method: ["POST", "DELETE"],
        url: "/posts",
        config: { forms: true },
        preHandler: app.csrfProtection,
        handler: (_request, reply) => reply.code(204).send(),
      });
    };
    const { origin } = await serve(FILES, setUp, { csrfUserInfo: options.getUserInfo });
    const page = await newPage();
    for (const how of ["buffered", "streamed"]) {
      await page.context().clearCookies();
      await page.goto(`${origin}/${how}`);
      for (const control of ["a", "button"]) {
        const [response] = await Promise.all([page.waitForResponse(`${origin}/posts`), page.click(control)]);
        expect([how, control, response.status()]).toEqual([how, control, 204]);
      }
    }
  },
);
