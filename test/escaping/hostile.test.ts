import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../support/sample.ts";
import { HOSTILE, shapeOf, subjectOf, templateOf } from "./support.ts";

const hostile = fc.array(fc.constantFrom(...HOSTILE), { maxLength: 6 }).map((pieces) => pieces.join(""));
const SEEDED = { seed: 3, numRuns: runs(150) };

/** `%` stands for a value, which is tried whole and split over two tags, ready and promised. `<$ $>` is a tag. */
async function check(html, verify, { splits = true } = {}) {
  const filled = (tags) =>
    templateOf(`${html.replaceAll("%", tags).replaceAll("<$", "<%").replaceAll("$>", "%>")}<hr id="end">`);
  const render = await filled(splits ? "<%= a %><%= b %>" : "<%= v %>");
  const whole = await filled("<%= v %>");
  const shape = shapeOf(await whole({ v: "a" }));
  const holds = async (a, b, promised) => {
    const give = (value) => (promised ? Promise.resolve(value) : value);
    for (const template of [render, whole]) {
      const page = await template({ a: give(a), b, v: give(a + b) });
      expect(shapeOf(page)).toEqual(shape);
      verify(subjectOf(page), a + b);
    }
  };
  await fc.assert(fc.asyncProperty(hostile, hostile, fc.boolean(), holds), SEEDED);
}

/** What a script hands to `got`. It has nothing else to call. */
function run(code) {
  const values = [];
  runInNewContext(code, { got: (value) => values.push(value) });
  return values;
}

