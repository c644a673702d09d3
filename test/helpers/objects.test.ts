import { isMarkup } from "fastify-action-view";
import { expect, test } from "vitest";
import * as helpers from "../../src/helpers/all.ts";
import { renderErb } from "../support/project.ts";
import { sampleOf } from "../support/sample.ts";
import { serve } from "../support/server.ts";
import { spyOnWarnings } from "../support/warnings.ts";

const OBJECT = { a: { b: 1 } };
const SAMPLES = ["name", OBJECT, [OBJECT]];
const LISTS = [1, 2, 3].flatMap(function listsOf(length) {
  return length === 0 ? [[]] : listsOf(length - 1).flatMap((list) => SAMPLES.map((each) => [...list, each]));
});
const CHOICES = [[OBJECT], "a", "a"];
const ARGUMENTS = [
  ...LISTS,
  ["name", ...CHOICES],
  ["name", "name", ...CHOICES],
  ...["name", ["name"]].flatMap((first) =>
    "label value index namespace prompt placeholder omission separator unit default subject title alt method id"
      .split(" ")
      .flatMap((option) => [
        [first, { [option]: OBJECT }],
        [first, ["name"], { [option]: OBJECT }],
      ]),
  ),
];

/** These print what they are given, as `<%= %>` does, or give it back. */
const AS_GIVEN = ["raw", "concat", "contentFor", "provide", "defer", "cycle", "currentCycle"];

function methodsOf(object) {
  if (object === null || object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...methodsOf(Object.getPrototypeOf(object))];
}

test("no helper prints [object Object]", async () => {
  spyOnWarnings();
  const found = new Map();
  let printed = 0;
  const sweep = async (owner, names, prefix) => {
    for (const name of names) {
      if (name === "constructor" || AS_GIVEN.includes(name) || typeof owner[name] !== "function") continue;
      for (const args of ARGUMENTS) {
        let text;
        try {
          const result = await owner[name](...args);
          if (typeof result !== "string" && !isMarkup(result)) continue;
          text = String(result);
        } catch {
          continue;
        }
        printed++;
        if (/object(?:%20|[ +_-])object/i.test(text))
          found.set(prefix + name, `${JSON.stringify(args)} ${text}`);
      }
    }
  };
  await renderErb(
    `<% await sweep(view, names, ""); await sweep(turboStream, methodsOf(turboStream), "turboStream.") %>
     <%= formWith({ scope: "post", url: "/" }, async (f) => { await sweep(f, sampleOf(4, methodsOf(f)), "f.") }) %>`,
    { sweep, methodsOf, sampleOf, names: sampleOf(8, Object.keys(helpers)) },
  );
  expect(Object.fromEntries(found)).toEqual({});
  expect(printed).toBeGreaterThan(20);
});

test("a field is empty if a visitor has sent an object for it", async () => {
  const source =
    '<%= searchFieldTag("q", request.body.q) %><%= textAreaTag("q", request.body.q) %>' +
    '<%= formWith({ url: "/", values: request.body }, (f) => [f.searchField("q"), f.textArea("q"), f.dateField("q"), f.select("q", ["a"]), f.checkBox("q")]) %>';
  const { app } = await serve({ "views/a.html.erb": source }, (routes) => {
    routes.post("/", (_request, reply) => reply.render("a"));
  });
  for (const q of [OBJECT, [OBJECT]]) {
    const { statusCode, body } = await app.inject({ method: "POST", url: "/", payload: { q } });
    expect(statusCode, body).toBe(200);
    expect(body).toContain('<input type="search" name="q" id="q" /><textarea name="q" id="q">\n</textarea>');
    expect(body).not.toContain("Object");
  }
});
