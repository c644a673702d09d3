import { expect, test } from "vitest";
import { parse } from "yaml";
import { failureOf, viewsOf } from "../support/project.ts";

const PARTIALS = {
  "views/p/_item.json.erb": '{"n":<%= v %>}\n',
  "views/p/_slow.json.erb": "<%= await v %>",
  "views/p/_big.json.erb": "12345678901234567890",
  "views/p/_own.json.erb": '<%= own %><%= ownIteration.last ? "" : "," %>',
  "views/p/_pair.yaml.erb": "n: <%= v %>\nm: <%= v %>\n",
  "views/p/_slow.yaml.erb": "n:\n  m: <%= await v %>\n",
  "views/p/_placed.yaml.erb": "n: 1\n  m: 2\n",
};
const v = '}{ "x": y';

async function print(format, source) {
  const views = await viewsOf({ ...PARTIALS, [`views/p/show.${format}.erb`]: source });
  const fail = () => {
    throw new Error("No");
  };
  return views.render("p/show", { v, fail }, { format });
}

const items = (partial) => `<%= render({ partial: "${partial}", collection: [1, 2] }) %>`;

test.each([
  ['<%= { a: render("item"), b: [render("item")] } %>', { a: { n: v }, b: [{ n: v }] }],
  [`[${items("item")}]`, [{ n: v }, { n: v }]],
  [`[${items("slow")}, 3]`, [v, v, 3]],
  [`[${items("own")}]`, [1, 2]],
  ['[<%= render({ partial: "item", collection: [] }) %>]', []],
  ['[<% try { %>"a<%= fail() %>"<% } catch { %>, 1<% } %>]', ["a", 1]],
])("JSON: %s", async (source, expected) => {
  expect(JSON.parse(await print("json", source))).toEqual(expected);
});

test("a nested JSON partial keeps its digits, and JSON Lines get no commas", async () => {
  expect(await print("json", '<%= { a: render("big") } %>')).toBe('{"a":12345678901234567890}');
  expect((await print("json", items("item"))).trim().split("\n").map(JSON.parse)).toHaveLength(2);
});

test("a collection cannot be one JSON value", async () => {
  expect((await failureOf(print("json", `{"a": ${items("item")}}`))).message).toContain("Put [ and ]");
});

test.each([
  ['a:\n  <%= render("pair") %>\n', { a: { n: v, m: v } }],
  ['- <%= render("pair") %>\n- 1\n', [{ n: v, m: v }, 1]],
  ['a:\n  <%= render("slow") %>\n', { a: { n: { m: v } } }],
  ['a:\n  <%= render("placed") %>\n', { a: { n: 1, m: 2 } }],
  ['<% try { %>a: "x<%= fail() %>"<% } catch { %>\nb: 1<% } %>', { a: "x", b: 1 }],
  ["<% try { %>a: '<%= v %><%= fail() %>'<% } catch { %>\nb: 1<% } %>", { a: v, b: 1 }],
])("YAML: %j", async (source, expected) => {
  expect(parse(await print("yaml", source))).toEqual(expected);
});

test("a catch closes a quoted CSV field and a CSS string", async () => {
  expect(await print("csv", '<% try { %>1,"a <%= fail() %>"<% } catch { %>,b<% } %>')).toBe('1,"a ",b');
  expect(await print("css", 'a{<% try { %>content:"<%= fail() %>"<% } catch { %>;<% } %>}')).toBe(
    'a{content:"";}',
  );
});
