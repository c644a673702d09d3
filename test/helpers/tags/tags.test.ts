import fc from "fast-check";
import { parseFragment } from "parse5";
import { describe, expect, test } from "vitest";
import { failureOf, renderBuilder, renderErb, sleep, viewsOf } from "../../support/project.ts";
import { Post, print } from "../print.ts";

describe("tag and contentTag", () => {
  test.each([
    [
      'tag.attributes({ type: "text", disabled: true, data: { aB: "<" } })',
      'type="text" disabled="disabled" data-a-b="&lt;"',
    ],
    ["tag.attributes(null)", ""],
    ['tag.path({ d: "M0 0" })', '<path d="M0 0" />'],
    ["tag.linearGradient()", "<linearGradient></linearGradient>"],
    ["tag.my_widget()", "<my-widget></my-widget>"],
    ['tag.ul(["<", tag.li(1)])', "<ul>&lt;<li>1</li></ul>"],
    ["tag.input({ readOnly: false })", "<input>"],
    [
      'tag.p({ class: [h("a&b"), false, 0], data: { ids: [1n] } })',
      '<p class="a&amp;b" data-ids="[&quot;1&quot;]"></p>',
    ],
    ['tag.a({ href: " JaVa\\tscript:go()" })', '<a href="about:invalid"></a>'],
    ['tag.p(Promise.resolve("<"))', "<p>&lt;</p>"],
    [
      'tag.script({ a: "</script>" }, { type: "application/ld+json" })',
      '<script type="application/ld+json">{"a":"\\u003c/script\\u003e"}</script>',
    ],
    ['tag.script([], { type: "application/json" })', '<script type="application/json">[]</script>'],
    ['tag.style(Promise.resolve(raw("a > b {}")))', "<style>a > b {}</style>"],
    ["[1, 2].map((n) => tag.b(n))", "<b>1</b><b>2</b>"],
  ])("%s", async (expression, html) => {
    expect(await print(expression)).toBe(html);
  });

  test.each([
    ['contentTag("p onclick=go()")', "AV_INVALID_MARKUP", "name of an HTML element"],
    ['tag["a>b"]()', "AV_INVALID_MARKUP", "name of an HTML element"],
    ["tag()", "AV_INVALID_MARKUP", "name of an HTML element"],
    ['contentTag("p", { a: 1 })', "AV_INVALID_ARGUMENT", "cannot be the content"],
    ['checkBoxTag("a", "1", { b: 1 })', "AV_INVALID_ARGUMENT", "come fourth"],
    ['tag.br("text")', "AV_INVALID_ARGUMENT", "cannot have content"],
    ['tag.p("a", "b")', "AV_INVALID_ARGUMENT", "must be an object"],
    ['tag.p("a", () => "b")', "AV_INVALID_ARGUMENT", "both content and a block"],
    ["tag.p({ hidden: Promise.resolve(false) })", "AV_INVALID_ARGUMENT", "Await it"],
    ["tag.p({ data: { a: Promise.resolve(1) } })", "AV_INVALID_ARGUMENT", "Await it"],
    ['tag.p({ style: { color: "red" } })', "AV_INVALID_ARGUMENT", "takes text"],
    ['contentTag("SCRIPT", "go()")', "AV_UNSAFE_VALUE", "raw(code)"],
    ["tag.script(() => { %>go(<%= 1 %>)<% })", "AV_UNSAFE_VALUE", "raw(code)"],
    ['tag.style(["a{}"])', "AV_UNSAFE_VALUE", "raw(code)"],
    ["domId({ id: 1 })", "AV_INVALID_ARGUMENT", "does not name its model"],
    ["domId(null)", "AV_INVALID_ARGUMENT", "A record is needed"],
    ['safeJoin("ab")', "AV_INVALID_ARGUMENT", "takes an array"],
  ])("%s is refused", async (expression, code, message) => {
    const error = await failureOf(print(expression));
    expect(error.code).toBe(code);
    expect(error.message).toContain(message);
  });

  test("attributes stand between others in a tag", async () => {
    expect(await renderErb('<p id="a" <%= tag.attributes({ title }) %>>', { title: '"' })).toBe(
      '<p id="a" title="&quot;">',
    );
  });

  test("concurrent async blocks keep their own output", async () => {
    const source =
      "<% for (const n of [9, 1]) { %><%= tag.p(async () => { %>a<% await sleep(n) %><%= tag.b(() => { %><%= n %><% }) %><% }) %><% } %>";
    expect(await renderErb(source, { sleep })).toBe("<p>a<b>9</b></p><p>a<b>1</b></p>");
  });

  test("data named tag hides only the value, and helpers and builders have it too", async () => {
    expect(await renderErb('<%= tag %><%= tag("hr") %><%= view.tag.i(tag) %>', { tag: "x" })).toBe(
      "x<hr /><i>x</i>",
    );
    const helpers = {
      badge(text) {
        return this.tag.b(() => text);
      },
    };
    expect(await renderErb('<%= badge("<") %>', {}, {}, { helpers })).toBe("<b>&lt;</b>");
    expect(await renderBuilder('xml.a(view.tag.b("<"))')).toContain("&lt;");
  });

  test("any text comes back from a parser as it went in", async () => {
    const views = await viewsOf({
      "views/a.html.erb": "<%= tag.p(text, { title: text, data: { a: text } }) %>",
    });
    const text = fc.string({ unit: fc.constantFrom(..."<>&\"'/= a;#é", "</p>", "&amp;"), minLength: 1 });
    const property = fc.asyncProperty(text, async (text) => {
      const [p, ...others] = parseFragment(await views.render("a", { text })).childNodes;
      expect([p.childNodes[0].value, ...p.attrs.map(({ value }) => value), ...others]).toEqual([
        text,
        text,
        text,
      ]);
    });
    await fc.assert(property, { seed: 7 });
  });
});

