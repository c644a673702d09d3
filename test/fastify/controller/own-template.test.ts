import { Controller } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { serve } from "../../support/server.ts";

describe("an action's own template", () => {
  async function serveActions() {
    class PagesController extends Controller {
      feed() {}
      both() {}
      phone() {}
      french() {}
      absent() {}
      chosen() {
        this.respondTo({ html: true, json: true });
      }
    }
    const names = [
      "feed.atom",
      "feed.html",
      "both.rss",
      "both.xml",
      "phone.html+phone",
      "french.fr.html",
      "chosen.html+phone",
    ];
    const files = Object.fromEntries(names.map((name) => [`views/pages/${name}.erb`, name]));
    const { app } = await serve(files, (app) => {
      for (const name of ["feed", "both", "phone", "french", "absent", "chosen"])
        app.get(`/${name}`, PagesController.action(name));
    });
    return (url, accept) => app.inject({ url, headers: { accept } });
  }

  test.each([
    ["/feed", "application/xml", "feed.atom"],
    ["/feed", "text/xml, */*;q=0.1", "feed.atom"],
    ["/feed", "text/html,application/xml;q=0.9,*/*;q=0.8", "feed.html"],
    ["/feed", "application/atom+xml;q=0, application/xml", 406],
    ["/both", "text/xml", "both.xml"],
    ["/phone", "text/html", 406],
    ["/french", "text/html", 406],
    ["/chosen", "text/html", 406],
    ["/chosen", "application/json", 500],
    ["/absent", "text/html", 500],
  ])("%s for %s gives %s", async (url, accept, expected) => {
    const { statusCode, body } = await (await serveActions())(url, accept);
    expect(statusCode === 200 ? body : statusCode).toBe(expected);
  });
});
