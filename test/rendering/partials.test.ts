import { describe, expect, test } from "vitest";
import { failureOf, gate, renderErb, sleep } from "../support/project.ts";

class Post {
  constructor(title) {
    this.title = title;
  }
}
class LineItem {}

const files = {
  "views/posts/_post.html.erb": "(<%= post.title %><%= localAssigns.mark %>)",
  "views/line_items/_line_item.html.erb": "(item <%= lineItemCounter %>)",
  "views/posts/_n.html.erb": "<%= n %>",
  "views/posts/_at.html.erb":
    "<%= [at, atIteration.index, atIteration.size ?? '?', atIteration.first, atIteration.last].join() %>;",
  "views/posts/_box.html.erb": "[<%= yield %>]",
  "views/posts/_each.html.erb": "<li><%= yield(each, eachCounter) %></li>",
  "views/posts/_word.html.erb": '<%= yield(word) %><%= yield("region") ?? "-" %>',
  "views/posts/_rule.html.erb": "|",
  "views/posts/other.html.erb": "other <%= a %>",
};

function* numbers() {
  yield* [5, 6];
}

async function* slowNumbers() {
  yield await sleep(2, 5);
  yield 6;
}

describe("forms of render", () => {
  test.each([
    ["a record", "render(post, { mark: '!' })", "(A!)"],
    ["records of several classes", "render([post, item, post])", "(A)(item 1)(A)"],
    ["records with a spacer", 'render({ collection: [post, post], spacerTemplate: "rule" })', "(A)|(A)"],
    ["a record as the partial", 'render({ partial: post, layout: "box" })', "[(A)]"],
    ["toPartialPath", 'render({ title: "B", toPartialPath: () => "posts/post" })', "(B)"],
    ["no records", 'render([]) ?? "none"', "none"],
    ["a null collection", 'render({ partial: "n", collection: null }) ?? "none"', "none"],
    ["an empty set", 'render({ partial: "n", collection: new Set() }) ?? "none"', "none"],
    [
      "a layout around each item",
      'render({ partial: "n", collection: [1, 2], layout: "box", spacerTemplate: "rule" })',
      "[1]|[2]",
    ],
    [
      "a block for each item",
      'render({ layout: "each", collection: ["<"] }, (item, at) => item + at)',
      "<li>&lt;0</li>",
    ],
    ["a string for the block", 'render({ layout: "word", collection: ["a"] }, (word) => word + word)', "aa-"],
    ["a template", 'render({ template: "posts/other", locals: { a: 1 } })', "other 1"],
    ["a generator", 'render({ partial: "at", collection: numbers() })', "5,0,2,true,false;6,1,2,false,true;"],
    [
      "an async iterable",
      'render({ partial: "at", collection: slowNumbers() })',
      "5,0,?,true,false;6,1,?,false,true;",
    ],
    ["a promise of a collection", 'render({ partial: "n", collection: sleep(1, [1, 2]) })', "12"],
  ])("%s", async (_name, call, expected) => {
    const assigns = { post: new Post("A"), item: new LineItem(), numbers, slowNumbers, sleep };
    expect(await renderErb(`<%= ${call} %>`, assigns, files)).toBe(expected);
  });

  test("modelName names a plain row, whose columns are never options", async () => {
    const row = { kind: "Post", title: "Row", template: "posts/other", layout: "box" };
    const options = { modelName: (record) => record.kind };
    expect(await renderErb("<%= render(row) %><%= render([row]) %>", { row }, files, options)).toBe(
      "(Row)(Row)",
    );
  });

  test.each([
    ["render(null)", "render needs"],
    ["render({ id: 1 })", "modelName"],
    ['render({ partial: "n", colection: [] })', 'Did you mean "collection"?'],
    ['render({ partial: "n", collection: "abc" })', "must be an array"],
    ['render({ partial: "n", object: 1, as: "a-b" })', "name of a variable"],
    ['render({ partial: "n" }, { n: 1 })', "locals go inside"],
    ['render("n", [1])', "Locals must be an object"],
    ['render("other")', 'starts with "_"'],
  ])("%s is refused", async (call, message) => {
    await expect(renderErb(`<%= ${call} %>`, {}, files)).rejects.toThrow(message);
  });
});

test("a partial sees the assigns, and not its caller's locals", async () => {
  const nested = {
    "views/posts/_outer.html.erb": '<%= render("inner") %>',
    "views/posts/_inner.html.erb": "<%= a %> <%= typeof b %>",
  };
  expect(await renderErb('<%= render("outer", { b: 2 }) %>', { a: 1 }, nested)).toBe("1 undefined");
});

test("sibling async partials run at the same time", async () => {
  const second = gate();
  const steps = [() => second.promise, () => second.open("first") ?? "second"];
  const partial = { "views/posts/_step.html.erb": "<%= await step() %>," };
  expect(await renderErb('<%= render({ partial: "step", collection: steps }) %>', { steps }, partial)).toBe(
    "first,second,",
  );
});

test("a source is closed when one of its items fails", async () => {
  const closed = [];
  const source = (name, wrap) => ({
    next: () => wrap({ value: null }),
    return: () => closed.push(name) && wrap({ done: true }),
  });
  const sync = { [Symbol.iterator]: () => source("sync", (step) => step) };
  const async = { [Symbol.asyncIterator]: () => source("async", (step) => Promise.resolve(step)) };
  for (const rows of [sync, async])
    await failureOf(renderErb('<%= render({ partial: "post", collection: rows }) %>', { rows }, files));
  expect(closed).toEqual(["sync", "async"]);
});

describe("nesting", () => {
  const tree = (prefix) => ({
    "views/posts/_tree.html.erb": `${prefix}<%= n > 1 ? render("tree", { n: n - 1 }) : "leaf" %>`,
  });

  test.each(["", "<% await 0 %>"])("may be 200 deep and no more, after %j", async (prefix) => {
    expect(await renderErb('<%= render("tree", { n: 200 }) %>', {}, tree(prefix))).toBe("leaf");
    const error = await failureOf(renderErb('<%= render("tree", { n: 201 }) %>', {}, tree(prefix)));
    expect(error.code).toBe("AV_LIMIT");
    expect(error.message.split("\n").length).toBeLessThan(25);
  });
});