describe("records", () => {
  const posts = [new Post({ id: 1 }), new Post({ id: 0 })];

  test.each([
    [
      'contentTagFor("li", posts, (post) => post.id)',
      '<li class="post" id="post_1">1</li>\n<li class="post" id="post_0">0</li>',
    ],
    [
      'divFor(posts[0], "edit", { class: "a" }, async () => "x")',
      '<div class="edit_post a" id="edit_post_1">x</div>',
    ],
    ['divFor({ id: 3 }, { as: "LineItem" })', '<div class="line_item" id="line_item_3"></div>'],
    ["divFor(null)", ""],
    ['domId({ id: [1, 2] }, null, { as: "post" })', "post_1_2"],
    ["domId(posts[0].constructor)", "new_post"],
  ])("%s", async (expression, html) => {
    expect(await print(expression, { posts })).toBe(html);
  });

  test("the modelName option names a plain row", async () => {
    expect(
      await print(
        "domId(row)",
        { row: { id: 1, kind: "admin/user" } },
        { settings: { modelName: (row) => row.kind } },
      ),
    ).toBe("admin_user_1");
  });
});

describe("output", () => {
  test.each([
    ['tag.p(() => { concat("<"); concat(tag.br()) })', "<p>&lt;<br></p>"],
    ['safeJoin(new Set(["a", Promise.resolve("<")]), tag.br())', "a<br>&lt;"],
    ["[safeJoin(null), toSentence(null)]", ""],
    ['safeJoin([escapeOnce("&copy; <")])', "&copy; &lt;"],
    ['toSentence(["a", "b", "c"], { locale: "fr" })', "a, b et c"],
    ['toSentence(["Ana", "Irene"], { locale: "es" })', "Ana e Irene"],
    ['toSentence(["a", "b"], { locale: "no such" })', "a and b"],
    ['debug({ a: "<" })', '<pre class="debug_dump">{ a: &#39;&lt;&#39; }</pre>'],
    ["cdataSection(async () => { %><b>]]></b><% })", "<![CDATA[<b>]]]]><![CDATA[></b>]]>"],
  ])("%s", async (expression, html) => {
    expect(await print(expression)).toBe(html);
  });

  test("joined text is still text in a script", async () => {
    expect(await renderErb('<script><%= toSentence(["go()"]) %></script>')).toBe('<script>"go()"</script>');
  });

  test("a CDATA section keeps its tags in XML, and starts none in HTML", async () => {
    const text = "a]]><img src=x><![CDATA[><i>";
    const views = await viewsOf({
      "views/a.xml.erb": "<%= cdataSection(text) %>",
      "views/b.html.erb": "<%= cdataSection(text) %>",
    });
    expect(await views.render("a", { text })).toBe("<![CDATA[a]]]]><![CDATA[><img src=x><![CDATA[><i>]]>");
    const nodes = parseFragment(await views.render("b", { text })).childNodes;
    expect(nodes.filter(({ tagName }) => tagName)).toEqual([]);
  });
});
