import { describe, expect, test } from "vitest";
import { failureOf, renderErb, viewsOf } from "../support/project.ts";

const IMAGE = "<img src=x onerror=ran()>";

describe("output that a helper prints in a directive", () => {
  const files = {
    "views/posts/_state.html.erb": "{a:'<%= v %>',b:<%= v %>}",
    "views/posts/_code.js.erb": "{a:'<%= j(v) %>'}",
    "views/posts/_card.html.erb": "<%# locals: (...rest) %><p <%= tag.attributes(rest) %>></p>",
  };
  const block = "<% const block = capture(() => { %>{a:'<%= v %>',b:<%= v %>}<% }) %>";

  test.each(['render("state")', 'render({ partial: "code", formats: ["js"] })', "block"])(
    "%s is escaped as in the handwritten attribute",
    async (value) => {
      const source = ["x-data", "@click", "hx-on:click", "data-hx-vals"].map((name) =>
        [
          `<p ${name}="<%= ${value} %>"></p>`,
          `<%= tag.p("", { "${name}": ${value} }) %>`,
          `<%= render("card", { "${name}": ${value} }) %>`,
        ].join("\n"),
      );
      const html = await renderErb(block + source.join("\n\n"), { v: "'+ran()\\" }, files);
      for (const group of html.split("\n\n")) expect(new Set(group.split("\n")).size, group).toBe(1);
      expect(html).toContain("ran()\\\\");
    },
  );

  test("a handler refuses it", async () => {
    const error = await failureOf(renderErb('<%= tag.p({ onclick: render("state") }) %>', { v: "x" }, files));
    expect(error.code).toBe("AV_UNSAFE_VALUE");
  });
});

describe("XML and JavaScript in HTML", () => {
  const files = {
    "views/posts/_cdata.xml.erb": "<a><![CDATA[><%= v %>]]></a>",
    "views/posts/_slow.xml.erb": "<a><![CDATA[><%= await v %>]]></a>",
    "views/posts/_link.xml.erb": '<a href="<%= "javascript:" + v %>"/>',
    "views/posts/_shape.xml.erb": '<path d="<%= await 1 %>"/>',
    "views/posts/_data.js.erb": "show(<%== JSON.stringify(v) %>)",
    "views/posts/_late.js.erb": "show(<%== JSON.stringify(await v) %>)",
    "views/posts/_whole.js.erb": "<script>go()</script>",
    "views/posts/_loop.js.erb": "if (a<b) show(<%= v %>)",
    "views/posts/_box.html.erb": "<div><%= yield %></div>",
  };
  const partial = (name, format) => `render({ partial: "${name}", formats: ["${format}"] })`;
  const print = (source) => renderErb(source, { v: IMAGE }, files);

  test.each([
    ["cdata", "xml"],
    ["slow", "xml"],
    ["link", "xml"],
    ["data", "js"],
    ["late", "js"],
  ])("the partial %s.%s is text", async (name, format) => {
    const value = partial(name, format);
    const html = await print(
      `<%= ${value} %><%= tag.pre(${value}) %><%= linkTo(${value}, "/") %><%= tag.pre([h(${value})]) %>` +
        `<% contentFor("x", ${value}) %><%= yield("x") %><%= render("box", {}, () => ${value}) %>`,
    );
    expect(html.replace(/<\/?(?:pre|div)>|<a href="\/">|<\/a>/g, "")).not.toContain("<");
  });

  test("shapes, whole elements and code stay", async () => {
    expect(await print(`<%= tag.svg(${partial("shape", "xml")}) %>`)).toBe('<svg><path d="1"/></svg>');
    expect(await print(`<%= ${partial("whole", "js")} %>`)).toBe("<script>go()</script>");
    const loop = partial("loop", "js");
    for (const source of [`<script><%= ${loop} %></script>`, `<%= javascriptTag(() => ${loop}) %>`])
      expect(await print(source)).toContain('if (a<b) show("\\u003cimg');
  });

  test("XML and js templates keep their own blocks", async () => {
    const views = await viewsOf({
      ...files,
      "views/posts/a.xml.erb": `<%= tag.b(${partial("slow", "xml")}) %><%= tag.c(() => { %><![CDATA[<%= v %>]]><% }) %>`,
      "views/posts/a.js.erb": '<%= render("box", {}, () => { %>Hi <b>you</b><% }) %>',
    });
    expect(await views.render("posts/a", { v: "<i>" }, { format: "xml" })).toBe(
      "<b><a><![CDATA[><i>]]></a></b><c><![CDATA[<i>]]></c>",
    );
    expect(await views.render("posts/a", {}, { format: "js" })).toBe("<div>Hi <b>you</b></div>");
  });
});

