import { expect, onTestFinished, test } from "vitest";
import { runExample } from "../support/docs.ts";

test("the manual's CSRF example accepts its form as a browser encodes it", async () => {
  const { app } = await runExample("docs/helpers/forms.md", "csrfProtection");
  onTestFinished(() => app.close());
  const page = await app.inject("/search");
  const response = await app.inject({
    method: "POST",
    url: "/search",
    cookies: { _csrf: page.cookies[0].value },
    headers: { "content-type": "application/x-www-form-urlencoded" },
    payload: `_csrf=${/"_csrf" value="(.*?)"/.exec(page.body)[1]}&q=tea`,
  });
  expect([response.statusCode, response.body]).toEqual([200, "Accepted"]);
});
