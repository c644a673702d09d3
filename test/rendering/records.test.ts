import { asModel } from "fastify-action-view";
import { expect, test } from "vitest";
import { print } from "../helpers/print.ts";
import { viewsOf } from "../support/project.ts";

const FACTS = '[domId(row), urlFor(row), /_method/.test(formWith({ model: row }, () => ""))].join(" ")';
const records = { key: (row) => row.uuid, isNew: (row) => row.draft };

class Post {
  id = 1;
  isNew = true;
}

test.each([
  ["an id", asModel("issue", Object.freeze({ id: 0 })), "issue_0 /issues/0 true"],
  ["no key", asModel("issue", { title: "a" }), "new_issue /issues false"],
  ["an _id", asModel("LineItem", { _id: "a1" }), "line_item_a1 /line_items/a1 true"],
  ["a column as key", asModel("issue", { id: 1, no: 5 }, { key: "no" }), "issue_5 /issues/5 true"],
  ["an empty key", asModel("issue", { id: 1, no: null }, { key: "no" }), "new_issue /issues false"],
  ["a composite key", asModel("issue", { a: 1, b: 2 }, { key: ["a", "b"] }), "issue_1_2 /issues/1_2 true"],
  ["half a key", asModel("issue", { a: 1 }, { key: ["a", "b"] }), "new_issue /issues false"],
  ["a computed key", asModel("issue", { a: 1 }, { key: ({ a }) => `k${a}` }), "issue_k1 /issues/k1 true"],
  ["a column named isNew", asModel("product", { id: 1, isNew: true }), "product_1 /products/1 true"],
  ["a class that says isNew", new Post(), "new_post /posts false"],
  ["the key option", asModel("issue", { uuid: "u" }), "issue_u /issues/u true", records],
  ["the isNew option", asModel("issue", { uuid: "u", draft: true }), "new_issue /issues false", records],
  ["options that pass", asModel("issue", { id: 3 }), "issue_3 /issues/3 true", records],
])("ids, URLs and forms agree on a record with %s", async (_name, row, facts, records) => {
  expect(await print(FACTS, { row }, { settings: { records } })).toBe(facts);
});

test("asModel returns what it was given, unchanged", () => {
  const rows = [{ id: 1 }, null];
  expect(asModel("issue", rows)).toBe(rows);
  expect(Reflect.ownKeys(rows[0])).toEqual(["id"]);
  expect(asModel("issue", undefined)).toBeUndefined();
});

test.each([
  [() => asModel("issue", Promise.resolve([])), "await rows"],
  [() => asModel([{ id: 1 }]), "needs a name first"],
  [() => asModel("issue", [1]), "needs a row"],
  [() => asModel("issue", [{}].values()), "call it on each row"],
  [() => asModel("issue", {}, { key: [] }), "The key of asModel"],
])("asModel refuses bad input: %#", (call, message) => {
  expect(call).toThrow(message);
});

test.each([
  "render(row)",
  "domId(row)",
  'linkTo("a", row)',
  'buttonTo("a", row)',
  "formWith({ model: row })",
])("the error of %s names asModel, which fixes it", async (call) => {
  const views = await viewsOf({
    "views/a.html.erb": `<%= ${call} %>`,
    "views/posts/_post.html.erb": "posts",
  });
  await expect(views.render("a", { row: { id: 1 } })).rejects.toThrow('asModel("post", row)');
  expect(await views.render("a", { row: asModel("post", { id: 1 }) })).toContain("post");
});

test("a named row is cached by its model, key and version", async () => {
  const views = await viewsOf({ "views/a.html.erb": "<%= cache(row, () => row.text) %>" });
  const show = (name, no, updatedAt, text) =>
    views.render("a", { row: asModel(name, { no, updatedAt, text }, { key: "no" }) });
  expect(await show("issue", 1, 1, "a")).toBe("a");
  expect(await show("issue", 1, 1, "b")).toBe("a");
  expect([
    await show("issue", 1, 2, "c"),
    await show("issue", 2, 1, "d"),
    await show("post", 1, 1, "e"),
  ]).toEqual([..."cde"]);
});
