import { describe, expect, test } from "vitest";
import { renderErb, viewsOf } from "../support/project.ts";
import { templateOf } from "./support.ts";

const prints = async (template, assigns, expected) =>
  expect(await renderErb(template, assigns)).toBe(expected);
const fails = (template, assigns, code) =>
  expect(renderErb(template, assigns)).rejects.toMatchObject({ code });

describe("output that is printed as code gets its values as data", () => {
  const CODE = `go(<%= v %>, "<%= v %>", <%= n %>);`;
  const FILES = {
    "views/posts/_code.html.erb": CODE,
    "views/posts/_slow.html.erb": `<% await 0 %>${CODE}`,
    "views/posts/_outer.html.erb": '<%= render("slow") %>',
    "views/posts/_wrap.html.erb": "<script><%= code ?? yield() %></script>",
  };
  test.each([
    `<% contentFor("js", () => { %>${CODE}<% }) %><script><%= yield("js") %></script>`,
    `<% provide("js", async () => { await 0 %>${CODE}<% }) %><script><%= yield("js") %></script>`,
    `<% contentFor("js", () => { [1].forEach(async () => { await 0 %>${CODE}<% }) }) %><script><%= yield("js") %></script>`,
    `<% contentFor("js", render("code")) %><script><%= yield("js") %></script>`,
    `<% const code = capture(() => { %>${CODE}<% }) %><script><%= code %></script>`,
    '<script><%= render("code") %></script>',
    `<% const js = (block) => contentFor("js", block); js(() => { %>${CODE}<% }) %><script><%= yield("js") %></script>`,
    '<script><%= render("outer") %></script>',
    '<script><%= safeJoin([await render("slow")]) %></script>',
    '<script><%= render({ partial: "code", collection: [1] }) %></script>',
    '<%= render("wrap", { code: render("code") }) %>',
    `<%= render("wrap", { code: null }, () => { %>${CODE}<% }) %>`,
  ])("%s", async (template) => {
    const render = await templateOf(template, FILES);
    const expected = String.raw`<script>go("a\"\u003c\\", "a\u0022\u003c\\", 3);</script>`;
    expect(await render({ v: 'a"<\\', n: Promise.resolve(3) })).toBe(expected);
  });

  const region = (code, element = "script") =>
    `<% contentFor("c", () => { %>${code}<% }) %><${element}><%= yield("c") %></${element}>`;
  test.each([
    [region("a { color: <%= v %> }", "style"), "red}b{", "<style>a { color: red\\7d b\\7b  }</style>"],
    [region("a = <%= JSON.stringify(v) %>"), [1, "<"], '<script>a = [1,"\\u003c"]</script>'],
    [region("<%= v.map((n) => { %>go(<%= n %>);<% }) %>"), ["a"], '<script>go("a");</script>'],
    [
      region("a.innerHTML = '<b><%= v %></b>'"),
      "<i>\\",
      "<script>a.innerHTML = '<b>&lt;i&gt;\\\\</b>'</script>",
    ],
    [region("for (;i<n;) go(<%= raw(v) %>) // >"), "a", "<script>for (;i<n;) go(a) // ></script>"],
    [
      `<% contentFor("c", raw("a = ")); contentFor("c", v) %><script><%= yield("c") %></script>`,
      "b()",
      '<script>a = "b()"</script>',
    ],
  ])("%s", (template, v, expected) => prints(template, { v }, expected));

  test("from a js template", async () => {
    const files = { "views/posts/_code.js.erb": "go(<%= v %>, '<%= j(v) %>')" };
    const render = await templateOf(
      '<script><%= render({ partial: "code", formats: ["js"] }) %></script>',
      files,
    );
    expect(await render({ v: "a&" })).toBe(String.raw`<script>go("a\u0026", 'a\u0026')</script>`);
  });

  test("from the cache", async () => {
    const source = region('<%= cache("k", () => { %>go(<%= v %>, <%= [1] %>);<% }) %>');
    const views = await viewsOf({ "views/a.html.erb": source }, { cache: true, reload: false });
    for (const v of ["a()", "a miss"])
      expect(await views.render("a", { v })).toBe('<script>go("a()", [1]);</script>');
  });

  test("and stays HTML where it is printed as HTML", () =>
    prints(region("go(<%= v %>)", "p"), { v: "<" }, "<p>go(&lt;)</p>"));

  test("from javascriptTag", async () =>
    expect(
      await (await templateOf('<%= javascriptTag(render("code")) %>', FILES))({ v: "a", n: 1 }),
    ).toContain('go("a", "a", 1)'));
});

