import { createViews } from "fastify-action-view";
import { viewsOf } from "../../support/project.ts";

/** What an expression prints in HTML. `settings` are the engine's options, and the rest the render's. */
export async function print(expression, assigns = {}, { settings, ...options } = {}) {
  const views = await createViews({ views: [], ...settings });
  return views.renderInline(`<%= ${expression} %>`, assigns, options);
}

/** A view on which a test can call helpers many times. */
export async function viewFor(settings = {}) {
  const kept = [];
  const views = await viewsOf({ "views/a.html.erb": "<% kept.push(view) %>" }, settings);
  await views.render("a", { kept });
  return kept[0];
}
