import { raw } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { failureOf, renderErb, sleep, viewsOf } from "../../support/project.ts";

describe("tags", () => {
  test.each([
    ["a template literal with a closing mark", "<%= `a%>${{ b: `%>` }.b}` %>", "a%&gt;%&gt;"],
    ["a regular expression with quotes", `<%= "it's".replace(/['"/]/g, "%>") %>`, "it%&gt;s"],
    ["division", "<%= 8 / 2 %> / <%= (6) / 3 %>", "4 / 2"],
    ["a block comment over tags", "a<% /* %>b<% */ %>c", "ac"],
    ["a trailing semicolon", "<%= 1; %>", "1"],
    ["an object as the value", "<%= { toString: () => 'x' } %>", "x"],
    ["else in a tag of its own", "<% if (false) { %>a<% } %> <% else { %>b<% } %>", "b"],
    ["a tag that starts with a bracket", "<% const a = 1 %><% [a].forEach((n) => { %><%= n %><% }) %>", "1"],
    ["a statement that starts with a name", "<% const a = 1\nMath.abs(a) %>ok", "ok"],
    ["a last line without a line break", "<% if (true) { %>\na\n  <% } %>", "a\n"],
    ["an early return", "a<% if (true) return %>b", "a"],
    ["an enum and an interface", "<% enum E { A = 3 }\ninterface I { a: E } %><%= E.A %>", "3"],
    ["a real generator", "<% function* two() { yield 1; yield (2) } %><%= [...two()] %>", "12"],
    [
      "a labelled loop",
      "<% o: for (const a of [1, 2]) { for (const b of [1, 2]) { %><%= a %><%= b %><% continue o } } %>",
      "1121",
    ],
    ["a class", "<% class A { n = 2; get twice() { return this.n * 2 } } %><%= new A().twice %>", "4"],
    [
      "text around loops of none, one and many rounds",
      "<% for (const row of [[], [1], [2, 3]]) { %>[<% for (const n of row) { %>(<%= n %>)<% } %>]<% } %>.",
      "[][(1)][(2)(3)].",
    ],
    [
      "text in a loop that is left early",
      "<% for (const n of [1, 2, 3]) { %>(<% if (n === 2) continue %><%= n %>)<% } %>.",
      "(1)((3).",
    ],
    ["nothing at all", "", ""],
  ])("compiles %s", async (_name, source, expected) => {
    expect(await renderErb(source)).toBe(expected);
  });

  test("prints dates, bigints, promises and nested arrays", async () => {
    const values = [new Date(0), 10n, sleep(2, ["<", sleep(1, raw("<b>"))]), true];
    expect(await renderErb("<%= values %>", { values })).toBe("1970-01-01T00:00:00.000Z10&lt;<b>true");
  });

  test("escapes long text as it does short text", async () => {
    const text = `'a' & "b" <c> `;
    const escaped = "&#39;a&#39; &amp; &quot;b&quot; &lt;c&gt; ";
    expect(await renderErb("<%= text %>", { text: text.repeat(9) })).toBe(escaped.repeat(9));
  });

  test("data that looks like trusted markup is not", async () => {
    const forged = JSON.parse(JSON.stringify({ ...raw("<b>"), toString: "<b>" }));
    expect(await renderErb("<%= forged %>", { forged })).toBe("[object Object]");
  });

  test.each([
    ["<%= [1].map(() => this.title) %>", "has no this"],
    ["<% yield %>", "Write <%= yield %>"],
    ["<%- body %>", "<%= %>"],
    ["<%- post.body -%>", "<%= %>"],
    ['<%- include("x") %>', "<%= %>"],
    ["<%_ a() _%>", "EJS"],
    ["<%= %>", "nothing to print"],
    ["<%= if (a) { %><% } %>", "without the ="],
    ["<%= a; b %>", "one value"],
    ["<%= a, b %>", "one value"],
    ["<% if (a) %>b", "braces"],
    ["<% const a = %>b", "not complete"],
    ["<% if (a) { %>\nb\n", "erb:1:11: This { is never closed"],
    ["<%= a(() => { %>b\n<% } %>", "erb:2:4: A ) is missing"],
    ["<% a(() => { %>b\n<% } -%>\nc", "erb:2:4: A ) is missing"],
    ["<% a(() => { %>b\n<% }; %><%= c %>", "erb:2:4: A ) is missing"],
    ["<% if (a) { b(() => { %>\n<% } // b %><% } %>", "erb:2:4: A ) is missing"],
    ["<% a({} b) %>", "Expected `,` or `)`"],
    ["<% let a; let a %>", "already been declared"],
    ["é\n<% function f(a?, b) {} %>", "erb:2:19: A required parameter"],
    [`${"<%= yield %>".repeat(3000)}\n<% let a; let a %>`, "erb:2:15: Identifier `a`"],
    ["<% export const a = 1 %>", "exports nothing"],
    ['<% if (a) { import b from "b" } %>', "top of the template"],
    ["<%# open", "never closed"],
    ["<%# locals: ({ a }) %>", "plain name"],
    ["<%# locals: (a) %><%# locals: (b) %>", "twice"],
  ])("refuses case %#", async (source, message) => {
    const error = await failureOf(renderErb(source));
    expect(error.code).toBe("AV_TEMPLATE_SYNTAX");
    expect(error.message).toContain(message);
  });
});

