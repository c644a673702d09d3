import { expect, onTestFinished, test } from "vitest";
import { runExample } from "../support/docs.ts";
import { browse, formsIn } from "./browse.ts";

async function start(page, marker = "export const app", files = {}) {
  const example = await runExample(`docs/how-to/${page}.md`, marker, files);
  onTestFinished(() => example.app.close());
  return example;
}

test("a visitor is sent to the login, signs in and signs out", async () => {
  const { visit, submit } = browse((await start("login")).app);
  const follow = async (response) => (await visit((await response).headers.location)).body;
  const login = await follow(visit("/"));
  expect(login).toContain("Please sign in.");
  const home = await follow(submit(formsIn(login)[0]));
  expect(home).toContain("Welcome, Ann.");
  expect(await follow(submit(formsIn(home)[0]))).toContain("You are signed out.");
  expect((await visit("/")).statusCode).toBe(302);
});

test("an upload is checked, stored and sent back", async () => {
  const { visit, submit } = browse((await start("uploads")).app);
  const [form] = formsIn((await visit("/attachments/new")).body);
  const fields = form.fields.filter(([name]) => name !== "attachment[file]");
  const upload = (text) =>
    submit({ ...form, fields: [...fields, ["attachment[file]", new File([text], "a.txt")]] });
  expect((await submit({ ...form, fields })).body).toContain("File is missing");
  expect((await upload("x".repeat(1_000_001))).body).toContain("File is larger than 1 MB");
  expect((await visit((await upload("Hello")).headers.location)).body).toBe("Hello");
});

test("errors get their pages", async () => {
  const { app } = await start("error-pages");
  app.get("/broken", (_request, reply) => reply.render("absent"));
  const notFound = { statusCode: 404, body: "<h1>Page not found</h1>\n" };
  expect(await app.inject("/nowhere")).toMatchObject(notFound);
  expect(await app.inject("/issues/7")).toMatchObject(notFound);
  expect(await app.inject("/broken")).toMatchObject({
    statusCode: 500,
    body: "<h1>Something went wrong</h1>\n",
  });
});

test("mail has absolute links, and only its HTML is escaped", async () => {
  const { html, text } = await (await start("mail")).newIssueMail({ id: 7, title: "Q&A" });
  expect(html).toMatch(/^<body.*<a href="https:\/\/tracker.example\/issues\/7">Q&amp;A</);
  expect(text).toBe("Q&A: https://tracker.example/issues/7\n");
});

test.each(["assert.rejects", "app.inject"])("the test with %s passes", (marker) =>
  expect(runExample("docs/how-to/testing.md", marker)).resolves.toBeDefined(),
);

test("development needs no build", async () => {
  const { app } = await start("deploying", "isProduction", { "views/home.html.erb": "Home" });
  expect(await app.views.render("home")).toBe("Home");
});

test("links behind a proxy have its prefix", async () => {
  const { app } = await start("deploying", "trustProxy", { "views/home.html.erb": '<%= urlFor("/a") %>' });
  expect(await app.views.render("home")).toBe("/tracker/a");
});
