import fc from "fast-check";
import { TemplateError } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { translateErb } from "../../../src/compiler/erb/codegen/translate.ts";
import { transpile } from "../../../src/compiler/modules/transpile.ts";
import { HELPER_DECLARATIONS } from "../../../src/helpers/index.ts";
import { failureOf, renderErb } from "../../support/project.ts";
import { runs, sampleOf } from "../../support/sample.ts";

const SEEDED = { seed: 3, numRuns: runs(1500) };

const words = (text) => text.split(" ");
const HTML = [
  ...`<>/="'\`\\&;:{}()[]-!* \n$aé😀`,
  ...words("<a <p> </ <!-- --> <script> </script> <style> </style> <svg> <title> </title> <iframe <meta <%%"),
  ...words(
    'href=" onclick=" style=" srcdoc=" content= type=text/template data- java script: url( /* */ // &#',
  ),
  "<script ",
  '">',
];
const CODE = [
  ..."<>/=\"'`\\;:,.{}()[]?!|@#* \na1",
  ...words(
    "<% <%= <%== <%- <%# %> -%> => // /* */ locals: if else for while do end switch case try catch finally",
  ),
  ...words(
    "async await yield function class return break continue import export const enum as typeof debugger",
  ),
].flatMap((piece) => (/^[a-z]{2}/.test(piece) ? `${piece} ` : piece));

const soup = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((list) => list.join(""));

/** Templates whose code is sound, so that the context analysis gets to see them. */
const { template } = fc.letrec((tie) => {
  const around = (open, close) => tie("template").map((body) => `${open}${body}${close}`);
  const two = (open, middle) =>
    fc.tuple(tie("template"), tie("template")).map(([a, b]) => `${open}${a}${middle}${b}<% } %>`);
  const piece = fc.oneof(
    { maxDepth: 3, depthIdentifier: "nesting" },
    { weight: 12, arbitrary: fc.oneof(soup(HTML, 5), fc.constantFrom("<%= a %>", "<%== a %>")) },
    two("<% if (a) { %>", "<% } else { %>"),
    two("<% try { %>", "<% } catch { %>"),
    two("<% switch (a) { case 1: %>", "<% break; default: %>"),
    around("<% for (const b of a) { %>", "<% if (b) continue %>,<% } %>"),
    around("<% a.forEach(() => { %>", "<% }) %>"),
    around("<%= capture(async () => { %>", "<% }) %>"),
    around("<% { const f = () => { %>", "<% if (a) f() }; f() } %>"),
  );
  return { template: fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join("")) };
});

/** The compiler is called directly, since running arbitrary code might never end. */
function compilesOrIsLocated(text, codes = /^AV_/) {
  const source = { file: "/fuzz.html.erb", text, format: "html", language: "html" };
  try {
    transpile(source, translateErb(source, HELPER_DECLARATIONS));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    expect(error.code, error.message).toMatch(codes);
    expect(error.line, error.message).toBeLessThanOrEqual(text.split("\n").length);
  }
}

describe("any input compiles or gives a located error", () => {
  test.each([
    ["any text", fc.string({ unit: "binary" })],
    ["a soup of tags and code", soup([...CODE, ...HTML], 30)],
    [
      "a soup of code in tags",
      fc
        .array(fc.tuple(fc.constantFrom("<% ", "<%= "), soup(CODE, 5), fc.constantFrom(" %>", " %>a")), {
          maxLength: 3,
        })
        .map((tags) => tags.flat().join("")),
    ],
  ])("%s", (_name, input) => fc.assert(fc.property(input, compilesOrIsLocated), SEEDED));

  test("broken HTML around sound code, where only the HTML may be at fault", () => {
    const property = fc.property(template, (text) => compilesOrIsLocated(text, /^AV_TEMPLATE_CONTEXT$/));
    fc.assert(property, SEEDED);
  });

  // Work that grew with the square of these would outlast the test's time limit.
  test.each(sampleOf(8, [...HTML, ...CODE, "<a b=", "<a/srcdoc=", "<% /[ %>"]))(
    "%j, over and over",
    (piece) => {
      const run = piece.repeat(Math.ceil(100_000 / piece.length));
      for (const text of [
        run,
        `<% ${run} %>`,
        `<script>${run}<%= a %></script>`,
        `<a href="${run}<%= a %>">`,
      ]) {
        compilesOrIsLocated(text);
      }
    },
  );
});

describe("code that nests too deep", () => {
  const SHAPES = [
    ["(", "1", ")"],
    ["f(() => {", "", "})"],
    ["`$\u007b", "1", "}`"],
    ["!", "a", ""],
    ["a + ", "a", ""],
    ["a => ", "a", ""],
    ["a ? (b) : c => ", "a", ""],
    ["if (a) {} else ", "{}", ""],
    ["if (a)\n", "b", ""],
    ["do ", "a", "; while (b)"],
    ["new ", "a", ""],
    ["A<b, ", "a", ">"],
    ["f<(a = ", "1", ")"],
  ];

  test.each(sampleOf(3, SHAPES))(
    "is refused, and nothing short of that overflows: %s",
    async (open, middle, close) => {
      const nested = (depth) => `\n<% ${open.repeat(depth)}${middle}${close.repeat(depth)} %>`;
      for (const depth of [8, 30, 99, 199, 249, 499, 995]) compilesOrIsLocated(nested(depth));
      const error = await failureOf(renderErb(nested(20_000)));
      expect(error).toMatchObject({ code: "AV_LIMIT", line: expect.any(Number) });
    },
  );

  test("is not confused with code that is only long", async () => {
    const template = `<% let n = 0\n${"n += [1].length\n".repeat(2000)}const list = [${"{ a: 1 },".repeat(2000)}] %>`;
    const blocks = `${"<% [1].forEach(() => { %>".repeat(90)}<%= n + list.length %>${"<% }) %>".repeat(90)}`;
    expect(await renderErb(template + blocks)).toBe("4000");
  });
});
