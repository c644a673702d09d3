import { expect, test } from "vitest";
import { failureOf, renderErb } from "../support/project.ts";

test("an async partial that renders itself twice is stopped", async () => {
  const fork = { "views/posts/_fork.html.erb": '<% await 0 %><%= render("fork") %><%= render("fork") %>' };
  expect((await failureOf(renderErb('<%= render("fork") %>', {}, fork))).code).toBe("AV_LIMIT");
});
