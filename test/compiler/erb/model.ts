import fc from "fast-check";

// A model of ERB that shares no code with the compiler. Each construct writes its own source, and returns a
// function from the current `item` to the text that it must print. Loops and blocks rebind `item`.

const REFERENCES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
const html = (text) => text.replace(/[&<>"']/g, (character) => REFERENCES[character]);
const unicode = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const jsString = (text) => text.replace(/[&<>"']/g, unicode);
const url = (text) => (text.startsWith("javascript:") ? "about:invalid" : html(text));

const LISTS = { none: [], one: ["é😀"], many: ["<a>", "b", `"c" & 'd'`, "javascript:go()"] };

export const PARTIALS = { "views/posts/_item.html.erb": "(<%= await later(item) %>)" };

export const ASSIGNS = {
  ...LISTS,
  item: "<top>",
  later: (value) => new Promise((resolve) => setImmediate(resolve, value)),
  async *stream(list) {
    yield* list;
  },
};

/** Expressions, each with its value as text. */
const VALUES = [
  ["item", (item) => item],
  ["later(item)", (item) => item],
  ['"%>" + item', (item) => `%>${item}`],
  ["'<%= it\\'s -%>'", () => "<%= it's -%>"],
  ["`%>$\u007b{ a: `%>` }.a}$\u007bitem}`", (item) => `%>%>${item}`],
  [`item.replace(/%>|['"]/g, "")`, (item) => item.replace(/['"]/g, "")],
  ["item.length / 2 /* %> */", (item) => String(item.length / 2)],
  ["item // it's a comment", (item) => item],
  ["[item, null, [later(1)]]", (item) => `${item}1`],
  ["undefined", () => ""],
];

const CONDITIONS = [
  ["true", () => true],
  ['item === "%>"', () => false],
  ["item.length > 3", (item) => item.length > 3],
  ['item === "b"', (item) => item === "b"],
];

/** Static text. `<%%` is the only piece that does not print as it is written. */
const TEXTS = [..."a \t\n\n\"'`\\é", "\r\n", "\n  ", "<br>", "%>", "<%%", "$\u007bitem}", "\u2028", "&amp;"];

const inOrder =
  (...parts) =>
  (item) =>
    parts.map((part) => part(item)).join("");
const forEach = (list, body) => () => LISTS[list].map(body).join("");

/** The constructs that print one thing. `t` is the `Template` that is being written. */
const LEAVES = {
  text: (t, { text }) => t.text(text),
  comment: (t) => t.statement("<%# it's <b> %>"),
  declaration: (t) => t.code('{ const text: string = "%>" }'),
  output: (t, { value }) => t.print(value, html),
  trimmed: (t, { value }) => t.print(value, html, "<%=", "-%>"),
  raw: (t, { value }) => t.print(value, String, "<%=="),
  attribute: (t, { value }) => inOrder(t.text('<p title="'), t.print(value, html), t.text('">')),
  url: (t, { value }) => inOrder(t.text('<a href="'), t.print(value, url), t.text('">')),
  script: (t, { value }) => inOrder(t.text("<script>go('"), t.print(value, jsString), t.text("')</script>")),
  handler: (t, { value }) => inOrder(t.text(`<p onclick="go('`), t.print(value, jsString), t.text(`')">`)),
  partial: (t) => t.print(['render("item", { item })', (item) => `(${html(item)})`], String),
  awaited: (t, _node, canAwait) => t.print([canAwait ? "await later(item)" : "item", String], html),
  urlInParts(t, { condition: [test, holds] }) {
    t.text('<a href="');
    t.code(`if (${test}) {`);
    t.text("java");
    t.code("}");
    t.print(['"script:" + item', String], String);
    t.text('">');
    return (item) => `<a href="${url(`${holds(item) ? "java" : ""}script:${item}`)}">`;
  },
};

/** The constructs that are plain control flow. They have two bodies, `first` and `second`. */
const STATEMENTS = {
  if(t, { condition: [test, holds], first, second }, canAwait) {
    const [yes, no] = t.around([`if (${test}) {`, first, "} else {", second, "}"], canAwait);
    return (item) => (holds(item) ? yes : no)(item);
  },
  switch(t, { first, second }, canAwait) {
    const [b, other] = t.around(['switch (item) { case "b":', first, "default:", second, "}"], canAwait);
    return (item) => (item === "b" ? b(item) : "") + other(item);
  },
  for(t, { list, first }, canAwait) {
    return forEach(list, ...t.around([`for (const item of ${list}) {`, first, "}"], canAwait));
  },
  // The compiler joins the texts at both ends of such a loop's body, unless a jump could skip the last one.
  list(t, { list, condition: [test, holds], first, jumps }, canAwait) {
    const open = t.text("<ul>");
    t.code(`for (const item of ${list}) {`);
    const start = inOrder(t.text("<li>"), t.body(first, canAwait));
    t.code(jumps ? `if (${test}) continue` : "void item");
    const end = t.text("</li>");
    t.code("}");
    const body = (item) => start(item) + (jumps && holds(item) ? "" : end());
    return inOrder(open, forEach(list, body), t.text("</ul>"));
  },
  continue(t, { list, condition: [test, holds], first, second }, canAwait) {
    const parts = [`for (const item of ${list}) {`, first, `if (${test}) continue`, second, "}"];
    const [start, rest] = t.around(parts, canAwait);
    return forEach(list, (item) => start(item) + (holds(item) ? "" : rest(item)));
  },
};

/** The constructs that make a function, catch an error or wait. */
const BLOCKS = {
  try(t, { condition: [test, holds], first, second }, canAwait) {
    const error = canAwait ? "await Promise.reject(new Error())" : "throw new Error()";
    const [tried, caught] = t.around(
      ["try {", first, `if (${test}) ${error} } catch {`, second, "}"],
      canAwait,
    );
    return (item) => tried(item) + (holds(item) ? caught(item) : "");
  },
  forEach(t, { list, condition: [test, holds], first, second }) {
    const [start, rest] = t.around([
      `${list}.forEach((item) => {`,
      first,
      `if (${test}) return`,
      second,
      "})",
    ]);
    return forEach(list, (item) => start(item) + (holds(item) ? "" : rest(item)));
  },
  function(t, { first }) {
    const [body] = t.around(["{ function show(item: string) {", first, '} show(item); show("b") }']);
    return (item) => body(item) + body("b");
  },
  capture(t, { first, second }, canAwait) {
    const [captured, between] = [
      ...t.around(["{ const kept = capture(() => {", first, "})"]),
      t.body(second, canAwait),
    ];
    t.print(["kept", String], String);
    t.code("}");
    return inOrder(between, captured);
  },
  helper(t, { first }) {
    t.output('<%= contentTag("div", () => { %>');
    const [body] = t.around([first, "})"]);
    return (item) => `<div>${body(item)}</div>`;
  },
  concurrent(t, { list, first }) {
    t.output(`<%= ${list}.map((item) => capture(async () => { await later() %>`);
    return forEach(list, ...t.around([first, "}))"], true));
  },
  // A block writes where it is called, which here is not where it is defined.
  outerBlock(t, { first }) {
    const [body] = t.around(["{ const show = () => {", first, "}"]);
    t.output("<%= capture(async () => { %>");
    t.text("[");
    t.code("await later(); show()");
    t.text("]");
    t.code("})");
    t.code("}");
    return (item) => `[${body(item)}]`;
  },
  forAwait(t, { list, first }, canAwait) {
    const head = canAwait ? `for await (const item of stream(${list})) {` : `for (const item of ${list}) {`;
    return forEach(list, ...t.around([head, first, "}"], canAwait));
  },
  asyncCall(t, { first }, canAwait) {
    return t.around([`${canAwait ? "await " : ""}(async () => { await later()`, first, "})()"], true)[0];
  },
};

const CONSTRUCTS = { ...LEAVES, ...STATEMENTS, ...BLOCKS };

// In the outline of a template, one character stands for each tag, and one for each character that is trimmed.
const [STATEMENT, OUTPUT, TRIMMING_OUTPUT, TRIMMED] = "ⓢⓞⓣⓧ";
const TRIMS = new RegExp(
  `(?:(?<=^|\\n)[ \\t]*${STATEMENT}|(?<=${TRIMMING_OUTPUT}))[ \\t]*(?:\\r?\\n|$)`,
  "g",
);

class Template {
  source = "";
  outline = "";

  text(text) {
    const start = this.outline.length;
    this.source += text;
    this.outline += text.replaceAll("<%%", "<%");
    const end = this.outline.length;
    return () => this.outline.slice(start, end).replaceAll(TRIMMED, "");
  }

  statement(tag) {
    this.source += tag;
    this.outline += STATEMENT;
    return () => "";
  }

  code(code) {
    return this.statement(`<% ${code} %>`);
  }

  output(tag) {
    this.source += tag;
    this.outline += tag.endsWith("-%>") ? TRIMMING_OUTPUT : OUTPUT;
  }

  print([code, value], escapeText, open = "<%=", close = "%>") {
    this.output(`${open} ${code} ${close}`);
    return (item) => escapeText(value(item));
  }

  body(nodes, canAwait) {
    return inOrder(...nodes.map((node) => CONSTRUCTS[node.kind](this, node, canAwait)));
  }

  /** Writes pieces of code and the bodies between them. Returns the model of each body. */
  around(parts, canAwait = false) {
    return parts.flatMap((part) => {
      if (typeof part !== "string") return this.body(part, canAwait);
      this.code(part);
      return [];
    });
  }
}

function templatesOf(constructs) {
  const value = fc.constantFrom(...VALUES);
  const condition = fc.constantFrom(...CONDITIONS);
  const text = fc.string({ unit: fc.constantFrom(...TEXTS), maxLength: 3 });
  const kindOf = (table) => fc.constantFrom(...Object.keys(table));
  const leaf = fc.record({ kind: kindOf(LEAVES), value, condition, text });
  const gap = fc.record({
    kind: fc.constant("text"),
    text: fc.constantFrom("", "", "\n", "\n  ", " \r\n\t"),
  });
  const body = (depth) => {
    const inner = depth > 0 && body(depth - 1);
    const list = fc.constantFrom("none", "one", "many", "many");
    const node = inner
      ? fc.oneof(
          leaf,
          fc.record({
            kind: kindOf(constructs),
            list,
            condition,
            jumps: fc.boolean(),
            first: inner,
            second: inner,
          }),
        )
      : leaf;
    const nodes = fc.array(fc.tuple(node, gap), { minLength: depth === 3 ? 1 : 0, maxLength: 3 });
    return fc.tuple(gap, nodes).map((parts) => parts.flat(2));
  };
  return body(3).map((nodes) => {
    const template = new Template();
    const model = template.body(nodes, true);
    template.outline = template.outline.replace(TRIMS, (trimmed) => TRIMMED.repeat(trimmed.length));
    return { source: template.source, expected: model(ASSIGNS.item) };
  });
}

/** Sound templates, each with the output that the model expects. */
export const plainTemplates = templatesOf(STATEMENTS);
export const templatesWithBlocks = templatesOf({ ...STATEMENTS, ...BLOCKS });
