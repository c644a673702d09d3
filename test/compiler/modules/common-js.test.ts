import { expect, test } from "vitest";
import { createBuiltViews, exampleFiles } from "../../support/docs.ts";
import { writeProject } from "../../support/project.ts";

test("the CommonJS builder of the docs renders", async () => {
  const views = await createBuiltViews({ views: `${writeProject(exampleFiles("docs/imports.md"))}/views` });
  expect(await views.render("posts/index")).toBe("<folder>posts</folder>\n");
});
