import { expect, onTestFinished, test } from "vitest";
import { post } from "../helpers/forms/submit.ts";
import { runExample } from "../support/docs.ts";

test("the example shows a form with errors again, and saves one without", async () => {
  const { app, issues } = await runExample("docs/helpers/form-data.md", "class IssuesController");
  onTestFinished(() => app.close());
  const fields = { "issue[urgent]": "1", "issue[due]": "", "issue[steps][7][text]": "Boil" };
  const send = (title) => post(app, "/issues", Object.entries({ ...fields, "issue[title]": title }));
  const { statusCode, body } = await send("");
  expect(statusCode).toBe(422);
  expect(body).toMatch(/Title can&#39;t be blank.*value="Boil"/s);
  await send("Tea");
  expect(issues).toEqual([{ title: "Tea", urgent: true, due: null, steps: [{ text: "Boil" }] }]);
});
