import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { serve } from "../support/server.ts";
import { slowly } from "./parse.ts";

const TITLES = ["R&D", "a < b > c", `"Tom's"`, "]]> -->", "東京 😀 é", "1 <2 &c"];

const feed = (builder) => `export default (xml, { posts }, view) => view.${builder}(xml, {
  title: "Q&A", link: "https://example.com/", description: "News", self: "/feed", updated: "2024-03-05",
  author: { name: "Ann", email: "ann@example.com" }, language: "en", image: "/logo.png", copyright: "© Ann",
  namespaces: { itunes: "http://www.itunes.com/dtds/podcast-1.0.dtd" },
}, posts, (title, id) => ({
  title, id: "urn:post:" + id, link: "/posts?id=" + id + "&a=b", author: "Bo & Co",
  published: "2024-03-05T10:00:00+02:00", updated: new Date("2024-03-06T08:00:00Z"),
  summary: "Short", content: view.render({ partial: "body", formats: ["html"], locals: { title } }),
  categories: ["a&b", { term: "c", scheme: "https://example.com/tags" }],
  enclosure: { url: "/a.mp3", type: "audio/mpeg", length: 5 },
  extend: (xml) => xml["itunes:duration"](60),
}));`;

const FILES = {
  "views/posts/index.rss.builder.ts": feed("rssFeed"),
  "views/posts/index.atom.builder.ts": feed("atomFeed"),
  "views/posts/index.xml.builder.ts": `export default (xml, { posts }, view) => {
    xml.$instruct("xml", { encoding: "ISO-8859-1" });
    view.sitemap(xml, { base: "https://example.com" }, posts, (title) => ({
      loc: "/?q=" + encodeURIComponent(title) + "&a", extend: () => xml.note(title),
    }));
  };`,
  "views/posts/_body.html.erb": "<p><%= await title %></p>",
};

const READ_FEED = `
import feedparser, html, json, sys, time
d = feedparser.parse(sys.stdin.buffer.read())
stamp = lambda parsed: time.strftime("%Y-%m-%dT%H:%M", parsed)
print(json.dumps({
  "faulty": bool(d.bozo), "version": d.version, "title": d.feed.title, "author": d.feed.author_detail,
  "self": [link.href for link in d.feed.links if link.rel == "self"],
  "entries": [{
    "title": e.title, "id": e.id, "link": e.link, "author": e.author, "summary": e.summary,
    "published": stamp(e.published_parsed), "updated": stamp(e.updated_parsed),
    "content": html.unescape(e.content[0].value), "type": e.content[0].type, "duration": e.itunes_duration,
    "tags": [[tag.term, tag.scheme] for tag in e.tags], "enclosures": e.enclosures,
  } for e in d.entries],
}))`;

/** The document as it is served, which must be the same streamed, and draw no remark from xmllint. */
async function served(format) {
  const { fetchText } = await serve(FILES, (app) =>
    app.get("/", (request, reply) =>
      reply.render("posts/index", { posts: slowly(TITLES) }, { format, stream: "stream" in request.query }),
    ),
  );
  const { status, body } = await fetchText("/");
  expect(status).toBe(200);
  expect((await fetchText("/?stream")).body).toBe(body);
  expect(spawnSync("xmllint", ["--noout", "--nonet", "-"], { input: body, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
  return body;
}

test.each([
  ["rss", "rss20"],
  ["atom", "atom10"],
])("feedparser reads back the values of a served %s feed", async (format, version) => {
  const read = execFileSync("/usr/bin/python3", ["-c", READ_FEED], {
    input: await served(format),
    encoding: "utf8",
  });
  expect(JSON.parse(read)).toEqual({
    faulty: false,
    version,
    title: "Q&A",
    author: { name: "Ann", email: "ann@example.com" },
    self: ["https://example.com/feed"],
    entries: TITLES.map((title, id) => ({
      title,
      id: `urn:post:${id}`,
      link: `https://example.com/posts?id=${id}&a=b`,
      author: "Bo & Co",
      summary: "Short",
      published: "2024-03-05T08:00",
      updated: "2024-03-06T08:00",
      content: `<p>${title}</p>`,
      type: "text/html",
      duration: "60",
      tags: [
        ["a&b", null],
        ["c", "https://example.com/tags"],
      ],
      enclosures: [{ href: "https://example.com/a.mp3", type: "audio/mpeg", length: "5" }],
    })),
  });
});

test("xmllint reads back the values of a served sitemap in another encoding", async () => {
  const input = await served("xml");
  const read = (name, at) =>
    execFileSync("xmllint", ["--xpath", `string((//*[local-name()="${name}"])[${at + 1}])`, "-"], {
      input,
      encoding: "utf8",
    }).trimEnd();
  for (const [at, title] of TITLES.entries()) {
    expect(new URL(read("loc", at)).searchParams.get("q")).toBe(title);
    expect(read("note", at)).toBe(title);
  }
});