describe("a comparison in output that is printed as code", () => {
  const values = ["Soup", "Mom's pie", "", { a: 1 }, [1, 2], 3.5, null];

  test.each([
    "for(let i=0;i<a.length;i++){ out(<%= v %>) }",
    "for(let i=0;i<a.length;i++){ out( <%= v %> ) }",
    "for(let i=0;i<a.length;i++){ let x=<%= v %>; out(x) }",
    "for(let i=0;i<a.length;i++){ let x = <%= v %>\nout(x) }",
    "if(0<a.length && out(<%= v %>)){}",
    "for(let i=0;i<<%= 1 %>;i++) out(<%= v %>)",
  ])("%s works with any value", async (code) => {
    const views = await viewsOf({
      "views/posts/_code.html.erb": code,
      "views/posts/partial.html.erb": '<script><%= render("code") %></script>',
      "views/posts/block.html.erb": `<% contentFor("x", () => { %>${code}<% }) %><script><%= yield("x") %></script>`,
    });
    for (const name of ["posts/partial", "posts/block"]) {
      for (const v of values) {
        const got = [];
        new Function("a", "out", (await views.render(name, { v })).slice(8, -9))([1], (x) => got.push(x));
        expect(got).toEqual([v]);
      }
    }
  });

  test("printed as HTML, a value cannot become an attribute", async () => {
    expect(await renderErb("i<n; <%= v %>>", { v: "a=b" })).toBe("i<n; &#97;&#61;&#98;>");
  });
});

test.each([
  [{ a: 1 }, '{"a":1}', 2],
  [new URL("https://example.com/"), '"https://example.com/"', 1],
  [5n, "5", 1],
])("a cached region that printed %s is the same each time", async (v, json, runs) => {
  const source =
    '<% cache("k", () => { seen.push(1); contentFor("x", () => { %>out(<%= v %>)<% }) }) %><script><%= yield("x") %></script>';
  const views = await viewsOf({ "views/a.html.erb": source }, { cache: true });
  const seen = [];
  for (const _ of [1, 2]) expect(await views.render("a", { v, seen })).toBe(`<script>out(${json})</script>`);
  expect(seen).toHaveLength(runs);
});

test("a JSON script from tag.script takes a partial or a block as JSON", async () => {
  const type = '{ type: "application/ld+json" }';
  const html = await renderErb(
    `<%= tag.script(render({ partial: "j", formats: ["json"] }), ${type}) %><%= tag.script(${type}, () => { %>{"n":"<%= v %>"}<% }) %>`,
    { v: '</script>"' },
    { "views/posts/_j.json.erb": '{"n":<%= v %>}' },
  );
  const scripts = [...html.matchAll(/<script[^>]*>(.*?)<\/script>/g)].map(([, json]) => JSON.parse(json));
  expect(scripts).toEqual([{ n: '</script>"' }, { n: '</script>"' }]);
});

test("a list is a slot", async () => {
  const files = { "views/posts/_card.html.erb": "<%= capture(body, 1) %>" };
  const source = '<%= render("card", { body: ["<", false, tag.br(), (n) => { %><i><%= n %></i><% }] }) %>';
  expect(await renderErb(source, {}, files)).toBe("&lt;<br><i>1</i>");
});

test("a Turbo frame's id must fit in a header", async () => {
  expect((await failureOf(renderErb('<%= turboFrameTag("寿司") %>'))).message).toContain(
    "encodeURIComponent",
  );
});