describe("names", () => {
  const partial = (source) => ({ "views/posts/_p.html.erb": source });

  test("a variable beats a local, which beats an assign, a helper and a global", async () => {
    const source = '<%= render("p", { a: "local", b: "local" }) %>';
    const files = partial('<% const a = "variable" %><%= [a, b, c, d(), Math.PI > 3, URL].join() %>');
    const assigns = { a: "assign", b: "assign", c: "assign", URL: "assign" };
    const helpers = { c: () => "helper", d: () => "helper" };
    expect(await renderErb(source, assigns, files, { helpers })).toBe(
      "variable,local,assign,helper,true,assign",
    );
  });

  test("a local that is undefined or null still hides an assign", async () => {
    const source = '<%= render("p", { a: undefined, b: null }) %>';
    expect(await renderErb(source, { a: 1, b: 2 }, partial("[<%= a %><%= b %>]"))).toBe("[]");
  });

  test("a called name is the helper, even when a declared local has it", async () => {
    const source = "<%# locals: (shout: string, own: Function) %><%= shout(shout) %><%= own() %>";
    const helpers = { shout: (text) => text.toUpperCase() };
    expect(await renderErb(source, { shout: "a", own: () => "b" }, {}, { helpers })).toBe("Ab");
  });

  test("an unknown name fails only when it is read", async () => {
    const source =
      "<%= typeof nope %>,<%= assigns.nope %><%= localAssigns.nope %><%= nope?.() %><% if (false) nope %>";
    expect(await renderErb(source)).toBe("undefined,");
  });

  test.each(["constructor", "toString", "__proto__", "hasOwnProperty"])("%s is not a name", async (name) => {
    expect((await failureOf(renderErb(`<%= ${name} %>`))).code).toBe("AV_UNKNOWN_NAME");
  });

  test("shorthand, destructuring, hoisting and scopes are understood", async () => {
    const source =
      "<%= JSON.stringify({ a }).length %><%= f() %><% function f() { return a } %>" +
      "<% { const { a = b } = {} %><%= a %><% } try { throw 5 } catch (a) { %><%= a %><% } %><%= a %>";
    expect(await renderErb(source, { a: 1, b: 2 })).toBe("71251");
  });

  test("assigning to a name changes it in this template alone", async () => {
    const source = '<% a += 1; fresh ??= 5 %><%= a %><%= fresh %><%= render("p") %>';
    expect(await renderErb(source, { a: 1 }, partial("<%= a %>"))).toBe("251");
    expect(globalThis).not.toHaveProperty("fresh");
  });

  test("setting an assign leaves the caller's object alone", async () => {
    const assigns = { a: 1 };
    expect(await renderErb("<% assigns.a = 2 %><%= a %>", assigns)).toBe("2");
    expect(assigns).toEqual({ a: 1 });
  });

  test("a helper keeps its view when it is handed on", async () => {
    const helpers = {
      inLocale(text) {
        return `${text}:${this.locale}`;
      },
    };
    const views = await viewsOf({ "views/a.html.erb": '<%= ["x"].map(inLocale) %>' }, { helpers });
    expect(await views.render("a", {}, { locale: "fr" })).toBe("x:fr");
  });

  test("a helper without its parentheses says so", async () => {
    await expect(renderErb("<%= now %>", {}, {}, { helpers: { now: () => 1 } })).rejects.toThrow(
      "Call it: now()",
    );
  });
});

