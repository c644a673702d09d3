import { expect, test } from "vitest";
import { failureOf, renderErb } from "../support/project.ts";

test.each([
  "<script>go(<% concat(x) %>)</script>",
  '<a href="<% concat(x) %>">',
  "<p class=<% concat(x) %>>",
  '<script>go(<%= cache("k", () => x) %>)</script>',
])("what escapes for text does not compile in %s", async (source) => {
  expect((await failureOf(renderErb(source, { x: "alert(1)" }))).code).toBe("AV_TEMPLATE_CONTEXT");
});

test("in text and in a plain attribute it does", async () => {
  const source =
    '<p title="<% concat(x) %>"><% concat(x) %><%= cache("k", () => x) %><script><%= [1].concat(2) %></script>';
  expect(await renderErb(source, { x: "<" })).toBe('<p title="&lt;">&lt;&lt;<script>[1,2]</script>');
});

test("escapeOnce is not escaped again in an attribute", async () => {
  expect(await renderErb('<p title="<%= escapeOnce("&copy; <") %>">')).toBe('<p title="&copy; &lt;">');
});

test("a helper's meta content is a URL only in a refresh", async () => {
  const content = "5 JavaScript: tips";
  expect(await renderErb('<%= tag.meta({ name: "description", content }) %>', { content })).toContain(
    content,
  );
  expect(
    await renderErb('<%= tag.meta({ name: "a", "http-equiv": "refresh", content }) %>', { content }),
  ).toContain("about:invalid");
});
