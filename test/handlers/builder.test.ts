import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { failureOf, gate, renderBuilder, renderErb, viewsOf } from "../support/project.ts";
import { sampleOf } from "../support/sample.ts";
import { counted, parse, slowly, turns } from "../xml/parse.ts";

const builder = (body, name = "xml") => `export default async function (${name}, data, view) {\n${body}\n}`;
const htmlBuilder = (body) => builder(body, "html");
const ITEM = {
  "views/posts/_item.xml.builder.ts": "export default (xml, { item }) => xml.item(() => xml.n(item));",
};

describe("XML templates", () => {
  test("$render indents a partial and a collection to fit", async () => {
    const body = `xml.a(() => {
      xml.$render("item", { item: 1 });
      xml.b(() => xml.$render({ partial: "item", collection: data.items }));
      xml.c(() => xml.$render({ partial: "item", collection: [] }));
    });`;
    for (const items of [[2], slowly([2])]) {
      expect(await renderBuilder(body, { items }, ITEM)).toBe(
        "<a>\n  <item>\n    <n>1</n>\n  </item>\n  <b>\n    <item>\n      <n>2</n>\n    </item>\n  </b>\n  <c></c>\n</a>\n",
      );
    }
  });

  test("a partial among text is not indented", async () => {
    const body = 'xml.p(() => { xml.$text("a"); xml.$render("item", { item: 1 }); xml.$text("b"); });';
    expect(await renderBuilder(body, {}, ITEM)).toBe("<p>a<item><n>1</n></item>b</p>\n");
  });

  test("text at the top of a partial never gains white space", async () => {
    const files = { "views/posts/_words.xml.builder.ts": builder('xml.$text("a"); xml.b();') };
    expect(
      (await failureOf(renderBuilder('xml.p(() => xml.$render("words"));', {}, files))).message,
    ).toContain('$text("")');
    expect(await renderBuilder('xml.p("", () => xml.$render("words"));', {}, files)).toBe("<p>a<b/></p>\n");
  });

  test("a partial yields its block, and ERB and builders render each other", async () => {
    const files = {
      ...ITEM,
      "views/posts/_box.xml.builder.ts": builder("xml.box(() => view.yield(7));"),
      "views/posts/_erb.xml.erb": '<erb><%= "<" %><%= render("item", { item: 1 }) %></erb>\n',
    };
    const written = await renderBuilder(
      'xml.$render("box", {}, (n) => { xml.n(n); xml.$render("erb"); });',
      {},
      files,
    );
    expect(written.replace(/\s/g, "")).toBe("<box><n>7</n><erb>&lt;<item><n>1</n></item></erb></box>");
  });

  test("a layout takes the page and its regions", async () => {
    const layout = builder(
      'xml.doc(() => { xml.title(view.yield("title")); xml.$raw(view.yield("head")); xml.$raw(view.yield()); });',
    );
    const body =
      'await 0; view.provide("title", "a & b"); view.contentFor("head", () => xml.meta()); xml.page();';
    const written = await renderBuilder(body, {}, { "layouts/application.xml.builder.ts": layout });
    expect(written).toBe("<doc>\n  <title>a &amp; b</title>\n<meta/>\n<page/>\n</doc>\n");
  });

  test("an HTML partial that is still rendering becomes text", async () => {
    const files = { "views/posts/_body.html.erb": '<p><%= await "&" %></p>' };
    const body =
      'xml.a(view.render({ partial: "body", formats: ["html"] })); xml.$cdata(view.render({ partial: "body", formats: ["html"] }));';
    expect(await renderBuilder(body, {}, files)).toBe(
      "<a>&lt;p&gt;&amp;amp;&lt;/p&gt;</a>\n<![CDATA[<p>&amp;</p>]]>",
    );
  });

  test("a layout's encoding covers a page that is written before it, or after", async () => {
    const layout = builder('xml.$instruct("xml", { encoding: "US-ASCII" }); xml.doc(() => view.yield());');
    const body = "xml.$each(data.rows, (row) => xml.row({ a: row }, () => xml.$cdata(row)));";
    for (const rows of [["é>"], slowly(["é>"])]) {
      const written = await renderBuilder(body, { rows }, { "layouts/application.xml.builder.ts": layout });
      expect(written).toMatch(/^\p{ASCII}*$/u);
      expect(parse(written).children[1]).toEqual({
        name: "row",
        attributes: [["a", "é>"]],
        children: ["é>"],
      });
    }
  });

  test("toXml is a helper", async () => {
    expect(await renderBuilder('xml.a(() => view.toXml({ b: "c" }, { builder: xml, root: "d" }));')).toBe(
      "<a>\n  <d>\n    <b>c</b>\n  </d>\n</a>\n",
    );
  });

  test.each([
    ['xml.a(() => xml["b c"]());', '"b c"'],
    ['xml.a(async () => { await 0; throw new Error("late"); });', "late"],
    ['xml.$instruct("xml", { encoding: "UTF-16" });', "cannot be sent as UTF-16"],
  ])("a failure names the template and the line: %s", async (body, message) => {
    const error = await failureOf(renderBuilder(body));
    expect(error.message).toContain(message);
    expect(error.message).toContain("show.xml.builder.ts:2");
  });

  test("a write after the template has ended is an error", async () => {
    const kept = {};
    await renderBuilder("data.kept.write = () => xml.late();", { kept });
    expect(kept.write).toThrow("is finished");
  });
});

