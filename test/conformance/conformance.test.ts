import { createViews } from "fastify-action-view";
import { describe, test } from "vitest";
import { writeProject } from "../support/project.ts";
import { expectCase, suites } from "./cases.ts";

describe.each(suites)("%s", (_suite, cases) => {
  test.each(cases)("$name", async (sample) => {
    const dir = writeProject(sample.files);
    await expectCase(sample, async () => {
      const views = await createViews({ views: `${dir}/views`, layouts: `${dir}/layouts` });
      return views.render(sample.render, structuredClone(sample.assigns), sample.options);
    });
  });
});
