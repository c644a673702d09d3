import { raw } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { failureOf, renderErb, sleep, viewsOf } from "../support/project.ts";

const BAD = "javascript:go()";

describe("a URL that runs script becomes about:invalid", () => {
  test.each([
    ["<%= a %>", { a: " \u0001JaVa\tScRiPt:go()" }],
    ["<%= a %>", { a: "vbscript:go()" }],
    ["<%= a %>", { a: "data:text/html;base64,AA" }],
    ["<%= a %>", { a: "data:image/svg+xml,x" }],
    ["<%= a %>", { a: ["java", ["script:go()"]] }],
    ["<%= a %>", { a: new URL(BAD) }],
    ["<%= a %>", { a: sleep(1, BAD) }],
    ["<%= a %>/path", { a: BAD }],
    ["<%= a %><%= b %>", { a: "java", b: "script:go()" }],
    ["<%= a %><%= b %>", { a: sleep(2, "java"), b: sleep(1, "script:go()") }],
    ["<%= a %><%= await b %>", { a: null, b: sleep(1, BAD) }],
    ["<%= a %>:<%= b %>", { a: "javascript", b: "go()" }],
    ["java<%= a %>", { a: "script:go()" }],
    ["&#106;ava&Tab;<%= a %>", { a: "script:go()" }],
    ["java&#<%= a %>;cript:go()", { a: 115 }],
    ["javascript&<%= a %>", { a: "colon;go()" }],
    ["javascript:<%= a %>", { a: "1" }],
    ["data:text/<%= a %>", { a: "html,x" }],
    ["<% for (const part of a) { %><%= part %><% } %>", { a: [...BAD] }],
    ["<% a.forEach((part) => { %><%= part %><% }) %>", { a: [...BAD] }],
    ["<% if (!a) { %>/<% } %><%= a %>", { a: BAD }],
    ["<%== '' %><%= raw('java') %><%= a %>", { a: "script:go()" }],
    ["<%= h(a) %>", { a: BAD }],
    ["<%= capture(() => { %><%= a %><% }) %>", { a: BAD }],
    ["<%= capture(async () => { %><%= await a %><% }) %>", { a: sleep(1, BAD) }],
    ["<% provide('u', a) %><%= yield('u') %>", { a: BAD }],
  ])("%s with %o", async (url, assigns) => {
    expect(await renderErb(`<a href="${url}">x</a>`, assigns)).toBe('<a href="about:invalid">x</a>');
  });

  test.each([
    "<a HREF='%'>",
    "<a href=%>",
    '<a href = "%">',
    '<form action="%"><button formaction="%">',
    '<iframe src="%"></iframe><object data="%">',
    '<img srcset="%">',
    '<svg><a xlink:href="%"><set attributeName="href" to="%"/><title><a href="%"></title></svg>',
    '<meta content="0;url=%" http-equiv="refresh">',
    '<script type="text/template"><a href="%"></script>',
    '<noscript><a href="%"></noscript>',
    '<!--><a href="%"><!-- --!><a href="%">',
  ])("in %s", async (html) => {
    const printed = await renderErb(html.replaceAll("%", "<%= a %>"), { a: BAD });
    expect(printed).toBe(html.replaceAll("%", "about:invalid"));
  });

  test.each([
    "<% const other = { String() { throw 1 } }; String() %>LINK",
    "<% try { return } finally { %>LINK<% } %>",
    "<% ((link = () => { %>LINK<% }) => link())() %>",
    "<% let link %><%= capture(link = () => { %>LINK<% }) %>",
    "<% class Card { link() { %>LINK<% } } new Card().link() %>",
    "<% outer: for (;;) { do { break outer } while (a) } %>LINK",
  ])("on the path %s", async (template) => {
    const printed = await renderErb(template.replace("LINK", '<a href="<%= a %>">'), { a: BAD });
    expect(printed).toBe('<a href="about:invalid">');
  });

  test("unless it is raw", async () => {
    expect(await renderErb('<a href="<%= a %>"><a href="<%== b %>">', { a: raw(BAD), b: BAD })).toBe(
      `<a href="${BAD}"><a href="${BAD}">`,
    );
  });

  test("in a stream, and in a Turbo Stream", async () => {
    const views = await viewsOf({ "views/a.turbo_stream.erb": '<p><a href="j<%= await a %><%= b %>">' });
    const chunks = await views.stream("a", { a: sleep(2, "ava"), b: sleep(4, "script:go()") }).toArray();
    expect(chunks.join("")).toBe('<p><a href="about:invalid">');
  });

  test("a part that fails is located", async () => {
    const failing = "<%= Promise.reject(new Error('gone')) %>";
    const error = await failureOf(renderErb(`\n<a href="${failing}${failing}">`));
    expect(error).toMatchObject({ reason: "gone", line: 2 });
  });
});