describe("streaming", () => {
  const ROWS = 30_000;
  const loop = 'xml.rows(() => xml.$each(data.rows, (id) => xml.row({ id }, () => xml.name("é<"))));';
  const latin = 'xml.$instruct("xml", { encoding: "ISO-8859-1" });';

  test.each(
    sampleOf(1, [
      ["a loop", loop],
      ["a loop with an async block", loop.replace("(id) =>", "async (id) =>")],
      [
        "a loop of partials",
        'xml.rows(() => xml.$each(data.rows, (item) => xml.$render("item", { item })));',
      ],
      ["a loop in a partial", 'xml.doc(() => xml.$render("rows"));'],
      ["a loop in a partial, in another encoding", `${latin} xml.doc(() => xml.$render("rows"));`],
      ["a sitemap", 'view.sitemap(xml, { base: "https://a.example" }, data.rows, (id) => `/${id}`);'],
    ]),
  )("%s keeps the reader's pace, and gives the buffered bytes", async (_name, body) => {
    const files = {
      "views/posts/show.xml.builder.ts": builder(body),
      "views/posts/_rows.xml.builder.ts": builder(loop),
    };
    const views = await viewsOf({ ...ITEM, ...files });
    const buffered = await views.render("posts/show", { rows: counted(ROWS) });
    const rows = counted(ROWS);
    const chunks = views.stream("posts/show", { rows })[Symbol.asyncIterator]();
    const first = await chunks.next();
    await turns(30);
    expect(rows.taken).toBeLessThan(ROWS / 4);
    expect(first.value + (await text(chunks))).toBe(buffered);
  });

  test("a reader that leaves closes the source", async () => {
    const views = await viewsOf({ "views/posts/show.xml.builder.ts": builder(loop) });
    const rows = counted(ROWS);
    for await (const _chunk of views.stream("posts/show", { rows })) break;
    await turns(5);
    expect(rows.closed).toBe(true);
    expect(rows.taken).toBeLessThan(ROWS / 4);
  });
});

describe("HTML templates", () => {
  const render = async (files, assigns) => (await viewsOf(files)).render("posts/show", assigns);

  test("a builder page goes in an ERB layout, and renders ERB partials", async () => {
    const page = `view.provide("title", "a & b");
      html.p(() => { html.$render("note", { text: "<" }); html.br(); });
      html.div(view.render("note", { text: Promise.resolve(">") }));
      html.$render("box", {}, () => html.b("in"));`;
    const written = await render({
      "views/posts/show.html.builder.ts": htmlBuilder(page),
      "views/posts/_note.html.erb": "<i><%= text %></i>",
      "views/posts/_box.html.erb": "<nav><%= yield %></nav>",
      "layouts/application.html.erb": '<title><%= yield("title") %></title><%= yield %>',
    });
    expect(written).toBe(
      "<title>a &amp; b</title><p><i>&lt;</i><br></p><div><i>&gt;</i></div><nav><b>in</b></nav>",
    );
  });

  test("an ERB page goes in a builder layout, and renders builder partials", async () => {
    const layout = 'html.$doctype(); html.title(view.yield("title")); html.body(() => view.yield());';
    const written = await renderErb(
      '<% provide("title", "<") %><%= render("box", {}, () => { %><b>in</b><% }) %>',
      {},
      {
        "views/posts/_box.html.builder.ts": htmlBuilder("html.nav(view.yield()); html.hr();"),
        "layouts/application.html.builder.ts": htmlBuilder(layout),
      },
    );
    expect(written).toBe("<!DOCTYPE html><title>&lt;</title><body><nav><b>in</b></nav><hr></body>");
  });

  test("a region or a partial in a script is a value", async () => {
    const page =
      'view.provide("name", "<a>"); html.script(() => { html.$text(view.yield("name")); html.$raw(","); html.$render("note"); });';
    const written = await render({
      "views/posts/show.html.builder.ts": htmlBuilder(page),
      "views/posts/_note.html.erb": '<%= await "go()" %>',
    });
    expect(written).toBe('<script>"\\u003ca\\u003e","go()"</script>');
  });

  test("js and css partials are code, and block helpers take what the builder writes", async () => {
    const page = `html.script(() => html.$render({ partial: "start", formats: ["js"] }));
      html.style(view.render({ partial: "theme", formats: ["css"] }));
      html.p(view.linkTo("/a", () => html.b("<")));`;
    const written = await render({
      "views/posts/show.html.builder.ts": htmlBuilder(page),
      "views/posts/_start.js.erb": "go(1 < 2)",
      "views/posts/_theme.css.erb": "a > b { top: 0 }",
    });
    expect(written).toBe(
      '<script>go(1 < 2)</script><style>a > b { top: 0 }</style><p><a href="/a"><b>&lt;</b></a></p>',
    );
  });

  test("a builder layout's head leaves while the page waits", async () => {
    const slow = gate();
    const views = await viewsOf({
      "views/posts/show.html.erb": "<p><%= await slow %></p>",
      "layouts/application.html.builder.ts": htmlBuilder('html.title("T"); html.body(view.yield());'),
    });
    const chunks = views.stream("posts/show", { slow: slow.promise })[Symbol.asyncIterator]();
    expect(String((await chunks.next()).value)).toBe("<title>T</title><body><p>");
    slow.open("late");
    expect(await text(chunks)).toBe("late</p></body>");
  });
});
