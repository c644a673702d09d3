import { createViews } from "fastify-action-view";

export class Post {
  constructor(fields = {}) {
    Object.assign(this, fields);
  }
}

export class Comment extends Post {}

/** What an expression prints. `options` are the render's, and `settings` the engine's. */
export async function print(expression, assigns = {}, options = {}, settings = {}) {
  const views = await createViews({ views: [], reload: false, ...settings });
  return views.renderInline(`<%= ${expression} %>`, assigns, options);
}

/** What some calls on the builder `f` print, without the form around them. */
export async function fields(calls, form = {}, assigns = {}, ...rest) {
  const expression = `formWith({ scope: "post", url: "/", method: "post", ...form }, (f) => [${calls}])`;
  return (await print(expression, { form, ...assigns }, ...rest)).replace(/^<form[^>]*>|<\/form>$/g, "");
}
