import { mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { readPage } from "../support/docs.ts";
import { usePackedPackage } from "../support/packed-package.ts";
import { writeFiles } from "../support/project.ts";
import { Reader, stepsIn } from "./follow-tutorial.ts";

const TEN_MINUTES = 600_000;
const PANEL = "views/ui/_panel.html.erb";

const steps = stepsIn(readPage("docs/tutorial.md"));
const packed = usePackedPackage();
const newPage = useBrowser();
let reader;
let page;

beforeAll(() => {
  const dir = join(mkdtempSync(join(inject("sharedFolder"), "tutorial-")), "bookshelf");
  mkdirSync(dir);
  reader = new Reader(dir, packed.tarball);
});
afterAll(() => reader?.stop());

const open = (path) => page.goto(reader.origin + path);
const texts = (selector) => page.locator(selector).allInnerTexts();
const read = (file) => readFileSync(join(reader.dir, file), "utf8");
const feed = async () => (await page.request.get(`${reader.origin}/books.rss`)).text();

async function click(role, name) {
  const [response] = await Promise.all([page.waitForNavigation(), page.getByRole(role, { name }).click()]);
  return response;
}

async function addEmma() {
  await open("/");
  await click("link", "Add a book");
  await page.getByLabel("Title").fill("Emma");
  expect((await click("button", "Save")).status()).toBe(422);
  expect(await texts("[role=alert] li")).toEqual(["Author can't be blank"]);
  expect(await page.getByLabel("Title").inputValue()).toBe("Emma");
  await page.getByLabel("Author").fill("Jane Austen");
  await click("button", "Save");
  expect(await texts("li")).toContain("Emma by Jane Austen");
  expect(await texts("[role=status]")).toEqual(["Added Emma."]);
  await page.reload();
  expect(await texts("[role=status]")).toEqual([]);
}

async function search() {
  await open("/");
  const [answer] = await Promise.all([
    page.waitForResponse(/q=frank/),
    page.getByLabel("Search").fill("frank"),
  ]);
  expect((await answer.text()).trim()).toMatch(/^<ul id="books">.*<\/ul>$/s);
  await page.getByText("Prejudice").waitFor({ state: "detached" });
  expect(await texts("li")).toEqual(["Frankenstein by Mary Shelley"]);
}

/** Takes a line that the test has caused out of the server's log. */
async function expectLogged(words) {
  await expect.poll(() => reader.log, { timeout: 10_000 }).toContain(words);
  reader.log = reader.log.replace(new RegExp(`.*${words}.*\n`, "g"), "");
}

/** Runs `work` while a template has a mistake. */
async function withMistake(file, mistake, work) {
  const source = read(file);
  writeFiles(reader.dir, { [file]: source + mistake });
  await work();
  writeFiles(reader.dir, { [file]: source });
}

/** What each step promises. `quoted` gives back words of the step's text, and fails if the step lacks them. */
const PROMISES = {
  "Set up"() {
    expect(JSON.parse(read("package.json")).dependencies["fastify-action-view"]).toMatch(/\.tgz$/);
  },
  async "A page"({ quoted }) {
    expect(await (await open("/")).text()).toContain(quoted("Pride &amp; Prejudice"));
    expect(await texts("li")).toEqual(["Pride & Prejudice", "Frankenstein"]);
    await withMistake("views/books/index.html.erb", "<%= boks %>", async () => {
      await page.reload();
      expect(await page.innerText("body")).toMatch(/index\.html\.erb:8.*<%= boks %>/s);
    });
    await expectLogged("boks");
  },
  async "A layout"({ quoted }) {
    await page.reload();
    expect(await page.title()).toBe(quoted("All books"));
    expect(await texts("nav a")).toEqual(["Bookshelf"]);
  },
  async "A typed partial"({ quoted, results }) {
    expect(results.map(({ status }) => status)).toEqual([1, 0]);
    await page.reload();
    expect(await texts("li")).toContain(quoted("Frankenstein by Mary Shelley"));
    expect(read(quoted("action-view.d.ts"))).toContain("books/index");
  },
  async "A form, with errors and a flash"({ quoted }) {
    for (const words of ["Author can't be blank", "Added Emma."]) quoted(words);
    await addEmma();
    const form = { "book[title]": "No token", "book[author]": "Ann" };
    expect((await page.request.post(`${reader.origin}/books`, { form })).status()).toBe(403);
    await expectLogged("Invalid csrf token");
  },
  async "A component"({ quoted }) {
    await open("/books/new");
    expect(await texts(".panel > h1:has(+ form)")).toEqual([quoted("Add a book")]);
    expect(await texts(".panel > form + footer a")).toEqual([quoted("Back to the list")]);
  },
  "A fragment": search,
  async "A feed"({ quoted }) {
    const xml = await feed();
    expect(xml).toContain(quoted("<title>Pride &amp; Prejudice, by Jane Austen</title>"));
    expect(xml).toContain(`<link>${reader.origin}/books?q=Frankenstein</link>`);
    await open("/");
    expect(await page.getAttribute("link[rel=alternate]", "href")).toBe("/books.rss");
  },
  "A test"({ results }) {
    expect(results[0].output).toMatch(/ pass 2\n. fail 0\n/);
  },
  async Production({ quoted, results }) {
    expect(results[0].output).not.toMatch(/warning/i);
    await addEmma();
    await search();
    expect(await feed()).toContain(`<link>${quoted("https://books.example")}/books?q=Emma</link>`);
    await withMistake(PANEL, "<% if ( %>", async () => {
      await expect(reader.follow(steps.at(-1).blocks.slice(-1))).rejects.toThrow(PANEL);
    });
    reader.log = "";
  },
};

test("every step of the tutorial has its checks", () => {
  expect(steps.map(({ title }) => title)).toEqual(Object.keys(PROMISES));
});

test("a reader who follows the tutorial sees what each step says", { timeout: TEN_MINUTES }, async () => {
  page = await newPage();
  for (const { title, text, blocks } of steps) {
    const quoted = (words) => {
      expect(text).toContain(words);
      return words;
    };
    try {
      await PROMISES[title]({ quoted, results: await reader.follow(blocks) });
      expect(reader.log, "the server has no warnings").toBe("");
    } catch (cause) {
      throw new Error(`The step "${title}" failed. The server printed:\n${reader.log}`, { cause });
    }
  }
});
