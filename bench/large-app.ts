import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const IMPORT = '<% import type { Post } from "../../post.ts" %>\n';

/** Five templates of ordinary size. The name makes each folder's differ. */
const folder = (name: string): Record<string, string> => ({
  "index.html.erb": `${IMPORT}<%# locals: (posts: Post[], page = 1) %>
<% provide("title", "${name}") %>
<% contentFor("sidebar", () => { %>
  <%= linkTo("Feed", "/${name}.rss", { class: "feed" }) %>
<% }) %>
<h1 class="${name}">Page <%= page %></h1>
<%= render({ partial: "post", collection: posts }) ?? "Nothing yet" %>
<% if (page > 1) { %><a href="/${name}?page=<%= page - 1 %>">Back</a><% } %>
`,
  "show.html.erb": `${IMPORT}<%# locals: (post: Post) %>
<% provide("title", post.title) %>
<%= render("post", { post }) %>
<%= render("form", { post }) %>
<script>const ${name} = <%= { id: post.id } %>;</script>
`,
  "_post.html.erb": `${IMPORT}<%# locals: (post: Post) %>
<article class="${name}" id="post-<%= post.id %>">
  <h2><a href="<%= post.url %>"><%= post.title %></a></h2>
  <p><%= truncate(post.body, { length: 120 }) %></p>
  <ul>
    <% for (const name of post.tags) { %>
      <li><%= name %></li>
    <% } %>
  </ul>
</article>
`,
  "_form.html.erb": `${IMPORT}<%# locals: (post: Post) %>
<%= formWith({ model: post, scope: "${name}", url: post.url }, (f) => { %>
  <p><%= f.label("title") %><%= f.textField("title", { required: true }) %></p>
  <p><%= f.label("body") %><%= f.textArea("body") %></p>
  <%= f.submit("Save") %>
<% }) %>
`,
  "index.rss.builder.ts": `import type { XmlBuilder } from "fastify-action-view";
import type { Post } from "../../post.ts";

export default function (xml: XmlBuilder, { posts }: { posts: Post[] }) {
  xml.rss({ version: "2.0" }, () => {
    xml.title("${name}");
    for (const post of posts) xml.item(() => xml.title(post.title));
  });
}
`,
});

/** Writes an app with many templates and this package installed, and gives its folder. */
export function writeLargeApp(
  files: Readonly<Record<string, string>> = {},
  typescript = "typescript",
  templates = 500,
): string {
  const dir = mkdtempSync(join(tmpdir(), "action-view-bench-"));
  const all: Record<string, string> = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json":
      '{ "compilerOptions": { "strict": true, "module": "nodenext", "skipLibCheck": true, "types": ["node"] } }',
    "post.ts":
      "export interface Post { id: number; url: string; title: string; body: string; tags: string[] }",
    ...files,
  };
  for (let n = 0; n < templates / 5; n++) {
    for (const [file, text] of Object.entries(folder(`things${n}`))) all[`views/things${n}/${file}`] = text;
  }
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  mkdirSync(join(dir, "node_modules"));
  const links = {
    "fastify-action-view": ".",
    typescript: `node_modules/${typescript}`,
    "@types": "node_modules/@types",
  };
  for (const [name, target] of Object.entries(links))
    symlinkSync(join(ROOT, target), join(dir, "node_modules", name), "dir");
  return dir;
}

export const CLI = join(ROOT, "dist/cli/main.js");
