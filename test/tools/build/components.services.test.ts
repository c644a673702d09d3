import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createBuiltViews } from "../../support/docs.ts";
import { install } from "../cli/installed.ts";

test("slots and generic locals work in a precompiled build", async () => {
  const app = install({
    "views/ui/_list.html.erb":
      "<%# locals: <Row>(rows: Row[], yield: Slot<[Row]>, head: Slot, foot?: Slot) %><%= capture(head) %><%= rows.map((row) => yield(row)) %><%= capture(foot) %>",
    "views/posts/show.html.erb": `<%= render("ui/list", { rows: [1, 2] }, (n) => { %><i><%= n %></i><% slot("head", async () => await "<") }) %>
<%= render("ui/list", { rows: [] }, () => { slot("head", "h"); slot("foot", () => "f") }) %>`,
  });
  expect(await app.run("build", "--out", "built")).toMatchObject({ code: 0 });
  const { default: precompiled } = await import(pathToFileURL(join(app.dir, "built/index.mjs")).href);
  const views = await createBuiltViews({ precompiled });
  expect(await views.render("posts/show")).toBe("&lt;<i>1</i><i>2</i>\nhf");
});
