import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { createHtml, raw } from "fastify-action-view/xml";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { runs } from "../support/sample.ts";

function htmlOf(write, options) {
  const html = createHtml(options);
  write(html);
  return html.$target();
}

/** The text of the one element in some HTML, which must hold nothing else. */
function onlyText(markup) {
  const { childNodes } = parseFragment(markup);
  expect(childNodes).toHaveLength(1);
  expect(childNodes[0].childNodes.filter((node) => node.nodeName !== "#text")).toEqual([]);
  return childNodes[0].childNodes[0]?.value ?? "";
}

const PIECES = [
  "</script>",
  "</style>",
  "</textarea>",
  "</noscript>",
  "<!--",
  "-->",
  "--!>",
  "<script>",
  ..."\n\"'\\&<>{};a",
  "&amp;",
];
const awkward = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 });
const forAnyText = (check) => fc.assert(fc.property(awkward, check), { seed: 6, numRuns: runs(200) });

test.each([
  [
    "a doctype, and no white space",
    (h) => [h.$doctype(), h.p(() => [h.b("a"), h.i("b")])],
    "<!DOCTYPE html><p><b>a</b><i>b</i></p>",
  ],
  [
    "void and empty elements",
    (h) => [h.br(), h.div(), h.script({ src: "/a.js" })],
    '<br><div></div><script src="/a.js"></script>',
  ],
  ["boolean attributes", (h) => h.input({ checked: true, disabled: false }), '<input checked="checked">'],
  [
    "class and data",
    (h) => h.p({ class: ["a", { b: true, c: false }], data: { userId: 1 } }),
    '<p class="a b" data-user-id="1"></p>',
  ],
  [
    "text escaped as in ERB",
    (h) => h.p(`<"'&`, () => h.$text(raw("<hr>"))),
    "<p>&lt;&quot;&#39;&amp;<hr></p>",
  ],
  ["no URL that runs script", (h) => h.a("x", { href: " JavaScript:go()" }), '<a href="about:invalid">x</a>'],
  [
    "raw code, with values among it",
    (h) => h.script([raw("go("), [1, "<"], raw(")")]),
    '<script>go([1,"\\u003c"])</script>',
  ],
])("writes %s", (_name, write, expected) => {
  expect(htmlOf(write)).toBe(expected);
});

test.each(["p", "pre", "textarea", "title"])("text in <%s> stays that text", (name) => {
  forAnyText((text) => {
    expect(onlyText(htmlOf((html) => html[name](text)))).toBe(text);
  });
});

test.each(["script", "SCRIPT"])("a value in <%s> reaches the script as that value", (name) => {
  forAnyText((text) => {
    const markup = htmlOf((html) => html[name](raw("result = "), () => html.$text({ text })));
    expect(runInNewContext(`${onlyText(markup)}; result.text`)).toBe(text);
  });
});

test("a script of a JSON type holds JSON", () => {
  const data = JSON.parse('{"__proto__":"</script>"}');
  const markup = htmlOf((html) => html.script({ type: "application/ld+json" }, () => html.$text(data)));
  expect(Object.entries(JSON.parse(onlyText(markup)))).toEqual([["__proto__", "</script>"]]);
});

test("a value in <style> cannot leave its declaration", () => {
  forAnyText((text) => {
    const css = onlyText(htmlOf((html) => html.style([raw("a{color:"), text, raw("}")])));
    expect(css.slice("a{color:".length, -1).replace(/"[^"]*"|'[^']*'/g, "")).not.toMatch(/[{};<]/);
  });
});

test("text cannot end a comment, or a noscript element around it", () => {
  forAnyText((text) => {
    expect(parseFragment(htmlOf((html) => html.$comment(text))).childNodes).toHaveLength(1);
    expect(parseFragment(htmlOf((html) => html.noscript(() => html.$comment(text)))).childNodes).toHaveLength(
      1,
    );
  });
});

test("a script keeps its rules after an await, and for a promise", async () => {
  const html = createHtml();
  html.script(async () => html.$text(await "<"));
  html.script(() => html.$each([1], async () => html.$text(Promise.resolve("<"))));
  await html.$done();
  expect(html.$target()).toBe('<script>"\\u003c"</script>'.repeat(2));
});

test.each([
  [(h) => h.p(() => h.br("a")), "/p/br is a void element"],
  [(h) => h.script("go()"), "mark it with raw"],
  [(h) => h.style("a { color: red }"), "mark it with raw"],
  [(h) => h.a({ onclick: "go()" }), "is code"],
  [(h) => h.script(() => h.b()), "cannot stand in <script>"],
  [(h) => h.title(() => h.$comment("a")), "cannot stand in <title>"],
  [(h) => h.$tag("a b"), "name of an HTML element"],
  [(h) => h.$tag(undefined), "name of an HTML element"],
  [(h) => h.$instruct(), "$doctype()"],
  [(h) => h.$cdata("a"), "HTML has no CDATA"],
  [() => createHtml({ indent: 2 }), 'no option "indent"'],
  [() => createHtml({ accept: ["p"] }).script(), "accepts only p"],
])("explains a mistake: %#", (write, message) => {
  expect(() => htmlOf(write)).toThrow(message);
});
