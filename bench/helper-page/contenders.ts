import { join } from "node:path";
import Fastify from "fastify";
import i18next from "i18next";
import pug from "pug";
import actionView, { Controller, type Views } from "../../dist/index.js";
import type { Contender } from "../race.ts";
import { OURS } from "../report.ts";
import { PLAIN_FUNCTIONS } from "./plain-functions.ts";
import { formData, type Post } from "./posts.ts";

const i18n = i18next.createInstance();
await i18n.init({
  lng: "en",
  resources: { en: { translation: { posts: { edit: "Edit", byline: "Written by {{name}}" } } } },
  // Both engines escape what they print.
  interpolation: { escapeValue: false },
});

class PostsController extends Controller {
  show(): void {}
  edit(): void {}
  update(): void {}
  destroy(): void {}
}

/** The engine of an app that has the routes of posts. */
async function viewsWith(options: { i18n?: typeof i18n }): Promise<Views> {
  const app = Fastify();
  await app.register(actionView, { views: join(import.meta.dirname, "views"), reload: false, ...options });
  app.resources("posts", PostsController);
  await app.ready();
  return app.views;
}

const plainViews = await viewsWith({});
const translatedViews = await viewsWith({ i18n });

function contenders(views: Views, name: string, data: object, functions: object): Record<string, Contender> {
  const withPug = pug.compileFile(join(import.meta.dirname, "pug", `${name}.pug`), { compileDebug: false });
  const locals = { ...data, ...functions };
  return {
    [OURS]: async () => [Buffer.from(await views.render(`posts/${name}`, data))],
    Pug: () => [Buffer.from(withPug(locals))],
  };
}

/** A table whose rows each call eight helpers. */
export function helperPage(posts: readonly Post[]): Record<string, Contender> {
  return contenders(plainViews, "index", { posts }, PLAIN_FUNCTIONS);
}

/** The same table with two translations in each row, which both engines get from i18next. */
export function translatedPage(posts: readonly Post[]): Record<string, Contender> {
  return contenders(translatedViews, "translated", { posts }, { ...PLAIN_FUNCTIONS, t: i18n.t });
}

/** A form of 30 labelled fields, for a record that has values from these posts. */
export function form(posts: readonly Post[]): Record<string, Contender> {
  return contenders(plainViews, "form", formData(posts), PLAIN_FUNCTIONS);
}
