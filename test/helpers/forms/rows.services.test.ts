import helmet from "@fastify/helmet";
import { parseForm } from "fastify-action-view";
import { expect, test } from "vitest";
import { z } from "zod";
import { useBrowser } from "../../support/browser.ts";
import { serve } from "../../support/server.ts";

const newPage = useBrowser();

const FORM = `<%= formWith({ model: issue, scope: "issue", url: "/", errors }, (f) => { %>
  <table><tbody>
    <%= f.rows("steps", { tag: "tr", defaults: { text: "New" } }, (step) => { %>
      <td><%= step.textField("text") %><%= step.errorMessageOn("text") %><%= step.removeRowButton("Drop step") %></td>
      <td><%= step.rows("links", (link) => link.textField("url")) %><%= step.addRowButton("links", "Add link") %></td>
    <% }) %>
  </tbody></table>
  <%= f.addRowButton("steps", "Add step") %> <%= f.submit("Save") %>
<% }) %>`;

const Step = z.object({
  id: z.number().optional(),
  text: z.string().min(2, "is short"),
  links: z.array(z.object({ url: z.string() })),
});
const SCHEMA = z.object({ steps: z.array(Step).optional() });

test("a user adds and removes nested rows under a strict CSP, and an error keeps them", async () => {
  const issue = {
    steps: [
      { id: 1, text: "One" },
      { id: 2, text: "Two" },
    ],
  };
  const { origin } = await serve({ "views/form.html.erb": FORM }, async (app) => {
    const contentSecurityPolicy = {
      useDefaults: false,
      directives: { defaultSrc: ["'none'"], scriptSrc: [] },
    };
    await app.register(helmet, { enableCSPNonces: true, contentSecurityPolicy });
    app.get("/", (_request, reply) => reply.render("form", { issue, errors: undefined }));
    app.post("/", { config: { forms: true } }, async (request, reply) => {
      const { data, errors } = await parseForm(SCHEMA, request.body.issue);
      return errors ? reply.render("form", { issue, errors }, { status: 422 }) : data;
    });
  });
  const page = await newPage();
  const press = (name, at = 0) => page.getByRole("button", { name }).nth(at).click();
  const save = async () => (await Promise.all([page.waitForNavigation(), press("Save")]))[0];

  await page.goto(origin);
  await press("Drop step");
  await press("Add step");
  await press("Add step");
  await page.fill(":focus", "x");
  await press("Add link", 2);
  await page.fill(":focus", "/a");
  expect((await save()).status()).toBe(422);
  expect(await page.textContent("#issue_steps_2_text_error")).toBe("is short");
  await page.fill("#issue_steps_2_text", "Last");
  await press("Add link", 2);
  await page.fill(":focus", "/b");
  expect((await (await save()).json()).steps).toEqual([
    { id: 2, text: "Two", links: [] },
    { text: "New", links: [] },
    { text: "Last", links: [{ url: "/a" }, { url: "/b" }] },
  ]);

  await page.goto(origin);
  await press("Drop step");
  await press("Drop step");
  expect(await (await save()).json()).toEqual({ steps: [] });
});
