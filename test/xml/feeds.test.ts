import { atomFeed, createXml, raw, rssFeed, sitemap } from "fastify-action-view/xml";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failureOf } from "../support/project.ts";
import { parse, slowly, xmlOf } from "./parse.ts";

const SITE = "https://example.com/blog/";
const FEED = { title: "T", link: SITE, description: "D", author: "Ann", updated: "2024-03-05" };
const ENTRY = { title: "One", link: "1", published: "2024-03-05" };

const rss = (entry, feed) =>
  xmlOf((xml) => rssFeed(xml, { ...FEED, ...feed }, [ENTRY, { ...ENTRY, ...entry }]));
const atom = (entry, feed) =>
  xmlOf((xml) => atomFeed(xml, { ...FEED, ...feed }, [ENTRY, { ...ENTRY, ...entry }]));
const map = (entries, options) => xmlOf((xml) => sitemap(xml, { base: SITE, ...options }, entries));

describe("dates", () => {
  test.each([
    [new Date("2024-03-05T08:00:00Z")],
    ["2024-03-05T08:00"],
    ["2024-03-05 08:00:00"],
    ["2024-03-05 10:00:00.000000+02"],
    ["2024-03-05T02:30:00-05:30"],
    ["Tue, 05 Mar 2024 03:00:00 -0500"],
  ])("%s is the same time in any server zone", (published) => {
    onTestFinished(() => vi.unstubAllEnvs());
    for (const zone of ["Pacific/Auckland", "America/Los_Angeles"]) {
      vi.stubEnv("TZ", zone);
      expect(rss({ published })).toContain("<pubDate>Tue, 05 Mar 2024 08:00:00 GMT</pubDate>");
      expect(atom({ published })).toContain("<published>2024-03-05T08:00:00Z</published>");
      expect(map([{ loc: "a", lastmod: published }])).toContain("<lastmod>2024-03-05T08:00:00Z</lastmod>");
    }
  });

  test.each([
    new Date(Number.NaN),
    "yesterday",
    "2024-02-30",
    "30 Feb 2024 08:00 GMT",
    "03/05/2024",
    "2024-03-05T25:00",
    1709625600,
  ])("%s is refused, with the entry's name", (published) => {
    const message = /^The published of \w+'s entry 2 \("Two"\) must be a valid Date/;
    expect(() => rss({ title: "Two", published })).toThrow(message);
    expect(() => atom({ title: "Two", published })).toThrow(message);
  });
});

describe("RSS and Atom", () => {
  test("an id is the link unless it is given, and in Atom always a URI", () => {
    expect(rss({ id: 7 })).toMatch(
      /<guid isPermaLink="true">https:\/\/example.com\/blog\/1<.*<guid isPermaLink="false">7</,
    );
    expect(atom({ id: "Post/7 b" })).toContain("<id>tag:example.com,2005:Post/7%20b</id>");
    expect(atom({ id: "urn:uuid:1" }, { self: "/a.atom" })).toMatch(
      /<id>https:\/\/example.com\/a.atom<.*<id>urn:uuid:1</,
    );
  });

  test("a string is text and markup is HTML", () => {
    const entry = { summary: "a < b", content: raw("<p>c</p>") };
    expect(rss(entry)).toContain(
      "<description>a &amp;lt; b</description><content:encoded>&lt;p&gt;c&lt;/p&gt;<",
    );
    expect(atom(entry)).toContain('<summary>a &lt; b</summary><content type="html">&lt;p&gt;c&lt;/p&gt;<');
    expect(rss({ content: raw("<p>") })).toContain("<description>&lt;p&gt;</description>");
  });

  test("fields that are null are left out", () => {
    const nulls = { summary: null, author: null, categories: null, enclosure: null, updated: null, id: null };
    expect(rss(nulls)).toBe(rss({}));
    expect(atom(nulls)).toBe(atom({}));
  });

  test("extensions get the builder, in their namespaces", () => {
    const written = rss(
      { extend: (xml) => xml["i:duration"](60) },
      { namespaces: { i: "urn:i" }, extend: (xml) => xml.ttl(5) },
    );
    expect(written).toMatch(/xmlns:i="urn:i".*<ttl>5<\/ttl><item>.*<i:duration>60<\/i:duration><\/item>/);
  });

  test("the caller may write the prolog", () => {
    const written = xmlOf((xml) => [
      xml.$instruct(),
      xml.$instruct("xml-stylesheet", { href: "a" }),
      rssFeed(xml, FEED, []),
    ]);
    expect(written).toMatch(/^<\?xml [^>]*><\?xml-stylesheet href="a"\?><rss /);
    expect(parse(written).name).toBe("rss");
  });

  test.each([rssFeed, atomFeed])(
    "async records, functions and content give the same feed: %#",
    async (write) => {
      const toEntry = (id) => ({ ...ENTRY, id, content: raw("<p>") });
      const expected = xmlOf((xml) => write(xml, FEED, [1, 2], toEntry), { indent: 2 });
      const ways = [
        [slowly([1, 2]), toEntry],
        [[1, 2], async (id) => toEntry(id)],
        [[1, 2], (id) => Promise.resolve(toEntry(id))],
        [[1, 2], (id) => ({ ...toEntry(id), content: Promise.resolve(raw("<p>")) })],
      ];
      for (const way of ways) {
        const xml = createXml({ indent: 2 });
        write(xml, FEED, ...way);
        await xml.$done();
        expect(xml.$target()).toBe(expected);
      }
    },
  );

  test("a bad entry of an async source fails the document", async () => {
    const error = await failureOf(atomFeed(createXml(), FEED, slowly([{ title: "A", link: "a" }])));
    expect(error.message).toBe('atomFeed\'s entry 1 ("A") needs an updated or a published date.');
  });

  test.each([
    [() => rss({}, { title: "" }), "rssFeed needs a title."],
    [() => rss({}, { description: null }), "rssFeed needs a description."],
    [() => rss({}, { link: "/blog" }), "The link of rssFeed must be an absolute"],
    [() => rss({ title: null }), 'entry 2 ("1") needs a title, a summary or content'],
    [() => rss({ link: "javascript:go()" }), "must be a path, or an http or https URL"],
    [() => rss({ sumary: "a" }), 'Did you mean "summary"?'],
    [() => rss({ title: {} }), "must be text"],
    [() => rss({ enclosure: { url: "a.mp3" } }), 'The enclosure of rssFeed\'s entry 2 ("One") needs a type'],
    [() => rss({ enclosure: { url: "a", type: "a/b", length: -1 } }), "a number of bytes"],
    [() => rss({ categories: [{}] }), "needs a term"],
    [() => atom({}, { updated: undefined }), "atomFeed needs an updated date."],
    [() => atom({}, { author: null }), "needs an author, since the feed has none"],
    [() => atom({ link: null, id: 1 }), "needs a link or content"],
    [() => atom({ link: null, content: "c" }), "needs an id or a link"],
    [() => rssFeed(createXml(), FEED), "needs an array"],
    [() => rssFeed(createXml(), FEED, [null]), "entry 1 must be an object"],
    [() => rssFeed(FEED, []), "must be an XML builder"],
  ])("explains a mistake: %#", (write, message) => {
    expect(write).toThrow(message);
  });
});