describe("a value in a script", () => {
  test.each([
    ["a = <%= null %>, b = <%= undefined %>, c = <%= 5n %>", "a = null, b = null, c = 5"],
    ["a = <%= [v, new Date(0)] %>", 'a = ["x\\u0027","1970-01-01T00:00:00.000Z"]'],
    ["a = <%= Promise.resolve([Promise.resolve(1)]) %>", "a = [1]"],
    [`a = <%= JSON.parse('{"__proto__":1}') %>`, 'a = {["__proto__"]:1}'],
    ["<% provide('t', v) %><%= yield('t') %>; a = <%= h(v) %>", '"x\\u0027"; a = "x\\u0027"'],
    [
      "a = <%= capture(() => { %><b><%= v %></b><% }) %>",
      'a = "\\u003cb\\u003ex\\u0026#39;\\u003c/b\\u003e"',
    ],
    ["<%= capture(() => { %>go(<%= v %>)<% }) %>", 'go("x\\u0027")'],
    ["a = [<%= cache('k', () => { %><%= v %><% }) %>]", 'a = ["x\\u0027"]'],
    ["<% function row(x) { %>go(<%= x %>);<% } [v].forEach(row) %>", 'go("x\\u0027");'],
    ["a = '<%= j(v) %>' + '<%= v %>' + <%= j(v) %>", `a = 'x\\u0027' + 'x\\u0027' + "x\\u0027"`],
    ["a = <%= raw('[b]') %> + '<%= raw(j(v)) %>'", "a = [b] + 'x\\''"],
    ["// it's\na = <%= v %>", `// it's\na = "x\\u0027"`],
    [
      "if (a) /'/.test(<%= v %>); b = c++ / 2 + '/<%= v %>'",
      `if (a) /'/.test("x\\u0027"); b = c++ / 2 + '/x\\u0027'`,
    ],
    ["a = /<%= '' %>/", "a = /(?:)/"],
  ])("%s", async (code, expected) => {
    expect(await renderErb(`<script>${code}</script>`, { v: "x'" })).toBe(`<script>${expected}</script>`);
  });

  test.each(["new Set([1])", "{ a: Promise.resolve(1) }", "() => 1"])(
    "that JSON would lose is refused: %s",
    async (code) => {
      expect((await failureOf(renderErb(`<script>a = <%= (${code}) %></script>`))).code).toBe(
        "AV_INVALID_ARGUMENT",
      );
    },
  );

  test("may be a partial in another format", async () => {
    const files = { "views/posts/_data.json.erb": '{"a": 1}' };
    const template = '<script>a = <%= render({ partial: "data", formats: ["json"] }) %></script>';
    expect(await renderErb(template, {}, files)).toBe('<script>a = {"a": 1}</script>');
  });
});

describe("in an attribute", () => {
  test.each([
    ["<p title=<%= null %> id=a>", '<p title="" id=a>'],
    ["<p title=<%= '' %><%= '' %> id=a>", '<p title="" id=a>'],
    ["<p title=<%= 'a b' %>>", "<p title=a&#32;b>"],
    [
      `<p title="<%= raw('<b id="a">') %>" id='<%= raw("'") %>'>`,
      `<p title="<b id=&quot;a&quot;>" id='&#39;'>`,
    ],
    ['<p style="color: <%= "red; top: 0" %>">', '<p style="color: red\\3b  top\\3a  0">'],
    ['<p onclick="<%= "go()" %>">', '<p onclick="&quot;go()&quot;">'],
    ['<iframe srcdoc="<%= "<b>" %>"></iframe>', '<iframe srcdoc="&amp;lt;b&amp;gt;"></iframe>'],
    ['<iframe srcdoc="<%= raw("<b>&lt;") %>"></iframe>', '<iframe srcdoc="&lt;b&gt;&amp;lt;"></iframe>'],
    [
      '<p<%= tag.attributes({ id: "a" }) %> <%= tag.attributes({ href: "javascript:a" }) %>>',
      '<p id="a" href="about:invalid">',
    ],
    [
      '<%= tag.p({ style: "color: red; top: 0", onclick: raw("go()") }) %>',
      '<p style="color: red; top: 0" onclick="go()"></p>',
    ],
  ])("%s", async (template, expected) => {
    expect(await renderErb(template)).toBe(expected);
  });
});

