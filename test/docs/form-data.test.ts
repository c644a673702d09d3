import { expect, onTestFinished, test } from "vitest";
import { post } from "../helpers/forms/submit.ts";
import { runExample } from "../support/docs.ts";

test("the example shows a form with errors again, and saves one without", async () => {
  const { app, issues } = await runExample("docs/helpers/form-data.md", "class IssuesController");
  onTestFinished(() => app.close());
  const fields = { "issue[urgent]": "1", "issue[due]": "", "issue[steps][7][text]": "Boil" };
  const send = (title, hours = "") =>
    post(app, "/issues", Object.entries({ ...fields, "issue[title]": title, "issue[hours]": hours }));
  const { statusCode, body } = await send("");
  expect(statusCode).toBe(422);
  expect(body).toMatch(/Title can&#39;t be blank.*value="Boil"/s);
  expect(body).toContain("Hours can&#39;t be blank");
  expect((await send("Tea", "many")).body).toContain("Hours is not a number");
  await send("Tea", "2");
  expect(issues).toEqual([{ title: "Tea", hours: 2, urgent: true, due: null, steps: [{ text: "Boil" }] }]);
});
