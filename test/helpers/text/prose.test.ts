import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { failureOf, renderBuilder, renderErb, sleep, viewsOf } from "../../support/project.ts";
import { print, viewFor } from "../print.ts";

const FAMILY = "👨‍👩‍👧‍👦";
const CHARACTERS = ["a", "語", "e\u0301", FAMILY, "👍🏽", "🇳🇴", "🇯🇵", "\r\n", `z${"\u0301".repeat(300)}`];

describe("no helper splits a character", () => {
  test("truncate keeps whole characters of any text", async () => {
    const view = await viewFor();
    const texts = fc.array(fc.constantFrom(...CHARACTERS), { maxLength: 120, size: "max" });
    const property = fc.property(texts, fc.nat(120), (characters, length) => {
      const printed = String(view.truncate(characters.join(""), { length, omission: "" }));
      expect(printed).toBe(characters.slice(0, length).join(""));
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });

  test.each([
    [`truncate("abcdefgh", { length: 4, omission: "${FAMILY}" })`, `abc${FAMILY}`],
    [`excerpt("${FAMILY.repeat(3)}x🇳🇴🇯🇵🇳🇴", "x", { radius: 2 })`, `...${FAMILY.repeat(2)}x🇳🇴🇯🇵...`],
    [`excerpt("a${FAMILY}b", "👩", { radius: 0 })`, `...${FAMILY}...`],
    [String.raw`wordWrap("aa bb cc\r\ndd\r\n\r\nee", { lineWidth: 5 })`, "aa bb\ncc\ndd\n\nee"],
    [String.raw`wordWrap("a\r\n\r\nb", { breakSequence: "\r\n" })`, "a\r\n\r\nb"],
    [`wordWrap("${FAMILY} ${FAMILY} ${FAMILY}", { lineWidth: 3 })`, `${FAMILY} ${FAMILY}\n${FAMILY}`],
    ['highlight("cafe\u0301!", "cafe")', "<mark>cafe\u0301</mark>!"],
    [`highlight("${FAMILY}", ["👨", "👧"])`, `<mark>${FAMILY}</mark>`],
    ['humanize("𐐨_name")', "𐐀 name"],
  ])("%s", async (expression, expected) => expect(await print(expression)).toBe(expected));
});

describe("truncate", () => {
  test("prints its block only after a cut, and waits for an async one", async () => {
    const source = "<%= truncate(text, { length: 6 }, async () => { %><a><%= await more %></a><% }) %>";
    expect(await renderErb(source, { text: "<long> text", more: sleep(1, "&") })).toBe(
      "&lt;lo...<a>&amp;</a>",
    );
    expect(await renderErb(source, { text: "short", more: "" })).toBe("short");
  });

  test("escapes what stripTags gave once, even with escape: false", async () => {
    const html = "<p>&lt;b&gt; &amp; more text</p>";
    expect(await print("truncate(stripTags(html), { length: 8 })", { html })).toBe("&lt;b&gt; &amp;...");
    expect(await print("truncate(stripTags(html), { length: 8, escape: false })", { html })).toBe(
      "&lt;b&gt; &amp;...",
    );
  });

  test("escapes for the language of its template", async () => {
    const views = await viewsOf({ "views/a.text.erb": '<%= truncate("Tom & Jerry", { length: 8 }) %>' });
    expect(await views.render("a")).toBe("Tom &...");
    expect(await renderBuilder('xml.a(view.truncate("Tom & Jerry", { length: 8 }))')).toBe(
      "<a>Tom &amp;...</a>\n",
    );
  });

  test("gives text that a script and a URL still guard", async () => {
    const source = '<a href="<%= truncate(text) %>"></a><script>f("<%= truncate("a&b") %>")</script>';
    const html = await renderErb(source, { text: "javascript:x()" });
    expect(html).toContain('href="about:invalid"');
    expect(html).not.toContain("&amp;");
  });
});

describe("highlight", () => {
  test.each([
    ['highlight("Tom & camp", "amp")', "Tom &amp; c<mark>amp</mark>"],
    ['highlight("R&D, 1 < 2", ["r&d", "<"])', "<mark>R&amp;D</mark>, 1 <mark>&lt;</mark> 2"],
    ['highlight("caf&eacute;", "É", { sanitize: false })', "caf<mark>&eacute;</mark>"],
    ['highlight("a A", /a/)', "<mark>a</mark> A"],
    ['highlight("a.b axb", "a.b")', "<mark>a.b</mark> axb"],
    ['highlight("ab", /x*/)', "ab"],
    ['highlight("R&D", "r&d", (match) => "[" + match + "]")', "[R&amp;D]"],
    ['highlight("a b", "a", async (match) => raw("<i>" + match + "</i>"))', "<i>a</i> b"],
    [`highlight('a"b', 'a"b', { highlighter: '<i title="$1">$1</i>' })`, '<i title="a&quot;b">a&quot;b</i>'],
  ])("%s", async (expression, expected) => expect(await print(expression)).toBe(expected));
});

describe("inflections", () => {
  test.each([
    ['humanize("authorId")', "Author"],
    ['humanize("userID")', "User"],
    ['humanize("firstName")', "First name"],
    ['humanize("paid")', "Paid"],
    ['titleize("éclair_au_café")', "Éclair Au Café"],
    ["humanize(null)", ""],
    ['pluralize(1n, "tooth")', "1 tooth"],
    ['pluralize(2n, "tooth")', "2 teeth"],
  ])("%s", async (expression, expected) => expect(await print(expression)).toBe(expected));
});

describe("cycle", () => {
  test("keeps named cycles apart, and resets one", async () => {
    const source =
      '<% for (const row of [1, 2, 3]) { %><%= cycle("odd", "even") %>:<% for (const cell of [1, 2]) { %>' +
      '<%= cycle("r", "g", "b", { name: "c" }) %><% } %><%= currentCycle("c") %><% resetCycle("c") %> <% } %>';
    expect(await renderErb(source)).toBe("odd:rgg even:rgg odd:rgg ");
  });

  test("goes on through partials, and starts afresh in each render", async () => {
    const views = await viewsOf({
      "views/a.html.erb":
        '<%= currentCycle() ?? "-" %><%= render({ partial: "row", collection: [1, 2, 3] }) %>',
      "views/_row.html.erb": '<%= cycle(raw("<a>"), "<b>") %>',
    });
    expect(await Promise.all([views.render("a"), views.render("a")])).toEqual(
      Array(2).fill("-<a>&lt;b&gt;<a>"),
    );
  });

  test("starts again when its values change", async () => {
    expect(await print("[cycle(1, 2), cycle([3, 4]), cycle(3, 4), cycle(1, 2)]")).toBe("1341");
  });
});

test.each([
  ['truncate("a", { lenght: 3 })', 'Did you mean "length"?'],
  ['truncate("a", 10)', "must be an object"],
  ['truncate("a", { length: -1 })', "must be a whole number of at least 0"],
  ['wordWrap("a", { lineWidth: 0 })', "at least 1"],
  ['excerpt("a", "a", { radius: "5" })', "radius"],
  ["cycle()", "cycle needs values"],
])("%s says what is wrong", async (expression, message) => {
  expect((await failureOf(print(expression))).message).toContain(message);
});