test.each([
  [`<p @click="go('<%= v %>')">`, "a & 'b\"", `<p @click="go('a &amp; \\u0027b&quot;')">`],
  [`<p @click="go('<%= j(v) %>')">`, "'", `<p @click="go('\\&#39;')">`],
  ['<p x-data="{ a: <%= v %> }">', "open", '<p x-data="{ a: open }">'],
  ['<p x-data="{ a: <%= v %> }">', "[1, 2]", '<p x-data="{ a: [1, 2] }">'],
  ['<p x-data="{ a: <%= v %> }">', "go()", '<p x-data="{ a: &quot;go()&quot; }">'],
  ['<p v-if="a === <%= v %>">', null, '<p v-if="a === null">'],
  ['<p x-init=" <%= v %> ">', "go(1)", '<p x-init=" go(1) ">'],
  ['<p :class="<%= v %>">', ["a"], '<p :class="[&quot;a&quot;]">'],
  [`<p x-data="{ a: 1<%= v ? ', b: 2' : '' %> }">`, true, '<p x-data="{ a: 1, b: 2 }">'],
  [`<p x-on:<%= v %>="go('<%= "'" %>')">`, "click", `<p x-on:click="go('\\u0027')">`],
  [
    '<p x-transition:enter="a <%= v %>" hx-trigger="every <%= v %>">',
    "1s",
    '<p x-transition:enter="a 1s" hx-trigger="every 1s">',
  ],
  [
    '<p hx-trigger="keyup[key == <%= v %>] delay:<%= v %>">',
    "1s",
    '<p hx-trigger="keyup[key == &quot;1s&quot;] delay:1s">',
  ],
  ['<p hx-<%= v %>="/a">', "post", '<p hx-post="/a">'],
  ['<p hx-get="/a?q=<%= v %>">', "a&b", '<p hx-get="/a?q=a%26b">'],

  ['<a href="/s?q=<%= v %>">', "C++ 100% %26", '<a href="/s?q=C%2B%2B%20100%25%20%26">'],
  ['<a href="/s?next=<%= v %>">', "/a/b", '<a href="/s?next=/a/b">'],
  ['<a href="<%= "/s?a=1" %>&amp;q=<%= v %>">', "#", '<a href="/s?a=1&amp;q=%23">'],
  ['<a href="/s?a=1<%= v %>">', "&b=2", '<a href="/s?a=1&amp;b=2">'],
  ['<a href="/s#q=<%= v %>">', "a b", '<a href="/s#q=a b">'],
  ['<a href="/<%= v %>">', "\\a.test", '<a href="/%5Ca.test">'],
  ['<a href="/<%= v %>/a.test">', "", '<a href="/./a.test">'],
  ['<a href="/<%= "" %><%= v %>">', "/a.test", '<a href="/.//a.test">'],
  ['<a href="/<%= "en" %><%= v %>">', "/a", '<a href="/en/a">'],
  ['<a href="/<% if (v) { %>en<% } %><%= v %>">', "/a", '<a href="/en/a">'],
  ['<a href="<%= "" %>/<%= v %>">', "/a.test", '<a href="/.//a.test">'],
  ['<a href="//<%= v %>/a">', "a.test", '<a href="//a.test/a">'],
  [`<iframe srcdoc="<a href='/<%= v %>'>"></iframe>`, "/a", `<iframe srcdoc="<a href='/%2Fa'>"></iframe>`],
  [`<a href="javascript:go('<%= v %>')">`, "%27", `<a href="javascript:go('%2527')">`],

  ["<script>a.<%= v %> = b<%= v %></script>", "é_1", "<script>a.é_1 = bé_1</script>"],
  ["<script>go(...<%= v %>)</script>", ["a"], '<script>go(...["a"])</script>'],
  [
    '<script type="application/ld+json"><%= JSON.stringify(v) %></script>',
    ["<"],
    '<script type="application/ld+json">["\\u003c"]</script>',
  ],

  ['<p title="<%= tag.b(v) %>">', "<", '<p title="<b>&amp;lt;</b>">'],
  ['<p title="<%= capture(() => { %>a <%= v %><% }) %>">', "<", '<p title="a &lt;">'],

  ['<input<%= v && " checked" %> <%= v && "required" %>>', false, "<input >"],
  ['<input disabled="<%= v %>" readonly=<%= v %> checked=\'<%= v %>\'id="a">', false, '<input id="a">'],
  ['<input disabled="<%= v %>" readonly=<%= v %>>', true, '<input disabled="true" readonly=true>'],
  [
    '<input disabled="<%= Promise.resolve(v) %>" aria-busy="<%= false %>">',
    null,
    '<input aria-busy="false">',
  ],
  [`<a <%= v ? 'class="a" href="/b"' : "" %>>`, true, '<a class="a" href="/b">'],
  [`<a<%= v && ' class="a"' %>>`, true, '<a class="a">'],
  ['<a <%= v ? "href" : "src" %>="/a">', true, '<a href="/a">'],

  ['<p <%= raw(v) %>="go()">', "onclick", '<p onclick="go()">'],
  ["<script>'\\<%= raw(v) %>'</script>", "n", "<script>'\\n'</script>"],
  [
    '<iframe srcdoc="<script><%= raw(v) %></script>"></iframe>',
    "go()",
    '<iframe srcdoc="<script>go()</script>"></iframe>',
  ],
])("%s with %j", (template, v, expected) => prints(template, { v }, expected));

