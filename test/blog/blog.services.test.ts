import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { startBlog } from "./blog.ts";

const openPage = useBrowser();
const AWKWARD = `R&D <b>"é"</b> ]]> it's 東京 😀`;

test("in Chromium, a post is refused with its input kept, then created, edited and deleted", async () => {
  const { app, origin } = await startBlog();
  const page = await openPage();
  const save = () => page.getByRole("button", { name: "Save" }).click();
  await page.goto(origin);
  await page.getByRole("link", { name: "Write" }).click();
  await page.getByLabel("Title").fill(AWKWARD);
  await page.getByLabel("Body").fill("Too short");
  await save();
  expect(await page.getByRole("alert").textContent()).toContain("Body needs at least 20 characters");
  expect(await page.getByLabel("Title").inputValue()).toBe(AWKWARD);
  expect(await page.locator("[aria-invalid]").inputValue()).toBe("Too short");

  await page.getByLabel("Body").fill("Now it is long enough to be saved.");
  await save();
  await page.waitForURL(`${origin}/posts/4`);
  expect(await page.textContent("h1")).toBe(AWKWARD);

  await page.getByRole("link", { name: "Edit" }).click();
  await page.getByLabel("Title").fill("Edited");
  await save();
  await page.getByRole("heading", { name: "Edited" }).waitFor();

  await page.getByRole("button", { name: "Delete" }).click();
  await page.waitForURL(`${origin}/`);
  expect(app.posts.all().map(({ id }) => id)).toEqual([3, 2, 1]);
});

test("in Chromium, the archive's deferred rows arrive in its table", async () => {
  const page = await openPage();
  await page.goto(`${(await startBlog()).origin}/archive`);
  expect(await page.locator("tbody > tr > td:first-child > a").count()).toBe(3);
  expect(await page.textContent("main")).toMatch(/\d+ words/);
  expect(await page.textContent("main")).not.toContain("Loading");
});

// RSS cannot say that a title is text, so feedparser would take this one for HTML and rewrite it.
const READ_FEED = `import feedparser, json, sys
feed = feedparser.parse(sys.stdin.buffer.read(), sanitize_html=False, resolve_relative_uris=False)
entry = feed.entries[0]
print(json.dumps([feed.bozo, feed.version, len(feed.entries), entry.title, entry.link, list(entry.published_parsed[:6])]))`;

test("xmllint and feedparser get the same values back from the served documents", async () => {
  const { app, origin, fetchText } = await startBlog();
  const post = app.posts.create({ title: AWKWARD, body: "A control character: \b" });
  post.publishedAt = new Date("2026-03-05T08:09:10Z");
  const read = async (path, command, ...args) =>
    execFileSync(command, args, { input: (await fetchText(path)).body, encoding: "utf8" }).trimEnd();
  const xpath = (path, query) =>
    read(path, "xmllint", "--xpath", `string(${query.replace(/\/(\w+)/g, "/*[local-name()='$1']")})`, "-");

  for (const [path, version, title] of [
    ["/posts.rss", "rss20", "//item/title"],
    ["/posts.atom", "atom10", "//entry/title"],
  ]) {
    expect(await xpath(path, title)).toBe(AWKWARD);
    const parsed = JSON.parse(await read(path, "/usr/bin/python3", "-c", READ_FEED));
    expect(parsed).toEqual([false, version, 4, AWKWARD, `${origin}/posts/4`, [2026, 3, 5, 8, 9, 10]]);
  }
  expect(await xpath("/sitemap.xml", "//url[4]/loc")).toBe(`${origin}/posts/4`);
});
