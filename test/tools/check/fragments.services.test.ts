import { expect, test } from "vitest";
import { COMPILERS, install, TSCONFIG } from "../cli/installed.ts";

const FILES = {
  "tsconfig.json": JSON.stringify({ compilerOptions: TSCONFIG, include: ["src"] }),
  "views/posts/index.html.erb": `<%# locals: (id = 1) %><%= fragment("results", () => { %><%= render("pager") %><% }) %>
<%= turboFrameTag(\`row_\${id}\`, { src: "/" }) %><%= turboStream.remove("a") %><% turboRefreshesWith({ method: "morph" }) %>`,
  "views/posts/_pager.html.erb": '<%= fragment("pager", () => "") %>',
  "views/posts/plain.html.erb": "",
  "src/calls.ts": `import type { FastifyReply } from "fastify";
import type { Controller, Views } from "fastify-action-view";
declare const reply: FastifyReply, views: Views, controller: Controller, name: string;
reply.render("posts/index", {}, { fragment: "results" });
reply.render("posts/index", {}, { fragment: ["results", "pager", "row_1"] });
reply.render("posts/index", {}, { fragment: name });
reply.render(name, {}, { fragment: "any" });
reply.render("posts/plain", {}, { fragment: name ? "htmx" : false });
// @ts-expect-error
reply.render("posts/index", {}, { fragment: "result" });
// @ts-expect-error
views.stream("posts/index", {}, { fragment: ["results", "pagre"] });
// @ts-expect-error
controller.renderToString("posts/plain", {}, { fragment: "results" });`,
};

test.each(COMPILERS)("%s knows the fragments of a page and of its partials", async (compiler) => {
  const app = install(FILES, { compiler });
  expect((await app.run("check")).stdout).toContain("No errors in 3 templates.");
  expect((await app.tsc("--skipLibCheck")).stdout).toBe("");
});
