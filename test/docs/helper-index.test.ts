import { join } from "node:path";
import { FormBuilder } from "fastify-action-view";
import { expect, test } from "vitest";
import { printIndex, problemsOf } from "../../scripts/helper-index/print-index.js";
import { readHelpers } from "../../scripts/helper-index/read-helpers.js";
import * as functions from "../../src/helpers/all.ts";
import { REQUEST_GETTERS } from "../../src/helpers/request-getters.ts";
import { MARKUP_GETTERS } from "../../src/helpers/tags/getters.ts";
import { TURBO_GETTERS } from "../../src/helpers/turbo/getters.ts";
import { ROOT } from "../support/built-package.ts";
import { readPage } from "../support/docs.ts";
import { renderErb, viewsOf, writeProject } from "../support/project.ts";

/** A builder has members such as `text_field` only to say how the name is spelt here. */
const RUBY_SPELLING = /_/;

const helpers = readHelpers(join(ROOT, "src/helpers"));

test("the index is current", () => {
  const page = readPage("docs/helpers/index.md");
  expect(page, 'Run "npm run helpers"').toBe(printIndex(helpers, join(ROOT, "src")));
});

test("every helper has a doc comment with an example of its use", () => {
  expect(problemsOf(helpers)).toEqual([]);
});

test("the index has every helper, and every member of a form builder", async () => {
  let builder;
  const keep = (f) => {
    builder = f;
  };
  await renderErb('<%= fieldsFor("post", {}, keep) %>', { keep });
  expect(builder).toBeInstanceOf(FormBuilder);
  const members = new Set();
  for (let owner = builder; owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
    for (const name of Object.getOwnPropertyNames(owner))
      if (name !== "constructor" && !RUBY_SPELLING.test(name)) members.add(`f.${name}`);
  const names = [functions, REQUEST_GETTERS, MARKUP_GETTERS, TURBO_GETTERS].flatMap(Object.keys);
  expect(helpers.map(({ name }) => name).sort()).toEqual([...names, ...members].sort());
});

test("every example in ERB compiles", async () => {
  const views = await viewsOf({ "views/.keep": "" });
  const failures = [];
  for (const { name, example } of helpers.filter(({ example }) => example.includes("<%"))) {
    // The block is never called, so the example needs no data.
    const source = `<% const example = async () => { %>${example}<% } %>`;
    await views.renderInline(source).catch((error) => failures.push(`${name}: ${error.message}`));
  }
  expect(failures).toEqual([]);
});

test("a missing comment, a missing example and an example of something else are each reported", () => {
  const dir = writeProject({
    "all.ts": `
      /** Shouts. @example shout("a") */
      export function shout() {}
      export { shout as yell };
      export function bare() {}
      /** Whispers. */
      export const whisper = () => {};
      /** Sings. @example hum() */
      export function sing() {}`,
    "request-getters.ts": "export interface RequestGetters {}",
    "tags/getters.ts": "export interface MarkupGetters {}",
    "turbo/getters.ts": "export interface TurboGetters {}",
    "forms/form-builder.ts": "export class FormBuilder { /** A field. */ field() {} }",
  });
  expect(problemsOf(readHelpers(dir)).map((problem) => problem.split(": ")[1])).toEqual([
    "bare needs a doc comment that says what it does.",
    "the doc comment of whisper needs an @example.",
    "the doc comment of sing needs an @example that uses it.",
    "the doc comment of f.field needs an @example.",
  ]);
});
