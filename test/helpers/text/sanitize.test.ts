import fc from "fast-check";
import { parseFragment } from "parse5";
import { describe, expect, test } from "vitest";
import { failureOf, renderErb } from "../../support/project.ts";
import { runs } from "../../support/sample.ts";
import { print, viewFor } from "../print.ts";

const elementsOf = (node) =>
  (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...elementsOf(child)] : []));

const PIECES = (
  '<|>|</|/>|"|\'|=| |\n\n|\t|\0|&|&lt;|&#x3c;|<!--|-->|<![CDATA[|<a |<a href=|<a title="|<img src=|<b>|</b>|<p>|</p>|' +
  "<script>|</script>|<style>|</style>|<svg>|<math>|<noscript>|</noscript>|<textarea>|<title>|<xmp>|</xmp>|<table>|" +
  " onerror=x()|javascript:|java&#9;script&colon;|x"
).split("|");

describe("sanitize", () => {
  test.each([
    ["sanitize", (view, html) => view.sanitize(html), []],
    ["simpleFormat", (view, html) => view.simpleFormat(html, { class: "a b" }), []],
    ["highlight", (view, html) => view.highlight(html, ["x", "<", "a"]), []],
    [
      "a wide list",
      (view, html, tags) => view.sanitize(html, { tags: ["a", "img", ...tags] }),
      ["svg", "math", "noscript", "textarea", "title", "xmp", "table"],
    ],
  ])("a browser's parser finds nothing that runs after %s", async (_name, clean, more) => {
    const view = await viewFor();
    const property = fc.property(
      fc.array(fc.constantFrom(...PIECES), { maxLength: 25, size: "max" }),
      (pieces) => {
        for (const { tagName, attrs } of elementsOf(
          parseFragment(String(clean(view, pieces.join(""), more))),
        )) {
          expect(["a", "b", "p", "br", "img", "mark", ...more]).toContain(tagName);
          for (const { name, value } of attrs) {
            expect(["href", "src", "title", "class"]).toContain(name);
            if (name !== "title") expect(URL.parse(value)?.protocol).not.toBe("javascript:");
          }
        }
      },
    );
    fc.assert(property, { seed: 7, numRuns: runs(1500) });
  });

  test("closes all that it opens, however deep the nesting", async () => {
    const html = await print("sanitize(html)", {
      html: `${"<b>".repeat(50_000)}deep${"</i>".repeat(50_000)}`,
    });
    expect(html).toContain("deep");
    expect([html.split("<b>").length, html.split("</b>").length]).toEqual([50_001, 50_001]);
  });

  test("keeps only the styles that load and place nothing", async () => {
    const html =
      '<p style="color: rgb(1, 2, 3); position: fixed; background: u\\72l(/x); width: expression(x)">a</p>';
    expect(await print('sanitize(html, { attributes: ["style"] })', { html })).toBe(
      '<p style="color:rgb(1, 2, 3);">a</p>',
    );
  });

  test.each([
    ['{ tags: ["SCRIPT"] }', 'cannot make "script" safe'],
    ['{ attributes: ["onclick"] }', 'cannot make "onclick" safe'],
    ['{ tags: "b" }', "must be an array of names"],
  ])("refuses %s", async (options, message) => {
    expect((await failureOf(print(`sanitize("a", ${options})`))).message).toContain(message);
  });
});

test("stripTags gives text that is escaped once, and is safe even when printed raw", async () => {
  const html = '<p>"a" &amp; &lt;b&gt;</p><script>x()</script><style>p{}</style>';
  const text = "&quot;a&quot; &amp; &lt;b&gt;";
  const source = '<p title="<%= stripTags(html) %>"><%= stripTags(html) %><%== stripTags(html) %></p>';
  expect(await renderErb(source, { html })).toBe(`<p title="${text}">${text}${text}</p>`);
});

test("stripLinks trusts its result only if it could trust its input", async () => {
  const html = '<b><a href="/x">a</a></b>';
  expect(await print("stripLinks(html)", { html })).toBe("&lt;b&gt;a&lt;/b&gt;");
  expect(await print("stripLinks(sanitize(html))", { html })).toBe("<b>a</b>");
});
