// Written by action-view build. The next build replaces this folder.
import * as m0 from "./templates.mjs";

export default { format: 1, folders: [
{ root: "layouts", prefix: "layouts/", files: [
] },
{ root: "views", prefix: "", files: [
  { path: "_entry.xml.erb", text: "<e><%= text %></e>", compiled: { language: "xml", facts: {"renders":[],"writes":[],"reads":[],"names":["text"],"sets":[],"calls":[]}, exports: m0.$$0 } },
  { path: "_list.html.erb", text: "<%# locals: (items: number[]) %><ul><% for (const n of items) { %><li><%= yield(n) %></li><% } %></ul>", compiled: { language: "html", facts: {"renders":[],"writes":[],"reads":[],"names":["items","yield"],"sets":[],"calls":["yield"]}, exports: m0.$$1 } },
  { path: "page.csv.raw", text: "<%= as is %>" },
  { path: "page.html.erb", text: "<%# locals: (text: string, url: string, later: () => Promise<string>, note = \"none\") %>\n<% provide(\"title\", text); count ??= 0 %>\n<p title=\"<%= text %>\" <%= \"hidden\" %> data-<%= \"a\" %>=<%= text %>><%= note %><%== \"<br>\" %><%= typeof nope %><%= Math.min(count, 1) %></p>\n<a href=\"<%= url %>\"></a><a href=\"java<%= url.slice(4) %>\" onclick=\"go(<%= text %>, '<%= text %>')\" style=\"color: <%= text %>\"></a>\n<script>go(<%= { text } %>, `<%= text %>`, /a<%= text %>/) // <%= text %>\n</script>\n<% try { %><b class=\"<%= null.x %>\"><% } catch { %>caught<% } %>\n<% const first = later() %>\n<% [1].forEach((n) => { %><%= n %><% }); [2].forEach(async (n) => { %><%= n + await first %><% }) %>\n<% for await (const n of [3]) { %><%= n %><% } %>\n<%= yield(\"title\") %><%= render(\"list\", { items: [4, 5] }, (n) => n * 2) %>\n", compiled: { language: "html", facts: {"renders":["list"],"writes":["title"],"reads":[],"names":["text","url","later","note","provide","count","nope","Math","yield","render"],"sets":[],"calls":["provide","later","yield","render"]}, exports: m0.$$2 } },
  { path: "page.rss.builder.js", text: "export default (xml, { text }) => xml.feed(() => xml.title(text));\n", compiled: { language: "xml", facts: {"renders":[],"writes":[],"reads":[],"names":["text"],"sets":[],"calls":[]}, exports: m0.$$3 } },
  { path: "page.text.erb", text: "<%= text %><%= render({ partial: \"entry\", formats: \"xml\" }) %>", compiled: { language: "text", facts: {"renders":["entry"],"writes":[],"reads":[],"names":["text","render"],"sets":[],"calls":["render"]}, exports: m0.$$4 } },
  { path: "page.turbo_stream.rjs.js", text: "export default (page, { text }) => page.replaceHtml(\"a\", text);\n", compiled: { language: "html", facts: {"renders":["*"],"writes":[],"reads":[],"names":["text"],"sets":[],"calls":[]}, exports: m0.$$5 } },
] },
] };
