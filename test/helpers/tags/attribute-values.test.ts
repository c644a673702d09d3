import { expect, test } from "vitest";
import { failureOf, renderErb } from "../../support/project.ts";

const attributes = (sets) => renderErb(`<p <%= tag.attributes(${sets}) %>>`);

test.each([
  ['{ class: "a b", id: 1 }, null, { class: ["b", { c: true }], id: 2 }', 'class="a b c" id="2"'],
  ['{ class: "a", id: 1, title: "t" }, { class: null, id: undefined, title: null }', 'class="a" id="1"'],
  ["{ data: { userId: 1, a: 1 } }, { data: { user_id: 2, b: 2 } }", 'data-user-id="2" data-a="1" data-b="2"'],
  ['{ aria: { label: 1 }, "data-a": 1 }, { "aria-label": 2, data: { a: 2 } }', 'aria-label="2" data-a="2"'],
  ["{ pattern: /\\d{4}/, accept: ['.a', '.b'] }", 'pattern="\\d{4}" accept=".a,.b"'],
  [
    '{ hx: { get: "/a", pushUrl: true, trigger: ["load", "click"], vals: { a: 1 } } }',
    'hx-get="/a" hx-push-url="true" hx-trigger="load, click" hx-vals="{&quot;a&quot;:1}"',
  ],
  ['{ data: { id: { toJSON: () => "a1" }, ids: new Set([1]) } }', 'data-id="a1" data-ids="[1]"'],
  ['{ "data-a": { b: 1 }, ":class": ["a"] }', 'data-a="{&quot;b&quot;:1}" :class="[&quot;a&quot;]"'],
])("tag.attributes(%s)", async (sets, expected) => {
  expect(await attributes(sets)).toBe(`<p ${expected}>`);
});

test.each([
  ["{ title: { a: 1 } }", '"title" takes text'],
  ["{ rel: [new Map()] }", '"rel" takes text'],
  ["{ class: new (class Post {})() }", "is not a name"],
  ["{ pattern: /a/i }", "flag i"],
  ["{ captoin: () => 1 }", "if it is a slot"],
])("tag.attributes(%s) is an error", async (sets, message) => {
  expect((await failureOf(attributes(sets))).message).toContain(message);
});
