import { createXml, createXmlEvents, raw } from "fastify-action-view/xml";
import { describe, expect, test } from "vitest";
import { failureOf } from "../support/project.ts";
import { slowly, xmlOf } from "./parse.ts";

describe("$ns", () => {
  test("prefixes one element and not its children or attributes", () => {
    expect(xmlOf((xml) => xml.$ns("s").a({ b: 1 }, (inner) => [inner.c(), xml.d("t")]))).toBe(
      '<s:a b="1"><c/><d>t</d></s:a>',
    );
  });

  test("prefixes a block, in which the prefix can change or go", () => {
    const written = xmlOf((xml) => {
      xml.$ns("s", () =>
        xml.a(() => {
          xml.$ns("m", () => xml.b("t"));
          xml.$ns(null, () => xml.c());
          xml.$ns(null).d("t");
          xml["x:e"]();
          xml.$tag("f");
        }),
      );
      xml.g("t");
    });
    expect(written).toBe("<s:a><m:b>t</m:b><c/><d>t</d><x:e/><s:f/></s:a><g>t</g>");
  });

  test("lasts over awaits, and only in its own block", async () => {
    const xml = createXml();
    xml.$ns("s", async () => xml.a(await 1));
    xml.$ns("m", () => xml.$each(slowly([2]), (n) => xml.b(n)));
    xml.c();
    await xml.$done();
    expect(xml.$target()).toBe("<s:a>1</s:a><m:b>2</m:b><c/>");
  });

  test.each(["a:b", "a b", undefined])("refuses the prefix %s", (prefix) => {
    expect(() => createXml().$ns(prefix)).toThrow("$ns needs a prefix");
  });
});

describe("accept, alias and contentModel", () => {
  test("accept refuses other names, with their path and a near one", () => {
    const xml = createXml({ accept: ["list", "item"] });
    expect(() => xml.list(() => xml.item(() => xml.itme("t")))).toThrow(
      '<itme> is not allowed at /list/item/itme: this builder accepts only list, item. Did you mean "item"?',
    );
  });

  test("alias renames elements and attributes before they are checked", () => {
    const options = {
      alias: { by: "dc:creator", "first name": "first", lang: "xml:lang" },
      accept: ["dc:creator", "first"],
    };
    expect(
      xmlOf((xml) => [xml.by("A", { lang: "en", constructor: 1 }), xml["first name"]("B")], options),
    ).toBe('<dc:creator xml:lang="en" constructor="1">A</dc:creator><first>B</first>');
    expect(() => createXml(options).by({ lang: "a", "xml:lang": "b" })).toThrow("xml:lang twice");
  });

  test("contentModel limits the children of the elements that it lists, after awaits too", async () => {
    const xml = createXml({ contentModel: { ul: ["li"], br: [] } });
    xml.ul(() => xml.li(() => xml.anything()));
    expect(() => xml.br(() => xml.b())).toThrow("/br/b: <br> may hold no elements");
    const error = await failureOf(xml.div(() => xml.ul(() => xml.$each(slowly([1]), () => xml.p()))));
    expect(error).toMatchObject({ code: "AV_INVALID_MARKUP" });
    expect(error.message).toContain("/div/ul/p: <ul> may hold only li");
  });

  test.each([{ accept: "a" }, { alias: { a: 1 } }, { contentModel: { a: "b" } }, { alias: [] }])(
    "refuses %j",
    (options) => expect(() => createXml(options)).toThrow(/^The option \S+ must be/),
  );
});

describe("createXmlEvents", () => {
  function record(options) {
    const events = [];
    const names = ["startTag", "endTag", "text", "comment", "instruction"];
    const handler = Object.fromEntries(
      names.map((name) => [name, (...args) => events.push([name, ...args])]),
    );
    return { events, xml: createXmlEvents(handler, options) };
  }

  test("calls the handler as each node is written, with values unescaped", () => {
    const { events, xml } = record({ alias: { b: "bold" } });
    xml.$instruct("style", { href: "a&b" });
    xml.p({ id: 1 }, () => {
      expect(events.at(-1)).toEqual(["startTag", "p", { id: "1" }]);
      xml.$comment("note");
      xml.b("<");
      xml.$raw("<i c='&#xe9;'/>");
    });
    expect(events).toEqual([
      ["instruction", "style", { href: "a&b" }],
      ["startTag", "p", { id: "1" }],
      ["comment", "note"],
      ["startTag", "bold", {}],
      ["text", "<"],
      ["endTag", "bold"],
      ["startTag", "i", { c: "é" }],
      ["endTag", "i"],
      ["endTag", "p"],
    ]);
  });

  test("keeps document order around async blocks", async () => {
    const { events, xml } = record();
    xml.a(async () => xml.$text(await "t"));
    xml.b();
    await xml.$done();
    expect(events.map(([, value]) => value)).toEqual(["a", "t", "a", "b", "b"]);
  });

  test("refuses what has no event, and a handler without methods", () => {
    expect(() => record().xml.$declare("DOCTYPE", raw("a"))).toThrow("There is no event");
    expect(() => createXmlEvents({ start() {} })).toThrow("startTag");
  });
});
