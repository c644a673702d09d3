import helmet from "@fastify/helmet";
import { describe, expect, test } from "vitest";
import { failureOf } from "../../support/project.ts";
import { serve } from "../../support/server.ts";
import { print } from "../print.ts";

const served = (source, options, setUp = () => {}) =>
  serve(
    { "views/a.html.erb": source },
    async (app) => {
      await setUp(app);
      app.get("/*", (_request, reply) => reply.render("a"));
    },
    options,
  );

test.each([
  [{ assetHost: "https://cdn.example.com/" }, 'imagePath("a.png")', "https://cdn.example.com/images/a.png"],
  [{ assetHost: "cdn.example.com" }, 'imageUrl("/a.png")', "//cdn.example.com/a.png"],
  [{ assetHost: "cdn.example.com" }, 'imagePath("https://example.com/a.png")', "https://example.com/a.png"],
  [
    { assetHost: (path) => (path.endsWith(".png") ? "//i.example.com" : undefined) },
    '[imagePath("a.png"), " ", imagePath("a.svg")]',
    "//i.example.com/images/a.png /images/a.svg",
  ],
  [
    { assetPrefix: "/static/" },
    '[imagePath("a.png"), " ", imagePath("/a.png")]',
    "/static/images/a.png /a.png",
  ],
  [{ baseUrl: "https://example.com" }, 'stylesheetUrl("a")', "https://example.com/stylesheets/a.css"],
  [{}, 'javascriptPath("a.mjs")', "/javascripts/a.mjs"],
  [{}, 'stylesheetLinkTag("a")', '<link rel="stylesheet" href="/stylesheets/a.css" />'],
  [{}, "faviconLinkTag()", '<link rel="icon" type="image/x-icon" href="/images/favicon.ico" />'],
  [
    {},
    'preloadLinkTag("f.woff2")',
    '<link rel="preload" href="/f.woff2" as="font" crossorigin="anonymous" type="font/woff2" />',
  ],
  [
    {},
    'pictureTag("a b.webp", "a.jpg", { image: { alt: "A" } })',
    '<picture><source srcset="/images/a%20b.webp" type="image/webp" /><source srcset="/images/a.jpg" type="image/jpeg" /><img alt="A" src="/images/a.jpg" /></picture>',
  ],
  [
    {},
    'pictureTag({ class: "a" }, async () => imageTag("a.png"))',
    '<picture class="a"><img src="/images/a.png" /></picture>',
  ],
  [{}, 'imageTag("javascript://%0Ax()")', '<img src="about:invalid" />'],
  [
    { baseUrl: "https://example.com" },
    'autoDiscoveryLinkTag("atom", ["posts"])',
    '<link rel="alternate" type="application/atom+xml" title="ATOM" href="https://example.com/posts.atom" />',
  ],
])("with %j, %s", async (settings, expression, expected) => {
  expect(await print(expression, {}, { settings })).toBe(expected);
});

test("a group stands for its files, each once, and may hold groups and its own name", async () => {
  const assetGroups = {
    javascript: { base: ["turbo"], main: ["base", "main"] },
    stylesheet: { main: ["x"] },
  };
  const html = await print(
    'javascriptIncludeTag("main", "turbo", "constructor")',
    {},
    { settings: { assetGroups } },
  );
  expect(html.match(/\w+(?=\.js)/g)).toEqual(["turbo", "main", "constructor"]);
});

describe("on a request", () => {
  test("URLs take its origin, and a bare asset host its protocol", async () => {
    const { origin, fetchText } = await served(
      '<%= imageUrl("a.png") %> <%= imagePath("a.png", { host: "cdn.example.com" }) %>',
    );
    expect((await fetchText("/")).body).toBe(`${origin}/images/a.png http://cdn.example.com/images/a.png`);
  });

  test.each([
    ["/posts?page=2", "/posts.rss"],
    ["/posts.html", "/posts.rss"],
    ["/", "/index.rss"],
  ])("the feed of %s is by default %s", async (path, feed) => {
    const { origin, fetchText } = await served("<%= autoDiscoveryLinkTag() %>");
    expect((await fetchText(path)).body).toContain(`href="${origin}${feed}"`);
  });

  test("scripts and stylesheets carry the nonces of @fastify/helmet, unless told not to", async () => {
    const source =
      '<%= javascriptIncludeTag("a") %><%= stylesheetLinkTag("a", { nonce: true }) %><%= javascriptIncludeTag("b", { nonce: false }) %>';
    const { fetchText } = await served(source, {}, (app) => app.register(helmet, { enableCSPNonces: true }));
    const { headers, body } = await fetchText("/");
    const nonceOf = (kind) =>
      new RegExp(`${kind}-src [^;]*'nonce-(\\w+)'`).exec(headers["content-security-policy"])[1];
    expect(body).toBe(
      `<script src="/javascripts/a.js" nonce="${nonceOf("script")}"></script>` +
        `<link rel="stylesheet" href="/stylesheets/a.css" nonce="${nonceOf("style")}" />` +
        '<script src="/javascripts/b.js"></script>',
    );
  });
});

test.each([
  [{}, "imageTag(null)", "must be named by a string"],
  [{}, 'imageTag("a", { size: "big" })', 'such as "16x10"'],
  [{}, 'imageTag("a", { size: 1, width: 2 })', "not both"],
  [{}, 'imageUrl("a")', "Set the baseUrl option"],
  [{}, 'assetPath("a", { type: "toString" })', "not a type of asset"],
  [{}, 'imagePath("a", { hots: "b" })', 'Did you mean "host"?'],
  [{}, 'autoDiscoveryLinkTag("xml", "/a")', "Give its media type"],
  [{}, "autoDiscoveryLinkTag()", "Name the feed"],
  [{ assetPrefix: "https://example.com" }, 'imagePath("a")', "Give the host as assetHost"],
  [{ assetGroups: { defaults: ["a"] } }, 'javascriptIncludeTag("a")', "It takes javascript, stylesheet"],
])("with %j, %s says what is wrong", async (settings, expression, message) => {
  expect((await failureOf(print(expression, {}, { settings }))).message).toContain(message);
});
