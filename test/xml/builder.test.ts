import { createXml, raw } from "fastify-action-view/xml";
import { describe, expect, test } from "vitest";
import { failureOf, gate } from "../support/project.ts";
import { counted, parse, slowly, xmlOf } from "./parse.ts";

describe("elements", () => {
  test.each([
    [
      "text and attributes in either order",
      (x) => [x.a("t", { b: 1 }), x.a({ b: 1 }, "t")],
      '<a b="1">t</a><a b="1">t</a>',
    ],
    [
      "nothing for null, and no attribute",
      (x) => x.a(null, { b: null, c: undefined, d: false }),
      '<a d="false"/>',
    ],
    [
      "dates, numbers and arrays",
      (x) => x.a([new Date(0), " ", 1n, "<"]),
      "<a>1970-01-01T00:00:00.000Z 1&lt;</a>",
    ],
    ["raw markup as it is", (x) => x.a(raw("<b/>"), { c: raw('&amp;"') }), '<a c="&amp;&quot;"><b/></a>'],
    ["text before a block", (x) => x.a("t", () => x.b()), "<a>t<b/></a>"],
    ["the text that a block returns", (x) => x.a(() => "<"), "<a>&lt;</a>"],
    ["to the builder that a block is given", (x) => x.a((y) => y.b()), "<a><b/></a>"],
    [
      "names that objects have",
      (x) => [x.constructor(), x.toString(), x.$tag("then")],
      "<constructor/><toString/><then/>",
    ],
  ])("writes %s", (_name, write, expected) => {
    expect(xmlOf(write)).toBe(expected);
  });

  test("takes more names than it keeps methods for", () => {
    const names = Array.from({ length: 1500 }, (_, index) => `n${index}`);
    const written = xmlOf((xml) => names.map((name) => xml[name]({ [name]: 1 })));
    expect(written).toBe(names.map((name) => `<${name} ${name}="1"/>`).join(""));
  });

  test("is no promise, and prints as its text", async () => {
    const xml = await createXml();
    xml.a();
    expect(`${xml}`).toBe("<a/>");
  });

  test("closes an element whose block throws", () => {
    const xml = createXml();
    expect(() => xml.a(() => xml["1st"]())).toThrow('"1st" cannot be the name of an XML element');
    expect(xml.$target()).toBe("<a></a>");
  });

  test.each([
    [(x) => x.a({ "b c": 1 }), '"b c" cannot be the name of an XML attribute'],
    [(x) => x.$tag(undefined), "undefined cannot be the name"],
    [(x) => x.$coment("a"), 'Did you mean "$comment"?'],
    [(x) => ["a"].forEach(x.b), "needs its builder"],
    [(x) => x.a(x.b, x.c), "/a has two blocks"],
    [(x) => x.a({ b: Promise.resolve(1) }), "Await it"],
    [(x) => x.a(() => Promise.resolve()), "Write async"],
    [(x) => x.$render("a"), "only in a template"],
    [(x) => x.$each(null, () => {}), "$each needs an array"],
    [(x) => x.$each([]), "$each needs a block"],
    [(x) => x.$doctype(), "$doctype is for HTML"],
    [() => createXml({ ident: 2 }), 'Did you mean "indent"?'],
    [() => createXml({ indent: -1 }), "whole number"],
  ])("explains a mistake: %#", (write, message) => {
    expect(() => xmlOf(write)).toThrow(message);
  });
});

describe("indentation", () => {
  test("starts at the margin, but not before the declaration", () => {
    const written = xmlOf((xml) => [xml.$instruct(), xml.a(() => xml.b())], { indent: 2, margin: 1 });
    expect(written).toBe('<?xml version="1.0" encoding="UTF-8"?>\n  <a>\n    <b/>\n  </a>\n');
  });

  test("is taken back when text turns up among elements, however many", () => {
    const xml = createXml({ indent: 2 });
    xml.doc(() =>
      xml.p(() => {
        xml.$each(counted(3000), () => xml.b(() => xml.i("x")));
        xml.$text("!");
      }),
    );
    expect(xml.$target()).toBe(`<doc>\n  <p>${"<b><i>x</i></b>".repeat(3000)}!</p>\n</doc>\n`);
  });

  test("that cannot be taken back is an error, which $text('') avoids", async () => {
    const mixed = (xml) => [xml.b(async () => "x"), xml.$text("!")];
    const xml = createXml({ indent: 2 });
    expect(() => createXml({ indent: 2 }).p(mixed)).toThrow('xml.$text("")');
    xml.p("", mixed);
    await xml.$done();
    expect(xml.$target()).toBe("<p><b>x</b>!</p>\n");
  });
});

