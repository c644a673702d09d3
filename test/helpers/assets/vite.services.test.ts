import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createViews } from "fastify-action-view";
import { build, createServer } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { writeProject } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const openPage = useBrowser();

const script = (word) => `import "./inner.css"; document.title = "${word}"; import.meta.hot?.accept();`;

const SOURCES = {
  "views/.keep": "",
  "src/app.js": script("first"),
  "src/inner.css": "h1 { color: rgb(1, 1, 1) }",
  "styles/app.css": "p { color: rgb(2, 2, 2) }",
};

const TAGS = '<%= stylesheetLinkTag("app") %><%= javascriptIncludeTag("app") %>';

function configOf(inputs, options) {
  const root = realpathSync(writeProject(SOURCES));
  const rollupOptions = { input: inputs.map((input) => join(root, input)) };
  return {
    root,
    configFile: false,
    logLevel: "silent",
    build: { manifest: true, rollupOptions, ...options },
  };
}

/** The text of each file that some tags name, after a build. */
async function builtFiles(config, tags) {
  await build(config);
  const viteManifest = join(config.root, "dist/.vite/manifest.json");
  writeFileSync(viteManifest, `\ufeff${readFileSync(viteManifest, "utf8")}`);
  const views = await createViews({ views: join(config.root, "views"), viteManifest });
  const urls = (await views.renderInline(tags)).matchAll(/(?:href|src)="([^"]+)"/g);
  return Array.from(urls, ([, url]) => readFileSync(join(config.root, "dist", url), "utf8"));
}

const holding = (...texts) => texts.map((text) => expect.stringContaining(text));

test("a script and a stylesheet of one name are each found, in a manifest with a byte-order mark", async () => {
  const config = configOf(["src/app.js", "styles/app.css"]);
  expect(await builtFiles(config, TAGS)).toEqual(holding("p{", "h1{", "first"));
});

test("with cssCodeSplit off, an entry comes with the one stylesheet", async () => {
  const config = configOf(["src/app.js"], { cssCodeSplit: false });
  expect(await builtFiles(config, '<%= javascriptIncludeTag("app") %>')).toEqual(holding("h1{", "first"));
});

test.each([
  ["the server", (vite) => vite, TAGS],
  [
    "its URL",
    (vite) => vite.resolvedUrls.local[0],
    '<%= stylesheetLinkTag("styles/app.css") %><%= javascriptIncludeTag("src/app.js") %>',
  ],
])(
  "given %s, a page follows changes to scripts and styles without loading again",
  async (_name, optionOf, tags) => {
    const config = configOf(["src/app.js", "styles/app.css"]);
    const vite = await createServer({ ...config, base: "/static/", server: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => vite.close());
    await vite.listen();
    const { origin } = await serve(
      { "views/page.html.erb": `<!DOCTYPE html>${tags}<h1>a</h1><p>b</p>` },
      (app) => app.get("/", (_request, reply) => reply.render("page")),
      { viteDevServer: optionOf(vite), viteManifest: "not/built/yet.json" },
    );
    const page = await openPage();
    const connected = page.waitForEvent("console", (message) => message.text().includes("connected"));
    await page.goto(origin);
    await connected;
    const state = () =>
      page.evaluate(() => [
        document.title,
        ...["h1", "p"].map((name) => getComputedStyle(document.querySelector(name)).color),
        window.isSamePage,
      ]);
    await page.evaluate(() => Object.assign(window, { isSamePage: true }) && null);
    expect(await state()).toEqual(["first", "rgb(1, 1, 1)", "rgb(2, 2, 2)", true]);

    writeFileSync(join(config.root, "src/app.js"), script("second"));
    writeFileSync(join(config.root, "src/inner.css"), "h1 { color: rgb(3, 3, 3) }");
    writeFileSync(join(config.root, "styles/app.css"), "p { color: rgb(4, 4, 4) }");
    await expect.poll(state, { timeout: 30_000 }).toEqual(["second", "rgb(3, 3, 3)", "rgb(4, 4, 4)", true]);
  },
);

test("in production the dev server is ignored", async () => {
  vi.stubEnv("NODE_ENV", "production");
  onTestFinished(() => vi.unstubAllEnvs());
  const views = await createViews({
    views: join(writeProject(SOURCES), "views"),
    viteDevServer: "http://localhost:5173",
    viteManifest: { "src/app.js": { file: "assets/app-1.js" } },
  });
  expect(await views.renderInline('<%= javascriptPath("src/app.js") %>')).toBe("/assets/app-1.js");
});

test("a browser loads modules and folders by an import map, whatever their names", async () => {
  const importmap = { application: "main", "</script>/": "parts" };
  const modules = { "main.js": 'import "</script>/title.js"', "parts/title.js": 'document.title = "mapped"' };
  const { origin } = await serve(
    { "views/page.html.erb": "<!DOCTYPE html><%= javascriptImportmapTags() %>" },
    (app) => {
      app.get("/", (_request, reply) => reply.render("page"));
      app.get("/javascripts/*", ({ params }, reply) =>
        reply.type("text/javascript").send(modules[params["*"]]),
      );
    },
    { importmap },
  );
  const page = await openPage();
  await page.goto(origin);
  expect(await page.title()).toBe("mapped");
});
