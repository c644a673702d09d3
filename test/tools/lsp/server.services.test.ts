import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createInstalledApp, node } from "../../support/built-package.ts";
import { writeFiles } from "../../support/project.ts";
import { CASES, APP as CHECKED_APP } from "../check/cases.ts";
import { COMPILERS, install } from "../cli/installed.ts";
import { APP, CARD, cli, editApp, HEAD, PAGE } from "./app.ts";
import { CURSOR, startEditor } from "./editor.ts";

const GENERATED = /\$\$|\.action-view-|template-\d|FullView/;

/** What is typed, the names that must be offered, and those that must not. */
const COMPLETIONS = [
  ["<%= post.‸ %>", ["title", "tags"], ["linkTo"]],
  ["<%= post.‸", ["title"]],
  ["😀😀 <b>\r\n<%= '😀' + post.ti‸ %>\r\n", ["title"]],
  ["<% for (const tag of post.tags) { %><%= tag.‸ %>", ["toUpperCase"]],
  ["<% if (post.‸ %>", ["title"]],
  ["<%= post.id ? post.‸ %>", ["title"]],
  ["<%= post. %><% if ( %><%= post.‸ %>", ["title"]],
  ["<%= currentUser.‸ %>", ["name"]],
  ["<%= typo %><%= ‸ %>", ["post", "linkTo", "postPath", "currentUser", "Math"], ["typo", "_"]],
  ["<%= for‸ %>", ["formWith"]],
  ['<%= linkT‸("a") %>', ["linkTo", "post"], ["linkT"]],
  ['<%= truncate("a", { ‸ }) %>', ["length"], ["linkTo"]],
  ['<%= render("‸") %>', ["card", "posts/card", "ui/panel"], ["panel", "posts/show"]],
  ['<%= render("ui/‸', ["ui/panel"]],
  ['<%= render({ layout: "‸" }) %>', ["application", "card"]],
  ['<%= render("card", { post, ‸ }) %>', ["compact"], ["post"]],
  ['<%= render({ partial: "card", locals: { ‸', ["post", "compact"]],
  ['<%= render("ui/panel", {}, () => { %><% slot("‸', ["heading"], ["wide"]],
  ['<% provide("‸") %>', ["title"]],
  ['<%= fragment("‸', ["results"]],
  ['<%= formWith({ model: post }, (f) => { %><%= f.textField("‸") %><% }) %>', ["title"]],
  ['<%= formWith({ model: post }, (f) => { %><%= f.textField("‸', ["title"]],
  ["<%= post.id %><sec‸", ["section"], ["post"]],
  ['<a id="<%= post.id %>" ‸>', ["href"]],
  ["<%# a comment ‸ %>", [], ["post", "div"]],
];

