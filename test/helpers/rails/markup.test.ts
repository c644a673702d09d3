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

test.each(cases.map(({ erb, expected }) => [erb, expected]))(
  "prints what Rails does for %s",
  async (erb, expected) => {
    const html = await views.renderInline(erb, JSON.parse(JSON.stringify(data), revive));
    expect(normalizeHtml(html)).toBe(normalizeHtml(expected));
  },
);