test("a catch first closes the tag that a failure left open", async () => {
  const attempt = (html) =>
    renderErb(`<% try { %>${html}<% } catch { %><%= v %><p title='<%= 1 %>'><% } %>`, { v: BAD });
  expect(await attempt('<a href="<%= 1 %><%= missing %>">')).toBe(`<a href="">${BAD}<p title='1'>`);
  expect(await attempt("<script>a = <%= missing %></script>")).toBe(
    `<script>a = </script>${BAD}<p title='1'>`,
  );
  expect(await attempt('<a href="<%= 1 %>"><%= missing %>')).toBe(`<a href="1">${BAD}<p title='1'>`);
});

describe("a value is refused", () => {
  test.each([
    ["<p <%= v %>>", "onclick=go()"],
    ["<p <%= v %>>", "onclick"],
    ["<p <%= v %>>", "a>"],
    ["<p <%= h(v) %>>", 'id="a"'],
    [
      '<a <%= capture(() => { %>href="<%= v %>"<% }) %> <%= capture(() => { %>onclick="<%= v %>"<% }) %>>',
      "a",
    ],
    ['<a <%= v %>="<%= 1 %>">', "href"],
    ['<a <%= v %>="<%= 1 %>">', ""],
    ['<a o<%= v %>ick="<%= 1 %>">', "ncl"],
    ['<a data-<%= v %>="<%= 1 %>">', "a onclick"],
    ['<script <%= v %> type="text/template"></script>', "type"],
    ["<<%= v %>>", "SCRIPT"],
    ["<<%= v %>>", "!--"],
    ["<s<%= v %>>", "cript "],
    ["<<%= 's' %><%= v %>>", "cript"],
    ["<script<%= v %>></script>", "x"],
  ])("in %s: %s", async (template, v) => {
    expect(await failureOf(renderErb(template, { v }))).toMatchObject({ code: "AV_UNSAFE_VALUE", line: 1 });
  });

  test("as a helper's handler, unless it is raw", async () => {
    const error = await failureOf(renderErb('<%= tag.p({ onclick: "go()" }) %>'));
    expect(error).toMatchObject({ code: "AV_UNSAFE_VALUE", reason: expect.stringContaining("raw(") });
  });
});

describe("a template does not compile", () => {
  test.each([
    ["<% if (a) { %><script><% } %>\n<%= v %>", /in <script>/],
    ['<% for (const a of b) { %>\n<%= v %><a href="<% } %>">', /href attribute/],
    ["<script>\n<% if (a) { %>'<% } %><%= v %></script>", /in a string in <script>/],
    ["<script>\n'\\<%= v %>'</script>", /backslash/],
    ['<p <%= a %><% if (b) { %>b<% } %>="\n<%= v %>">', /tag\.attributes/],
    ['<iframe srcdoc="<script>\n<%= v %></script>"></iframe>', /partial/],
    ['<a href="\n<% list.forEach(async (a) => { %><%= a %><% }) %>">', /async/],
    ["<p>\n<script>a = ", /template ends in <script>/],
    ['<% contentFor("a", () => { %>\n<a href="<% }) %>', /block ends in the href attribute/],
    ["<p \n<% for (const a of b) { %><% if (a) { %>a<% } else { %>b<% } %><% } %>>", /too many ways/],
  ])("%s", async (template, reason) => {
    const error = await failureOf(renderErb(template));
    expect(error).toMatchObject({
      code: "AV_TEMPLATE_CONTEXT",
      line: 2,
      reason: expect.stringMatching(reason),
    });
  });
});
