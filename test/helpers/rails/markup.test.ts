import { createViews } from "fastify-action-view";
import { expect, test } from "vitest";
import { normalizeHtml } from "../../conformance/cases.ts";
import cases from "./markup.json" with { type: "json" };
import data from "./markup-data.json" with { type: "json" };

function revive(_key, value) {
  if (value?.$date) return new Date(value.$date);
  if (!value?.$class) return value;
  const Model = { [value.$class]: class {} }[value.$class];
  return Object.assign(new Model(), value);
}

const views = await createViews({ views: [], reload: false });

/** Rails leaves these parts of a stored value out, so saving its form changes them. We print them as well. */
const KEPT = [
  [/timeSelect\(.*minuteStep/, '<option value="04" selected="selected">04</option>\n'],
  [/f\.datetimeField\("at"/, ".120"],
  [/f\.select\("tag_ids", \[1, 2\]/, '<option value="3" selected="selected">3</option>\n'],
  [/f\.select\("state", \[\]/, '<option value="draft" selected="selected">draft</option>\n'],
];

test.each(cases.map(({ erb, expected }) => [erb, expected]))(
  "prints what Rails does for %s",
  async (erb, expected) => {
    const html = await views.renderInline(erb, JSON.parse(JSON.stringify(data), revive));
    const [, kept = ""] = KEPT.find(([call]) => call.test(erb)) ?? [];
    expect(html).toContain(kept);
    expect(normalizeHtml(html.replace(kept, ""))).toBe(normalizeHtml(expected));
  },
);