describe("declared locals", () => {
  const card = {
    "views/posts/_card.html.erb":
      "<%# locals: (title: string, note?: string, size = title.length, mark: string = h('<')) %><%= [title, note, size, mark] %>",
  };

  test("fill in their defaults, and are never taken from the assigns", async () => {
    expect(await renderErb('<%= render("card", { title: "abc" }) %>', { note: "no", size: 9 }, card)).toBe(
      "abc3&lt;",
    );
  });

  test("refuse an unknown one, and point to the near one", async () => {
    const error = await failureOf(renderErb('<%= render("card", { title: "a", ntoe: 1 }) %>', {}, card));
    expect(error.code).toBe("AV_INVALID_LOCALS");
    expect(error.message).toMatch(/"ntoe".*Did you mean "note"\?.*rendered from .*show\.html\.erb:1:5/s);
  });

  test("a rest parameter takes the others", async () => {
    const files = {
      "views/posts/_r.html.erb": "<%# locals: (a, ...rest) %><%= a %><%= Object.keys(rest) %>",
    };
    expect(await renderErb('<%= render("r", { a: 1, class: 2 }) %>', {}, files)).toBe("1class");
  });

  test("a collection passes its counter only to a partial that wants it", async () => {
    const files = {
      "views/posts/_a.html.erb": "<%# locals: (a: number) %><%= a %>",
      "views/posts/_b.html.erb": "<%# locals: (b: number, bCounter = -1) %><%= bCounter %>",
    };
    const source =
      '<%= render({ partial: "a", collection: [7] }) %><%= render({ partial: "b", collection: [7, 8] }) %>';
    expect(await renderErb(source, {}, files)).toBe("701");
  });

  test("a page takes them from the assigns, and may be given more", async () => {
    const source = "<%# locals: (\n  a: number,\n  b = 2,\n) %>\n<%= a + b + c %>";
    expect(await renderErb(source, { a: 1, c: 3 })).toBe("6");
    await expect(renderErb(source)).rejects.toThrow('needs the assign "a"');
  });
});

describe("blocks", () => {
  test("one block writes in place or into a capture, as it is called", async () => {
    const source =
      "<% const row = (n) => { %>(<%= n %>)<% } %><% const taken = capture(() => row(1)) %><% row(2) %><%= taken %>";
    expect(await renderErb(source)).toBe("(2)(1)");
  });

  test("concurrent async blocks keep their places, with the plain blocks they call", async () => {
    const source =
      "<% const row = (n) => { %>(<%= n %>)<% } %>" +
      "<% [9, 1, 5].forEach(async (n) => { %>[<% await sleep(n); row(n); await sleep(1) %>]<% }) %>end";
    expect(await renderErb(source, { sleep })).toBe("[(9)][(1)][(5)]end");
  });

  test("async blocks may be awaited, captured, functions or methods", async () => {
    const source =
      "<% async function f() { %>f<% await 0 } %><% const o = { async m() { await sleep(1) %>m<% } } %>" +
      "<% const c = capture(async () => { await sleep(2) %>c<% }) %>" +
      "<% await Promise.all([o.m(), f()]) %><%= c %><%= String(await c).toUpperCase() %>";
    expect(await renderErb(source, { sleep })).toBe("mfcC");
  });

  test("a block that an awaited function calls later still writes in place", async () => {
    const each = async (block) => block(await sleep(1, "x"));
    expect(await renderErb("a<% await each((v) => { %><%= v %><% }) %>b", { each })).toBe("axb");
  });

  test("for await writes in order, and closes its source on a break", async () => {
    let closed = false;
    async function* rows() {
      try {
        yield* [1, 2, 3];
      } finally {
        closed = true;
      }
    }
    const source =
      "<% for await (const n of rows) { if (n > 2) break %><%= n %><% } for await (const n of [4]) { %><%= n %><% } %>";
    expect(await renderErb(source, { rows: rows() })).toBe("124");
    expect(closed).toBe(true);
  });

  test("a template can catch what its blocks throw, as it was thrown", async () => {
    const source =
      "<% try { [1].forEach(() => { %>a<% throw new RangeError() }) } catch (e) { %><%= e.name %><% } %>" +
      "<% try { await (async () => { %>b<% await 0; throw new URIError() })() } catch (e) { %><%= e.name %><% } %>";
    expect(await renderErb(source)).toBe("aRangeErrorbURIError");
  });

  test("an async block that nobody awaits fails the render", async () => {
    const error = await failureOf(
      renderErb("<% [1].forEach(async () => { %>a\n<% await 0; null.x %><% }) %>"),
    );
    expect(error).toMatchObject({ code: "AV_TEMPLATE_RUNTIME", line: 2 });
  });

  test("a block that is called after its template has ended is an error", async () => {
    const error = await failureOf(renderErb("<%= sleep(1).then(() => { %>lost<% }) %>", { sleep }));
    expect(error.code).toBe("AV_OUTPUT_CLOSED");
  });

  test("pending markup refuses to be a string", async () => {
    const error = await failureOf(renderErb("<%= String(capture(async () => { %>a<% })) %>"));
    expect(error.code).toBe("AV_OUTPUT_PENDING");
  });
});

test("a switch tests the local, although one of its cases declares the same name", async () => {
  expect(await renderErb("<% switch (n) { case 1: const n = 2 %><%= n %><% } %>", { n: 1 })).toBe("2");
});