describe("sitemap", () => {
  test("takes paths or entries, and encodes their URLs", () => {
    expect(map(["/é?a&b", { loc: "b", lastmod: "2024-03-05", changefreq: "daily", priority: 0 }])).toContain(
      "<url><loc>https://example.com/%C3%A9?a&amp;b</loc></url><url><loc>https://example.com/blog/b</loc>" +
        "<lastmod>2024-03-05</lastmod><changefreq>daily</changefreq><priority>0</priority></url></urlset>",
    );
  });

  test("writes an index", () => {
    expect(map(["/1.xml"], { index: true })).toMatch(
      /<sitemapindex [^>]*><sitemap><loc>https:\/\/example.com\/1.xml</,
    );
  });

  test.each([
    [[{ loc: "a", priority: 2 }], {}, 'entry 1 ("a") must be from 0 to 1'],
    [[{ loc: "a", changefreq: "often" }], {}, "one of always"],
    [[{ loc: "a", priority: 1 }], { index: true }, 'no option "priority"'],
    [["/a"], { base: undefined }, "must be an absolute"],
    [[{}], {}, "needs a loc"],
    [Array(50_001).fill("a"), {}, "at most 50000"],
  ])("explains a mistake: %#", (entries, options, message) => {
    expect(() => map(entries, options)).toThrow(message);
  });
});

describe("the RSS Profile and RFC 4287", () => {
  test("a channel's description is plain text, and markup loses its tags", () => {
    expect(rss({}, { description: "Tea & cake" })).toContain("<description>Tea &amp; cake</description>");
    expect(rss({ title: raw("<b>A</b> &amp; B") })).toContain("<title>A &amp; B</title>");
  });

  test("markup in an Atom title is typed as HTML", () => {
    expect(atom({ title: raw("A &amp; B") })).toContain('<title type="html">A &amp;amp; B</title>');
  });

  test("a link is a URI, and the id that comes from it keeps its spelling", () => {
    const link = "/a|b[1]/50%#x#y";
    const uri = "https://example.com/a%7Cb%5B1%5D/50%25#x%23y";
    expect(rss({ link })).toContain(
      `<link>${uri}</link><guid isPermaLink="false">https://example.com${link}<`,
    );
    expect(atom({ link })).toContain(`<id>https://example.com${link}</id>`);
    expect(atom({ link })).toContain(`href="${uri}"`);
    expect(map([link, "http://[::1]/"])).toContain(`<loc>${uri}</loc></url><url><loc>http://[::1]/</loc>`);
  });

  test("an episode without a link has the URL of its file as its guid", () => {
    const enclosure = { url: "/1.mp3", type: "audio/mpeg" };
    expect(rss({ link: null, enclosure })).toContain('<guid isPermaLink="false">https://example.com/1.mp3<');
  });

  test("a sitemap stops at 50 MB, with its extensions counted in bytes", () => {
    const caption = "é".repeat(500_000);
    const write = (count) => {
      const xml = createXml();
      const entry = { loc: SITE, extend: () => xml.caption(caption) };
      return sitemap(xml, {}, Array(count).fill(entry));
    };
    expect(() => write(52)).not.toThrow();
    expect(() => write(53)).toThrow(/at most 50 MB/);
  });

  test.each([
    (xml) => xml.a(new Map()),
    (xml) => xml.a({ b: { c: 1 } }),
    (xml) => xml.a([{}]),
    (xml) => xml.$cdata({}),
    (xml) => xml.$comment({}),
    (xml) => xml.$raw({}),
  ])("a builder refuses an object that has no text: %s", (write) => {
    expect(() => xmlOf(write)).toThrow(/Text is needed here/);
  });
});
