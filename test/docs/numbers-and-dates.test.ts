import { expect, test } from "vitest";
import { runExample, testTemplates } from "../support/docs.ts";
import { testCallTables } from "./call-tables.ts";

const page = "docs/helpers/numbers-and-dates.md";

testTemplates(page);
testCallTables(page);

test("a render's time zone beats the engine's", async () => {
  expect(await runExample(page, "timeZone", { "views/.keep": "" })).toMatchObject({
    paris: "09:00",
    tokyo: "17:00",
  });
});
