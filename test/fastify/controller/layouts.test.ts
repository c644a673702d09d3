import { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { serve } from "../../support/server.ts";

const files = {
  "layouts/application.html.erb": "application",
  "layouts/staff.html.erb": "staff",
  "layouts/print.html.erb": "print",
  "views/posts/index.html.erb": "",
};

test.each([
  ["staff", () => undefined, "staff"],
  ["staff", () => null, "staff"],
  ["staff", () => "print", "print"],
  ["staff", () => false, ""],
  ["staff", { name: "print", only: ["show"] }, "staff"],
  ["staff", undefined, "application"],
  [({ actionName }) => actionName === "index" && "staff", () => undefined, "staff"],
  [() => undefined, () => undefined, "application"],
])("under a parent's layout %o, the layout %o gives %j", async (inherited, own, expected) => {
  class BaseController extends Controller {
    static layout = inherited;
  }
  class ContentController extends BaseController {
    static layout = own;
  }
  class PostsController extends ContentController {}
  const { fetchText } = await serve(files, (app) => app.get("/", PostsController.action("index")));
  expect((await fetchText("/")).body).toBe(expected);
});
