import { isMarkup, raw } from "fastify-action-view";
import { expect, test } from "vitest";
import { renderErb } from "../support/project.ts";

test("raw and helpers give markup", async () => {
  expect(isMarkup(raw(""))).toBe(true);
  const source = '<%= [tag.b("a"), h("<"), capture(() => "a"), String(tag.br())].map(isMarkup).join() %>';
  expect(await renderErb(source, {}, {}, { helpers: { isMarkup } })).toBe("true,true,true,false");
});

test.each([["<b>"], [null], [undefined], [{ ...raw("<b>") }], [JSON.parse(JSON.stringify(raw("<b>")))]])(
  "%j is not markup",
  (value) => expect(isMarkup(value)).toBe(false),
);

test("markup that is still being rendered counts once it has been awaited", async () => {
  const source = '<% const card = render("card") %><%= isMarkup(card) %> <%= isMarkup(await card) %>';
  const files = { "views/posts/_card.html.erb": "<%= await new Promise((done) => setImmediate(done)) %>" };
  expect(await renderErb(source, {}, files, { helpers: { isMarkup } })).toBe("false true");
});