describe("a hostile string leaves the page's shape alone, and comes back", () => {
  test.each([
    ["<p id=x>%</p>", "text"],
    ["<title id=x>%</title>", "text"],
    ["<textarea id=x>\n%</textarea>", "text"],
    ["<svg><text id=x>%</text></svg>", "text"],
    ['<p id=x title="%">', "title"],
    ["<p id=x title='%'>", "title"],
    ["<p title=% id=x>", "title"],
    ["<p id=x title=%>", "title"],
  ])("in %s", (html, part) => check(html, (subject, value) => expect(subject[part]).toBe(value)));

  test.each(["<p id=x><!-- % -->", "<p id=x><!--%-->", "<p id=x><!-- <a b=%><i> -->"])(
    "or stays hidden, in %s",
    (html) => check(html, (subject) => expect(subject.id).toBe("x")),
  );

  test("as the text of a srcdoc", () =>
    check(`<iframe id=x srcdoc="<p id=x title='%'>%</p>"></iframe>`, ({ srcdoc }, value) =>
      expect(subjectOf(srcdoc)).toEqual({ id: "x", title: value, text: value }),
    ));

  test.each(['<a id=x href="%">', "<a id=x href='%'>", "<a href=% id=x>"])(
    "unless it runs script, in %s",
    (html) =>
      check(html, ({ href }, value) => {
        const { protocol, pathname } = URL.parse(value, "https://a.test") ?? {};
        if (protocol === "javascript:" || (protocol === "data:" && pathname.startsWith("text/html,"))) {
          expect(href).toBe("about:invalid");
        } else if (!/script:|data:/.test(value.replace(/\s/g, ""))) {
          expect(href).toBe(value);
        }
      }),
  );

  test.each([
    ['got("%")'],
    ["got('%')"],
    ["got(`%`)"],
    ["got(`$%`.slice(1))"],
    ["got('< %'.slice(2)); '</ %'; '<!-- %'"],
    ["/* % */ // %\ngot('%')"],
    ["/['\"]/; got(`$\u007b`%`}`)"],
    ["got(%)", false],
    ["got(`$\u007b%}`)", false],
  ])("in the script %s", async (code, splits = true) => {
    const arrives = (part) => (subject, value) => expect(run(subject[part])).toEqual([value]);
    await check(`<script id=x>${code}</script>`, arrives("text"), { splits });
    if (!code.includes("<"))
      await check(`<svg><script id=x>${code}</script></svg>`, arrives("text"), { splits });
    await check(`<p id=x onclick="${code.replaceAll('"', "&quot;")}">`, arrives("onclick"), { splits });
  });

  test("after the start of an end tag or of a reference", async () => {
    const render = await templateOf(`<script id=x>got("<<%= v %>")</script><p onclick="got('&<%= v %>')">`);
    const holds = async (v) => {
      const page = await render({ v });
      expect(run(subjectOf(page).text)).toEqual([`<${v}`]);
      expect(run(subjectOf(page.replace("id=x", "").replace("<p ", "<p id=x ")).onclick)).toEqual([`&${v}`]);
    };
    await fc.assert(fc.asyncProperty(hostile, holds), {
      ...SEEDED,
      examples: [["/script "], ["apos;);ran(//"]],
    });
  });

  test("in a regular expression that matches it", () =>
    check("<script id=x>got(/^%$/)</script>", ({ text }, value) =>
      expect(run(text)[0].test(value)).toBe(true),
    ));

  test("in JSON", async () => {
    const parses = ({ text }, value) => expect(JSON.parse(text)).toEqual([value]);
    await check('<script id=x type="application/ld+json">["%"]</script>', parses);
    await check("<script id=x type=importmap>[%]</script>", parses, { splits: false });
  });

  test("in a CSS string", () =>
    check('<style id=x>a { content: "%" }</style>', ({ text }, value) => {
      const [, escaped] = /^a { content: "([^"\n\f]*)" }$/.exec(text);
      expect(escaped.replace(/\\(\w+) /g, (_, code) => String.fromCodePoint(Number.parseInt(code, 16)))).toBe(
        value,
      );
    }));

  test.each(['got("%")', "got(`%`)", "/* % */ got('%')", "got(%)"])("in a region of code: %s", (code) =>
    check(
      `<$ contentFor("js", () => { $>${code}<$ }) $><script id=x><$= yield("js") $></script>`,
      ({ text }, value) => expect(run(text)).toEqual([value]),
      { splits: code !== "got(%)" },
    ),
  );

  test.each([
    ["@click", "got('%')"],
    ["x-init", "got(`$%`.slice(1))"],
    ["hx-on:click", "got(&quot;%&quot;)"],
  ])("in the directive %s", (name, code) =>
    check(`<p id=x ${name}="${code}">`, (subject, value) => expect(run(subject[name])).toEqual([value])),
  );

  test("in hx-vals", () =>
    check(`<p id=x hx-vals='{"a": "%"}'>`, (subject, a) =>
      expect(JSON.parse(subject["hx-vals"])).toEqual({ a }),
    ));

  test("in a query, except that %XX is kept", () =>
    check(
      '<a id=x href="/s?q=%&b=1">',
      ({ href }, value) => {
        if (/%[\da-f]{2}/i.test(value)) return;
        expect(Object.fromEntries(new URL(href, "https://a.test").searchParams)).toEqual({
          q: value,
          b: "1",
        });
      },
      { splits: false },
    ));

  test.each(['<a id=x href="/%">', '<a id=x href="/%/b.test">', "<a id=x href=/%>"])(
    "or keeps the host, in %s",
    (html) => check(html, ({ href }) => expect(new URL(href, "https://a.test").host).toBe("a.test")),
  );

  test("in a javascript: URL", () =>
    check(`<a id=x href="javascript:got('%')">`, ({ href }, value) =>
      expect(run(decodeURIComponent(new URL(href).href.slice("javascript:".length)))).toEqual([value]),
    ));

  test("as markup in an attribute", () =>
    check('<p id=x title="<$= capture(() => { $><b id=x>%</b><$ }) $>">', ({ title }, value) =>
      expect(subjectOf(title).text).toBe(value),
    ));

  test("from a helper", async () => {
    const render = await templateOf('<%= tag.a(v, { id: "x", title: v, href: v, style: v }) %><hr>');
    const shape = shapeOf(await render({ v: "a" }));
    const holds = async (v) => {
      const page = await render({ v });
      expect(shapeOf(page)).toEqual(shape);
      expect(subjectOf(page)).toMatchObject({ title: v, text: v });
      expect(URL.parse(subjectOf(page).href)?.protocol).not.toBe("javascript:");
    };
    await fc.assert(fc.asyncProperty(hostile, holds), SEEDED);
  });
});

test.each(["<p id=x <%= v %>>", "<p id=x <%= v %>='1'>", "<p<%= v %> id=x>", "<<%= v %> id=x>"])(
  "a hostile name in %s is refused, or adds nothing that runs",
  async (template) => {
    const render = await templateOf(`${template}<hr>`);
    const holds = async (v) => {
      const page = await render({ v }).catch((error) => expect(error.code).toBe("AV_UNSAFE_VALUE"));
      if (typeof page !== "string") return;
      expect(shapeOf(page)).toHaveLength(6);
      expect(shapeOf(page).join()).not.toMatch(/ script |[ ,]on[a-z]+(?:,|$)/);
    };
    await fc.assert(fc.asyncProperty(hostile, holds), SEEDED);
  },
);
