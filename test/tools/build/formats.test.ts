import { text } from "node:stream/consumers";
import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { storedTextOf } from "../../../src/rendering/runtime.ts";
import format1 from "../../build/formats/1/compiled/index.mjs";
import wideFormat1 from "../../build/formats/1-wide/compiled/index.mjs";
import wideOutput from "../../build/formats/1-wide/printed.json" with { type: "json" };
import format2 from "../../build/formats/2/compiled/index.mjs";
import format2Output from "../../build/formats/2/printed.json" with { type: "json" };

const ASSIGNS = { text: "a <'b'>", word: "x", url: "javascript:go()", later: async (value) => value };

// Users keep such builds, so this one is never made again: the engine must go on running it as it is.
test("a build of format 1 prints what it did when it was made", async () => {
  const views = await createViews({ precompiled: format1 });
  const assigns = { text: "a <'b'>", url: "javascript:go()", later: async () => "!" };
  const printed = {};
  for (const format of ["html", "text", "rss", "turbo_stream", "csv"])
    printed[format] = await views.render("page", assigns, { format });
  expect(printed).toMatchInlineSnapshot(`
    {
      "csv": "<%= as is %>",
      "html": "<p title="a &lt;&#39;b&#39;&gt;" hidden data-a=a&#32;&lt;&#39;b&#39;&gt;>none<br>undefined0</p>
    <a href="about:invalid"></a><a href="about:invalid" onclick="go(&quot;a \\u003c\\u0027b\\u0027\\u003e&quot;, 'a \\u003c\\u0027b\\u0027\\u003e')" style="color: a \\3c \\27 b\\27 \\3e "></a>
    <script>go({"text":"a \\u003c\\u0027b\\u0027\\u003e"}, \`a \\u003c\\u0027b\\u0027\\u003e\`, /aa \\u003c\\u0027b\\u0027\\u003e/) // a \\u003c\\u0027b\\u0027\\u003e
    </script>
    <b class="">caught
    12!
    3
    a &lt;&#39;b&#39;&gt;<ul><li>8</li><li>10</li></ul>
    ",
      "rss": "<feed>
      <title>a &lt;'b'&gt;</title>
    </feed>
    ",
      "text": "a <'b'><e>a &lt;&#39;b&#39;&gt;</e>",
      "turbo_stream": "<turbo-stream action="update" target="a"><template>a &lt;&#39;b&#39;&gt;</template></turbo-stream>
    ",
    }
  `);
  await expect(views.render("page")).rejects.toThrow(
    "views/page.html.erb:1:1: This template needs the assign",
  );
});

// Version 40de495 made this build and what it printed. It calls every member and rule that format 1 has.
test.each(Object.entries(wideOutput))(
  "format 1 runs %s as it did when it was made",
  async (name, expected) => {
    const views = await createViews({ precompiled: wideFormat1 });
    const firstLine = (error) => error.message.split("\n")[0];
    expect(await views.render(name, ASSIGNS).catch(firstLine)).toBe(expected);
    expect(await text(views.stream(name, ASSIGNS)).catch(firstLine)).toBe(expected);
  },
);

// Version 7696c3d made this build and what it printed. It calls the members that format 2 added.
test.each(Object.entries(format2Output))(
  "format 2 runs %s as it did when it was made",
  async (name, expected) => {
    const views = await createViews({ precompiled: format2 });
    expect(await views.render(name, ASSIGNS)).toBe(expected);
    expect(await text(views.stream(name, ASSIGNS))).toBe(expected);
  },
);

test("format 2 renders a fragment alone, and refuses a slot in the template that wrote it", async () => {
  const views = await createViews({ precompiled: format2 });
  expect(await views.render("parts", ASSIGNS, { fragment: "part" })).toBe("<i>a &lt;&#39;b&#39;&gt;</i>");
  await expect(views.render("bad_slot", ASSIGNS)).rejects.toThrow("views/bad_slot.html.erb:1:66: This slot");
});

test("a block has the same text in a cache key, whichever format it was compiled to", () => {
  const format1 = ($$f) => $$f.branch(async () => $$f.paced([]));
  const format2 = ($$f) => $$f.runTask(async () => $$f.iterate([]));
  expect(storedTextOf(format2)).toBe(String(format1));
});
