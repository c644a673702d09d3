import { createViews } from "fastify-action-view";
import { viewsOf } from "../support/project.ts";

export class Post {
  constructor(fields = {}) {
    Object.assign(this, fields);
  }
}

export class Comment extends Post {}

/** What an expression prints in HTML. `settings` are the engine's options, and the rest are the render's. */
export async function print(expression, assigns = {}, { settings, ...options } = {}) {
  const views = await createViews({ views: [], reload: false, ...settings });
  return views.renderInline(`<%= ${expression} %>`, assigns, options);
}

/** What some calls on the builder `f` print, without the form around them. */
export async function fields(calls, form = {}, assigns = {}, options = {}) {
  const expression = `formWith({ scope: "post", url: "/", method: "post", ...form }, (f) => [${calls}])`;
  return (await print(expression, { form, ...assigns }, options)).replace(/^<form[^>]*>|<\/form>$/g, "");
}

/** A view on which a test can call helpers many times. */
export async function viewFor(settings = {}) {
  const kept = [];
  const views = await viewsOf({ "views/a.html.erb": "<% kept.push(view) %>" }, settings);
  await views.render("a", { kept });
  return kept[0];
}