test.each([
  ["<script>a.<%= v %></script>", "b;go()"],
  ['<p @click="a<%= v %>">', "()"],
  ['<p <%= v %>="<%= 1 %>">', "x-init"],
  [`<p <%= v ?? 'class="a"' %>>`, 'onclick="go()"'],
])("%s refuses %s", (template, v) => fails(template, { v }, "AV_UNSAFE_VALUE"));

test.each([
  `<p <%= false ? 'class="a' : "" %>>`,
  '<p <%= false ? "onclick" : "title" %>="<%= 1 %>">',
  `<p @click="<% if (v) { %>'<% } %><%= v %>">`,
  "<% const raw = String %><% if (v) { %><script><% } %><%= raw(v) %></script>",
])("%s does not compile", (template) => fails(template, { v: "" }, "AV_TEMPLATE_CONTEXT"));

test("a directive in a srcdoc is escaped for both documents", () =>
  prints(
    `<iframe srcdoc="<p x-init='<%= v %>' x-text='<%= v %> + 1'>"></iframe>`,
    { v: "a()" },
    `<iframe srcdoc="<p x-init='a()' x-text='&amp;quot;a()&amp;quot; + 1'>"></iframe>`,
  ));

test("an svg template follows the rules of HTML, and stays well-formed XML", async () => {
  const source =
    '<svg><title><a href="<%= url %>" id="<%= tag.b(v) %>"><%= v %></a></title><script>go("<%= v %>")</script></svg>';
  const views = await viewsOf({ "views/a.svg.erb": source });
  expect(await views.render("a", { url: "javascript:go()", v: "<\u0001" })).toBe(
    '<svg><title><a href="about:invalid" id="&lt;b>&amp;lt;\ufffd&lt;/b>">&lt;\ufffd</a></title><script>go("\\u003c\\u0001")</script></svg>',
  );
});

test.each([
  ['<a title="{{v}}">', '" onclick="go()', '<a title="&quot; onclick=&quot;go()">'],
  ["<a title={{v}}>", "a onclick=go()", "<a title=a&#32;onclick=go()>"],
  ['<a href="{{v}}">', "javascript:go()", '<a href="about:invalid">'],
  [`<a onclick="go('{{v}}')">`, "');go('", `<a onclick="go('\\u0027);go(\\u0027')">`],
])("a sanitized value stays inside the attribute of the translation %s", (text, v, expected) =>
  prints('<%= t("a_html", { v: sanitize(v), default: raw(text) }) %>', { text, v }, expected),
);

test("a partial in the style of an svg template is CSS", async () => {
  const views = await viewsOf({
    "views/posts/a.svg.erb": '<svg><style><%= render("rules") %></style></svg>',
    "views/posts/_rules.svg.erb": "a { fill: <%= v %> }",
  });
  expect(await views.render("posts/a", { v: "}" })).toBe("<svg><style>a { fill: \\7d  }</style></svg>");
});
