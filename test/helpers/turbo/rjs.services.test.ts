import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { serve } from "../../support/server.ts";

const newPage = useBrowser();
const TURBO = readFileSync(createRequire(import.meta.url).resolve("@hotwired/turbo"), "utf8");
const TEXT = `</template><img src=x onerror="window.broken = 1"> & 'é'`;

const FILES = {
  "views/posts/index.html.erb": `<!doctype html><% if (params.turbo) { %><script src="/turbo.js"></script><% } %>
    <style>#styled { display: none }</style>
    <h1 id="title">Old</h1><p id="note">Old</p><p id="gone">Old</p><p id="styled">a</p><p id="flag" hidden>b</p>
    <table><tbody id="rows"><tr id="first"><td>first</td></tr></tbody></table>
    <form method="post" action="<%= postPath(1) %>">
      <input type="hidden" name="_method" value="patch"><input name="post[title]"><button>Save</button>
    </form>`,
  "views/posts/_row.html.erb": "<tr><td><%= row %></td></tr>",
  "views/posts/update.rjs.ts": `export default function (page, { title }) {
    page.replaceHtml("title", title);
    page.replace("note", "plain");
    page.remove("absent");
    for (const [position, id] of [["top", "rows"], ["bottom", "rows"], ["before", "first"], ["after", "first"]])
      page.insertHtml(position, id, { partial: "row", object: position });
    page.remove("gone");
  }`,
};

class PostsController extends Controller {
  update() {
    return { title: this.params.post.title };
  }
  show() {
    this.renderUpdate((page) => {
      page.show("styled");
      page.toggle("flag", "note");
      page.hide("gone");
      page.highlight("title", { duration: 60 });
      page.assign("state", { text: TEXT });
      page.call("calls.push", 1, [TEXT]);
      page.delay(0.01, () => page.alert(TEXT));
    });
  }
  destroy() {
    this.renderUpdate((page) => page.redirectTo(this.postsPath({ done: 1 })));
  }
}

async function open(query = "") {
  const { origin } = await serve(FILES, (app) => {
    app.get("/turbo.js", (_request, reply) => reply.type("text/javascript").send(TURBO));
    app.resources("posts", PostsController);
  });
  const page = await newPage();
  await page.goto(`${origin}/posts${query}`);
  return page;
}

const runScript = (page, url, options) =>
  page.evaluate(
    async ([url, options]) => {
      const script = document.createElement("script");
      script.text = await (await fetch(url, options)).text();
      document.head.append(script);
    },
    [url, options],
  );

async function expectUpdated(page) {
  await page.waitForSelector("#gone", { state: "detached" });
  expect(await page.textContent("#title")).toBe(TEXT);
  expect(await page.locator("#rows td").allTextContents()).toEqual([
    "top",
    "before",
    "first",
    "after",
    "bottom",
  ]);
  expect(await page.locator("#note, img").count()).toBe(0);
}

test("Turbo applies the streams that answer a form", async () => {
  const page = await open("?turbo=1");
  await page.fill("[name='post[title]']", TEXT);
  await page.click("button");
  await expectUpdated(page);
});

test("the script makes the same changes with no library", async () => {
  const page = await open();
  const body = JSON.stringify({ post: { title: TEXT } });
  await runScript(page, "/posts/1", {
    method: "PATCH",
    headers: { "content-type": "application/json" },
    body,
  });
  await expectUpdated(page);
});

test("the script shows, hides, highlights, assigns, calls, waits, alerts and redirects", async () => {
  const page = await open();
  await page.evaluate("window.calls = []");
  const alerted = page.waitForEvent("dialog").then(async (dialog) => {
    await dialog.dismiss();
    return dialog.message();
  });
  await runScript(page, "/posts/1.js");
  expect(await alerted).toBe(TEXT);
  const visible = await Promise.all(["#styled", "#flag", "#note", "#gone"].map((id) => page.isVisible(id)));
  expect(visible).toEqual([true, true, false, false]);
  expect(await page.evaluate("[state, calls, document.getAnimations().length]")).toEqual([
    { text: TEXT },
    [1, [TEXT]],
    1,
  ]);
  await Promise.all([page.waitForURL("**/posts?done=1"), runScript(page, "/posts/1", { method: "DELETE" })]);
});