// TypeScript 5.9 takes most of a second for each change, and these tests make hundreds.
describe.each(COMPILERS)("with %s", { timeout: 600_000 }, (compiler) => {
  test("completes code, names and HTML, however unfinished the template is", async () => {
    const { editor } = await editApp(APP, { compiler });
    for (const [typed, wanted, unwanted = []] of COMPLETIONS) {
      const labels =
        (await editor.ask("completion", PAGE, HEAD + typed))?.items.map(({ label }) => label) ?? [];
      const found = [...wanted, ...unwanted].filter((name) => labels.includes(name));
      expect.soft([...found, ...labels.filter((label) => GENERATED.test(label))], typed).toEqual(wanted);
    }
    expect(editor.failures).toEqual([]);
  });

  test("imports what it completes, and describes it", async () => {
    const { editor } = await editApp(APP, { compiler });
    const item = async (typed, name) =>
      (await editor.ask("completion", PAGE, typed)).items.find(({ label }) => label === name);
    const imported = async (typed, name) => (await item(typed, name))?.additionalTextEdits?.[0].newText;
    expect
      .soft(await imported("<%= formatPrice‸ %>", "formatPrice"))
      .toBe('<% import { formatPrice } from "../../app/post.ts" %>\n');
    expect.soft(await imported(`${HEAD}<%= formatP‸ %>`, "formatPrice")).toContain('"../../app/post.ts"');
    expect
      .soft(await imported("<%# locals: (post: Pos‸) %>\r\n", "Post"))
      .toBe('<% import type { Post } from "../../app/post.ts" %>\r\n');
    const title = await editor.request("completionItem/resolve", await item(`${HEAD}<%= post.‸ %>`, "title"));
    expect(title.documentation.value).toContain("What the post is called.");
    const helper = await editor.request("completionItem/resolve", await item(`${HEAD}<%= lin‸ %>`, "linkTo"));
    expect(helper.documentation.value).toContain("A link to");
  });

  test("shows types, doc comments and signatures", async () => {
    const { editor } = await editApp(APP, { compiler });
    for (const [typed, wanted] of [
      ["😀<%= post.ti‸tle %>", "What the post is called."],
      ["<%= po‸st.title %><%= post. %>", "post: Post"],
      ['<%= lin‸kTo("a", "/") %>', "A link to"],
      ["<%= current‸User.name %>", "Who is signed in."],
      ['<%= render("ca‸rd", { post }) %>', "(post: Post, compact = false)"],
      ["<art‸icle></article>", "article element"],
    ]) {
      expect.soft((await editor.ask("hover", PAGE, HEAD + typed))?.contents.value, typed).toContain(wanted);
    }
    const signature = async (typed) => {
      const help = await editor.ask("signatureHelp", PAGE, HEAD + typed);
      const active = help?.signatures[help.activeSignature ?? 0];
      return help && [active.label.split(/[(<]/)[0], active.activeParameter ?? help.activeParameter];
    };
    expect.soft(await signature("<%= truncate(post.title, ‸")).toEqual(["truncate", 1]);
    expect.soft(await signature('<%= render("card", { post‸ }) %>')).toEqual(["render", 1]);
    expect.soft(await signature("<%= post.title‸ %>")).toBe(null);
  });

  test("goes to definitions, finds references, and renames", async () => {
    const { editor } = await editApp(APP, { compiler });
    const places = async (method, path, typed) =>
      (await editor.ask(method, path, typed, { context: { includeDeclaration: true } })).map(editor.show);
    for (const [typed, wanted] of [
      ["<%= post.ti‸tle %>", "app/post.ts: title"],
      ["<%= po‸st.title %>", `${PAGE}: post`],
      ["<% const count = 1 %>😀<%= cou‸nt %>", `${PAGE}: count`],
      ["<%= post‸Path(post) %>", "app/shared.ts: postPath"],
      ["<%= current‸User.name %>", "app/shared.ts: currentUser"],
      ['<% provide("ti‸tle", "") %>', "layouts/application.html.erb: title"],
      ['<%= render("card", { post, comp‸act: true }) %>', `${CARD}: compact`],
      ['<%= render("ca‸rd", { post }) %>', `${CARD}: `],
    ]) {
      expect.soft(await places("definition", PAGE, HEAD + typed), typed).toEqual([wanted]);
    }
    expect(await places("references", CARD, CURSOR + APP[CARD])).toEqual([
      "views/posts/index.html.erb: card",
      "views/posts/index.html.erb: posts/card",
      `${PAGE}: card`,
    ]);

    const rename = async (path, typed, newName) =>
      editor.apply(await editor.ask("rename", path, typed, { newName }));
    const atLocal = APP[CARD].replace("post.title", "po‸st.title");
    expect(await rename(CARD, atLocal, "entry")).toEqual({
      [CARD]: APP[CARD]
        .replace("(post:", "(entry:")
        .replace("post.title", "entry.title")
        .replace("{ post }", "{ post: entry }"),
      [PAGE]: APP[PAGE].replace("{ post }", "{ entry: post }"),
      "views/posts/index.html.erb": APP["views/posts/index.html.erb"]
        .replace('as: "post"', 'as: "entry"')
        .replace("{ post:", "{ entry:"),
    });
    await expect(rename(CARD, atLocal, "compact")).rejects.toThrow('already uses the name "compact"');
    await expect(rename(CARD, atLocal, "class")).rejects.toThrow("cannot be the name");
    editor.type(PAGE, `${HEAD}<%= render("card", { ...{ post } }) %>`);
    await expect(rename(CARD, atLocal, "entry")).rejects.toThrow("does not write its locals out");
    expect(await rename(PAGE, "<% const f‸n = () => 1 %><%= fn() %><%= { fn } %>", "one")).toEqual({
      [PAGE]: "<% const one = () => 1 %><%= one() %><%= { fn: one } %>",
    });
    await expect(rename(PAGE, `${HEAD}<%= post.ti‸tle %>`, "name")).rejects.toThrow(
      "Only a partial's locals",
    );
    expect(
      await rename(
        PAGE,
        '<%= render("ui/panel", {}, () => { %><% slot("hea‸ding", () => {}) %><% }) %>',
        "top",
      ),
    ).toEqual({
      [PAGE]: '<%= render("ui/panel", {}, () => { %><% slot("top", () => {}) %><% }) %>',
      "views/ui/_panel.html.erb": APP["views/ui/_panel.html.erb"].replaceAll("heading", "top"),
    });
  });

  test("reports what the check reports, for each of the check's cases", async () => {
    const files = { ...CHECKED_APP, ...Object.fromEntries(CASES.map(({ file, text }) => [file, text])) };
    const { editor, run } = await editApp(files, { compiler });
    const { stdout } = await run("check");
    const printed = Array.from(stdout.matchAll(/^\S+:\d+:\d+: .*(?:\n.+)*/gm), ([problem]) => problem);
    expect(printed.length).toBeGreaterThan(20);
    for (const { file, text } of CASES) {
      editor.type(file, text);
      const shown = (await editor.diagnostics(file)).map(
        ({ range: { start }, message, severity }) =>
          `${file}:${start.line + 1}:${start.character + 1}: ${severity === 2 ? "warning: " : ""}${message.split("\n\n")[0]}`,
      );
      expect.soft(shown).toEqual(printed.filter((problem) => problem.startsWith(`${file}:`)));
      await editor.close(file);
    }
  });

  test("follows unsaved text, and files that are added, changed and deleted", async () => {
    const { editor, dir } = await editApp(APP, { compiler });
    const expectProblems = (...parts) =>
      expect
        .poll(async () => (await editor.diagnostics(PAGE)).map(({ message }) => message), { timeout: 30_000 })
        .toEqual(parts.map((part) => expect.stringContaining(part)));
    editor.type(PAGE, `${HEAD}\r\n😀<%= post.views %><%= render("badge") %>`);
    await expectProblems("'views'", "badge");
    expect((await editor.diagnostics(PAGE))[0].range).toEqual({
      start: { line: 3, character: 11 },
      end: { line: 3, character: 16 },
    });
    writeFiles(dir, {
      "views/posts/_badge.html.erb": "",
      "app/post.ts": "export interface Post { views: number }",
    });
    await expectProblems();
    editor.type("views/posts/_badge.html.erb", "<%# locals: (size: number) %>");
    await expectProblems('needs the local "size"');
    await editor.close("views/posts/_badge.html.erb");
    await expectProblems();
    rmSync(join(dir, "views/posts/_badge.html.erb"));
    await expectProblems("badge");
    editor.type(PAGE, "<%# locals: () %><%= theme?.name %>");
    await expectProblems("theme");
    writeFiles(dir, {
      "app/theme.ts": APP["app/shared.ts"].replace("currentUser", "theme").replace("postPath", "themePath"),
    });
    await expectProblems();
  });

  test("answers at every key of a template that is being typed, and shows no generated name", async () => {
    const { editor } = await editApp(APP, { compiler });
    const text = `<%# locals: (tags: string[]) %>\r\n😀<a id="<%= tags[0] %>"><% for (const t of tags) { %><%= render("ui/panel", { wide: \`\${t}\` > "" }) %><% } %><%= yield %>`;
    let typed = "";
    for (const key of text) {
      typed += key;
      const at = editor.type(PAGE, typed + CURSOR);
      const methods = ["completion", "hover", "signatureHelp", "definition"];
      const answers = await Promise.all(
        methods.map((method) => editor.request(`textDocument/${method}`, at)),
      );
      expect(answers[0], typed).not.toBe(null);
      expect(JSON.stringify([answers, await editor.diagnostics(PAGE)]).match(GENERATED), typed).toBe(null);
    }
    expect(editor.failures).toEqual([]);
  });
});

test("without TypeScript, it says so, and still reports syntax errors and completes names", async () => {
  const { editor } = await editApp(APP, { compiler: null });
  const { items } = await editor.ask("completion", PAGE, '<%= render("‸');
  expect(items.map(({ label }) => label)).toContain("card");
  expect(await editor.diagnostics(PAGE)).toMatchObject([
    { message: expect.stringContaining("never closed") },
  ]);
  expect(editor.warnings).toEqual([expect.stringContaining("npm install --save-dev typescript")]);
});

test("--app gives it the folders and helpers of an app that prints, and it leaves nothing behind", async () => {
  const { dir } = install({
    "pages/home.html.erb": "",
    "server.js": `import Fastify from "fastify";
import actionView from "fastify-action-view";
console.log("Loading");
export default await Fastify().register(actionView, { views: "pages", helpers: { shout: () => "" } });`,
  });
  const before = readdirSync(dir);
  const editor = await startEditor(cli(), dir, ["--app", "server.js"]);
  editor.type("pages/home.html.erb", "<%= shout() %><%= whisper() %>");
  const diagnostics = await editor.diagnostics("pages/home.html.erb");
  expect(await editor.stop()).toBe(0);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining('"whisper" is not a helper') }]);
  expect(readdirSync(dir)).toEqual(before);
});

test("the package and its other commands work without the language server's libraries", async () => {
  const dir = createInstalledApp({ "views/home.html.erb": "Hello" }, { without: /^vscode-/ });
  const main = "node_modules/fastify-action-view/dist/cli/main.js";
  await node(dir, "--input-type=module", "--eval", 'import "fastify-action-view"');
  expect(await node(dir, main, "build")).toContain("1 template");
  await expect(node(dir, main, "lsp")).rejects.toThrow("vscode-");
});
