import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { suites } from "../../conformance/cases.ts";
import { viewsOf, writeProject } from "../../support/project.ts";
import { format, shown } from "./format.ts";

const gap = fc.constantFrom("", "", " ", "\n", "\n", "\n", "\n   ", "\n\t", "  \n", "\n\n\n");
const leaf = fc.constantFrom(
  ...["word", "<br>", "<%=n+1%>", "<%= 'a' -%>", "<%=={a:1}.a%>", "<%# note %>", "<%% a %>", "<%n++;%>"],
  ...[
    "<%concat('c')%>",
    "<%-n++-%>",
    "<%=`a\n  b`%>",
    "<!-- a\n b -->",
    "<%=yield('r')%>",
    "<%n++;n++// why%>",
  ],
  "<%=[n,1000000,2000000,3000000,4000000,5000000].map(x=>{return x*2}).filter(x=>x>1).join('-')%>",
  ...["<script>\n a = `\n b`\n</script>", "<textarea>\n a\n</textarea>", '<i\ntitle="a\n b"\n></i>'],
);

/** The tags of each construct, which has content between each two. */
const CONSTRUCTS = [
  ...["div", "b", "span", "pre"].map((name) => [`<${name}>`, `</${name}>`]),
  ['<span style="white-space: pre">', "</span>"],
  ["<%if(yes){%>", "<%}%>"],
  ["<%if(n%2){%>", "<%}else if(yes){%>", "<%}else{%>", "<%}%>"],
  ["<%for(const x of [1,2]){%>", "<%}%>"],
  ["<%for(const x of [1,2,3]){%>", "<%if(x==2)continue%>", "<%}%>"],
  ["<%;[1,2].forEach(x=>{%>", "<%})%>"],
  ["<%switch(n%3){%>\n<%case 0:%>", "<%break;case 1:%>", "<%default:%>", "<%}%>"],
  ["<%try{%>", "<%if(yes)throw 1%>", "<%}catch{%>", "<%}%>"],
  ["<%=tag.span({id:'a'},()=>{%>", "<%})%>"],
  ["<%=tag.pre(()=>{%>", "<%})%>"],
  ["<%=String(capture(()=>{%>", "<%})).length%>"],
  ["<%contentFor('r',()=>{%>", "<%})%>"],
  ["<%{const part=()=>{%>", "<%}%>", "<%=part()%><%}%>"],
  ["<%if(yes){%><pre><%}%>", "<%if(yes){%></pre><%}%>"],
];

const { content } = fc.letrec((tie) => ({
  content: fc
    .tuple(fc.array(fc.tuple(gap, tie("node")), { maxLength: 3 }), gap)
    .map((parts) => parts.flat(2).join("")),
  node: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc
      .tuple(fc.constantFrom(...CONSTRUCTS), tie("content"), tie("content"), tie("content"))
      .map(([tags, ...inside]) => tags.map((tag, at) => (at ? inside[at - 1] : "") + tag).join("")),
  ),
}));

const options = fc.record({
  printWidth: fc.constantFrom(40, 80),
  useTabs: fc.boolean(),
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
  htmlWhitespaceSensitivity: fc.constantFrom("css", "strict"),
});

test("a random template shows the same page after formatting, and a second run changes nothing", async () => {
  const views = await viewsOf({ "views/unused.html.erb": "" });
  const property = fc.asyncProperty(content, options, fc.boolean(), async (body, style, isCrlf) => {
    const source = `<%let n=start%>\n${body}`.replaceAll("\n", isCrlf ? "\r\n" : "\n");
    const formatted = await format(source, style);
    expect(formatted).toMatch(/^<% let n = start %>/);
    expect(await format(formatted, style)).toBe(formatted);
    const strict = style.htmlWhitespaceSensitivity === "strict";
    for (const data of [
      { yes: true, start: 0 },
      { yes: false, start: 1 },
    ]) {
      const show = async (text) => shown(await views.renderInline(text, data), { strict });
      expect(await show(formatted)).toBe(await show(source));
    }
  });
  await fc.assert(property, { seed: 18, numRuns: 200 });
});

const CASES = suites
  .flatMap(([, cases]) => cases)
  .filter(({ error, files }) => !error && Object.keys(files).some((path) => path.endsWith(".erb")));

test.each(CASES)("the conformance case $name shows the same page", async (sample) => {
  const files = { ...sample.files };
  for (const filepath of Object.keys(files).filter((path) => path.endsWith(".erb"))) {
    files[filepath] = await format(files[filepath], { filepath });
    expect(await format(files[filepath], { filepath })).toBe(files[filepath]);
  }
  const render = async (dir) => {
    const views = await createViews({ views: `${dir}/views`, layouts: `${dir}/layouts` });
    return views.render(sample.render, structuredClone(sample.assigns), sample.options);
  };
  const [before, after] = [await render(writeProject(sample.files)), await render(writeProject(files))];
  const isHtml = Object.keys(files).some((path) => /\.(?:html|turbo_stream)\b/.test(path));
  expect(isHtml ? shown(after) : after).toBe(isHtml ? shown(before) : before);
});

const ROOT = join(import.meta.dirname, "../../..");
const OWN = execFileSync("git", ["ls-files", "*.erb"], { cwd: ROOT, encoding: "utf8" }).trim().split("\n");

/** The text that a template prints if each block runs once, and each output tag prints a word. */
const outline = (text) =>
  text
    .replace(/^[ \t]*<%(?!=)(?:(?!%>)[\s\S])*%>[ \t]*\n/gm, "")
    .replace(/<%(=?).*?%>/gs, "$1")
    .replace(/\s+/g, " ");

test.each(OWN)("our own %s keeps its text, from any indentation", async (filepath) => {
  const saved = readFileSync(join(ROOT, filepath), "utf8");
  const style = { filepath, htmlWhitespaceSensitivity: "strict" };
  for (const source of [saved, saved.replace(/^ +/gm, ""), saved.replace(/^(?=.)/gm, "\t ")]) {
    const formatted = await format(source, style);
    expect(await format(formatted, style)).toBe(formatted);
    expect(outline(formatted)).toBe(outline(source));
  }
});