describe("the prolog", () => {
  test("quotes each kind of literal in its own way", () => {
    const written = xmlOf((xml) =>
      xml.$declare("DOCTYPE", raw("a"), raw("PUBLIC"), "-//A//EN", 'a.dtd?b=1&c="é"', () => {
        xml.$declare("ENTITY", raw("cut"), '5% "off"');
      }),
    );
    expect(written).toBe(
      '<!DOCTYPE a PUBLIC "-//A//EN" "a.dtd?b=1&c=%22%C3%A9%22" [<!ENTITY cut "5&#37; &quot;off&quot;">]>',
    );
  });

  test.each([
    [(x) => [x.a(), x.$instruct()], "must come first"],
    [(x) => x.$instruct("XML"), "lower case"],
    [(x) => x.$instruct("xml", { standalone: true }), '"yes" or "no"'],
    [(x) => x.$instruct("xml", { charset: "a" }), 'no "charset"'],
    [(x) => x.$instruct("php", "echo"), "object of attributes"],
    [(x) => x.$declare("DOCTYPE", raw("a"), raw("PUBLIC"), '"'), "public identifier"],
    [(x) => x.$declare("DOCTYPE", async () => {}), "cannot be async"],
  ])("refuses what no parser would read: %#", (write, message) => {
    expect(() => xmlOf(write)).toThrow(message);
  });

  test("another encoding turns all beyond ASCII into references, and refuses such a name", async () => {
    const xml = createXml();
    xml.$instruct("xml", { encoding: "ISO-8859-1" });
    xml.a(Promise.resolve("😀"), { b: "é" }, () => [xml.$cdata("東"), xml.$raw("<c d='é'>é</c>")]);
    await xml.$done();
    expect(xml.$target()).toContain(
      `<a b="&#233;">&#128512;<![CDATA[]]>&#26481;<![CDATA[]]><c d='&#233;'>&#233;</c></a>`,
    );
    expect(() => xml.café()).toThrow('"café" cannot be written');
    expect(() => xml.a({ é: 1 })).toThrow('"é" cannot be written');
  });
});

describe("waiting", () => {
  test("async blocks keep their places, whichever ends first", async () => {
    const [first, xml] = [gate(), createXml()];
    xml.list(() => {
      xml.a(async () => xml.n(await first.promise));
      xml.b(async () => {
        await xml.c(async () => xml.n(await 2));
        first.open(1);
        xml.d();
      });
      xml.e(Promise.resolve("<"));
    });
    expect(() => xml.$target()).toThrow("Await it first");
    await xml.$done();
    expect(xml.$target()).toBe("<list><a><n>1</n></a><b><c><n>2</n></c><d/></b><e>&lt;</e></list>");
  });

  test("documents that are built at once never mix", async () => {
    const build = async (name) => {
      const xml = createXml();
      await xml[name](() => xml.$each([1, 2, 3], async (n) => xml[name](await n)));
      return parse(xml.$target()).children.map((child) => child.name + child.children);
    };
    expect(await Promise.all([build("a"), build("b")])).toEqual([
      ["a1", "a2", "a3"],
      ["b1", "b2", "b3"],
    ]);
  });

  test("$each gives the same for every kind of source and block", async () => {
    for (const source of [() => ["a", "b"], () => new Set("ab"), () => slowly("ab")]) {
      const blocks = [
        (xml) => (id, at) => xml.row(at, { id }),
        (xml) => async (id, at) => xml.row(await at, { id }),
      ];
      for (const block of blocks) {
        const xml = createXml({ indent: 1 });
        xml.rows(() => [xml.$each(source(), block(xml)), xml.end()]);
        await xml.$done();
        expect(xml.$target()).toBe('<rows>\n <row id="a">0</row>\n <row id="b">1</row>\n <end/>\n</rows>\n');
      }
    }
  });

  test("$each writes what each run of its block returns", () => {
    expect(xmlOf((xml) => xml.a(() => xml.$each(["x", "<"], (text) => text)))).toBe("<a>x&lt;</a>");
  });

  test("a failure closes the source, and comes out of $done", async () => {
    const [source, xml] = [counted(9), createXml()];
    xml.$each(source, async (n) => n === 2 && Promise.reject(new Error("row 2")));
    expect((await failureOf(xml.$done())).message).toBe("row 2");
    expect(source).toMatchObject({ taken: 3, closed: true });
  });

  test("$done in a block is an error and not a wait for ever", async () => {
    const xml = createXml();
    expect((await failureOf(xml.a(async () => xml.$done()))).message).toContain("Call it outside");
  });
});
