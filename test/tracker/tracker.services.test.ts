import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { node, run } from "../support/built-package.ts";
import { usePackedPackage } from "../support/packed-package.ts";
import { installTracker, startTracker, TRACKER } from "./install.ts";

const packed = usePackedPackage();
const newPage = useBrowser();
const read = (...path) => readFileSync(join(...path), "utf8");

let dir;
let tracker;
beforeAll(async () => {
  dir = await installTracker(packed.tarball);
});

async function visit(path, options) {
  const page = await newPage({ baseURL: tracker.origin, ...options });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  onTestFinished(() => expect(errors).toEqual([]));
  await page.goto(path);
  return page;
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();
const see = (page, text) => page.getByText(text, { exact: true }).waitFor();
const cells = (page, table) => page.locator(`${table} td`).allInnerTexts();
const valuesOf = (inputs) => inputs.evaluateAll((all) => all.map((input) => input.value));

async function signIn(path, options) {
  const page = await visit("/session/new", options);
  await page.getByLabel("Email").fill("demo@example.com");
  await page.getByLabel("Password").fill("demo");
  await press(page, "Sign in");
  await see(page, "Welcome, demo.");
  await page.goto(path);
  return page;
}

test("installing leaves the lockfile as it is, without a registry or the tarball's hash", () => {
  const lockfile = read(dir, "package-lock.json");
  expect(lockfile).toBe(read(TRACKER, "package-lock.json"));
  expect(lockfile).not.toMatch(/"resolved": "http/);
  expect(JSON.parse(lockfile).packages["node_modules/fastify-action-view"]).not.toHaveProperty("integrity");
});

test("the templates and the code pass the check", async () => {
  expect(await run(dir, "npm", ["run", "check"])).toContain("No errors");
});

test("the unit tests of the partial pass", async () => {
  expect(await run(dir, "npm", ["test"])).toMatch(/pass 2\b/);
});

describe.each(["development", "production"])("in %s", (mode) => {
  beforeAll(async () => {
    rmSync(join(dir, "data"), { recursive: true, force: true });
    if (mode === "production") {
      await run(dir, "npm", ["run", "build"]);
      // Without its templates, the app can only be running the build.
      for (const name of ["views", "layouts"]) renameSync(join(dir, name), join(dir, `unused-${name}`));
    }
    tracker = await startTracker(dir, mode);
  });
  afterAll(async () => {
    await tracker?.stop();
    expect(tracker.output).not.toMatch(/Warning|\[AV_/);
  });

  test("a visitor is sent to sign in, and each flash message shows once", async () => {
    const page = await visit("/");
    await follow(page, "New project");
    await see(page, "Please sign in first.");
    await page.getByLabel("Email").fill("demo@example.com");
    await page.getByLabel("Password").fill("wrong");
    await press(page, "Sign in");
    await see(page, "Wrong email or password.");
    expect(await valuesOf(page.locator("#session_email, #session_password"))).toEqual([
      "demo@example.com",
      "",
    ]);
    await page.getByLabel("Password").fill("demo");
    await press(page, "Sign in");
    await see(page, "Welcome, demo.");
    await page.reload();
    expect(await page.getByRole("status").count()).toBe(0);
    await press(page, "Sign out");
    await see(page, "You are signed out.");
    await page.goto("/issues/1/edit");
    await see(page, "Please sign in first.");
  });

  test("a form without its CSRF token is refused", async () => {
    const page = await signIn("/issues/1/edit");
    await page.getByLabel("Title").fill("Not saved");
    await page.locator("main [name=_csrf]").evaluate((input) => input.remove());
    const [response] = await Promise.all([page.waitForResponse("**/issues/1"), press(page, "Update Issue")]);
    expect(response.status()).toBe(403);
    await see(page, "Something went wrong");
    await page.goto("/issues/1");
    await see(page, "Redesign the home page");
  });

  test("a project is created and edited, after its errors", async () => {
    const page = await signIn("/projects/new");
    await press(page, "Create Project");
    await see(page, "Name can't be blank");
    await page.getByLabel("Name").fill("R&D <b>");
    await press(page, "Create Project");
    await see(page, "No issues found.");
    await follow(page, "Edit");
    await page.getByLabel("Description").fill("Ideas");
    await press(page, "Update Project");
    await see(page, "Project saved.");
    await page.goto("/");
    expect(await page.locator("#project_4").innerText()).toMatch(/R&D <b>\s+Ideas\s+0 open issues/);
    expect(await page.locator("#project_1 footer").innerText()).toBe("13 open issues");
  });

  test("an issue keeps all that was typed through an error, and is saved, mailed and edited", async () => {
    const page = await signIn("/projects/3", { timezoneId: "America/Los_Angeles" });
    const steps = page.getByLabel("Step", { exact: true });
    const attach = (name, buffer) =>
      page.getByLabel("Attach a file").setInputFiles({ name, mimeType: "text/plain", buffer });
    await follow(page, "New issue");
    await page.getByLabel("Due on").fill("2030-03-05");
    await page.getByLabel("Description").fill("Use <b> & more");
    await page.getByLabel("docs").check();
    for (const text of ["One", "Removed", ""]) {
      await press(page, "Add a step");
      await steps.last().fill(text);
    }
    await page.getByLabel("Done").first().check();
    await page.getByRole("button", { name: "Remove" }).nth(1).click();
    await attach("large.txt", Buffer.alloc(1_000_001));
    await press(page, "Create Issue");
    await see(page, "Title can't be blank");
    await see(page, "File is larger than 1 MB");
    expect(await valuesOf(steps)).toEqual(["One", ""]);
    expect(await steps.last().getAttribute("aria-invalid")).toBe("true");

    await page.getByLabel("Title").fill("Tea & cake");
    await steps.last().fill("Two");
    await press(page, "Add a step");
    await steps.last().fill("Three");
    await attach("Résumé 1.txt", Buffer.from("The log"));
    await press(page, "Create Issue");
    await see(page, "Issue created.");
    expect(await page.locator("#summary").innerText()).toMatch(/open docs\s+Use <b> & more.*March 05, 2030/s);
    expect(await cells(page, "#steps")).toEqual(["One", "Yes", "Two", "No", "Three", "No"]);
    const [download] = await Promise.all([page.waitForEvent("download"), follow(page, "Résumé 1.txt")]);
    expect([download.suggestedFilename(), read(await download.path())]).toEqual(["Résumé 1.txt", "The log"]);

    const [name] = readdirSync(join(dir, "data/mail"));
    const mail = read(dir, "data/mail", name)
      .replace(/=\r?\n/g, "")
      .replaceAll("=3D", "=");
    const [text, html] = mail.split("Content-Type: text/html");
    expect(text).toContain(`demo opened an issue in Billing.\n\nTea & cake\n${page.url()}\n\nUse <b> & more`);
    expect(html).toContain(`<a href="${page.url()}">Tea &amp; cake</a>`);
    expect(html).toContain("<p>Use &lt;b&gt; &amp; more</p>");

    await follow(page, "Edit");
    expect(await page.getByLabel("Due on").inputValue()).toBe("2030-03-05");
    await page.getByLabel("Due on").fill("");
    await page.getByLabel("docs").uncheck();
    await page.getByLabel("Closed").check();
    for (let left = 3; left > 0; left--) await page.getByRole("button", { name: "Remove" }).first().click();
    await press(page, "Update Issue");
    await see(page, "Issue saved.");
    expect(await page.locator(".badge").allInnerTexts()).toEqual(["closed"]);
    expect(await page.locator("#summary time").count()).toBe(0);
    expect(await cells(page, "#steps")).toEqual(["No steps."]);
    expect(await cells(page, "#files")).toEqual(["Résumé 1.txt", "7 Bytes"]);
  });

  test("the search gets only its fragment, and paging keeps the query", async () => {
    const page = await visit("/projects/1");
    await see(page, "Page 1 of 3");
    const countsOfOpen = () => tracker.output.match(/count\(\*\).*"closed" = /g).length;
    const before = countsOfOpen();
    const search = page.getByLabel("Search issues");
    const [response] = await Promise.all([page.waitForResponse(/q=page/), search.fill("page")]);
    expect(await response.text()).toMatch(/^<turbo-frame[^>]* id="results".*<\/turbo-frame>$/s);
    await see(page, "Page 1 of 2");
    await page.waitForURL(/q=page/);
    expect(countsOfOpen()).toBe(before);
    expect(await search.evaluate((input) => input === document.activeElement)).toBe(true);

    await follow(page, "Next");
    await see(page, "Page 2 of 2");
    expect([new URL(page.url()).search, await search.inputValue()]).toEqual(["?q=page&page=2", "page"]);
    await page.goBack();
    await see(page, "Page 1 of 2");
    await search.fill("100%");
    await see(page, "No issues found.");
  });

  test("a title is edited in place", async () => {
    const page = await signIn("/issues/2");
    const summary = await page.locator("#summary").elementHandle();
    await follow(page, "Rename");
    await page.getByLabel("Title").fill(" ");
    await press(page, "Save");
    await see(page, "can't be blank");
    await page.getByLabel("Title").fill("A better title");
    await press(page, "Save");
    await page.getByRole("heading", { name: "A better title" }).waitFor();
    expect(await summary.evaluate((element) => element.isConnected)).toBe(true);
    expect(page.url()).toBe(`${tracker.origin}/issues/2`);

    await page.context().clearCookies();
    await follow(page, "Rename");
    await see(page, "Please sign in first.");
  });

  test("a modal asks before an issue is deleted, and its page is then a 404", async () => {
    const page = await signIn("/issues/21");
    await press(page, "Delete");
    await press(page, "Cancel");
    expect(await page.getByRole("dialog").isVisible()).toBe(false);
    await press(page, "Delete");
    await press(page, "Delete issue");
    await see(page, "Issue deleted.");
    for (const path of ["/issues/21", "/issues/abc", "/projects/99.atom", "/nowhere"]) {
      expect((await page.goto(path)).status()).toBe(404);
      await see(page, "Page not found");
    }
  });

  test("a failure gives the 500 page, and its details go only to the log", async () => {
    const damage = `import { createClient } from "@libsql/client";
      await createClient({ url: "file:data/tracker.db" }).execute("update issues set labels = '{' where id = 22")`;
    await node(dir, "--input-type=module", "--eval", damage);
    const page = await visit("/");
    expect((await page.goto("/issues/22")).status()).toBe(500);
    await see(page, "Something went wrong");
    expect(await page.content()).not.toContain("JSON");
    await expect.poll(() => tracker.output).toContain("SyntaxError");
  });

  test("a project links to its Atom feed", async () => {
    const page = await visit("/projects/1");
    const feed = await page.evaluate(async () => {
      const response = await fetch(document.querySelector("link[type='application/atom+xml']").href);
      const xml = new DOMParser().parseFromString(await response.text(), "application/xml");
      const links = [...xml.querySelectorAll("entry > link")].map((link) => link.getAttribute("href"));
      return { type: response.headers.get("content-type"), links };
    });
    expect(feed.type).toContain("application/atom+xml");
    expect([feed.links.length, feed.links[0]]).toEqual([8, `${tracker.origin}/issues/20`]);
  });

  test.each([
    ["card/with_footer", "A card"],
    ["modal/question", "Open the modal"],
    ["table/with_rows", "$12.00"],
    ["table/empty", "There are no plans."],
  ])("the preview %s is served only in development", async (name, text) => {
    await see(await visit(`/_views/previews/${name}`), mode === "development" ? text : "Page not found");
  });
});
