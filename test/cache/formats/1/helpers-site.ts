import Fastify from "fastify";

/** The helpers of the site's routes and of the site itself. `imagePath` is a route's, not the built-in one. */
const APP_HELPERS = ["postsPath", "postsUrl", "imagePath", "plain", "waits", "getter", "value", "unknown"];

/** A key covers each helper that its template may call, so the calls need not run. */
export function filesCalling(builtIns) {
  const page = (name) => `<% if (!maker) ${name}() %><% cache("k", () => { %>by <%= maker %><% }) %>`;
  return Object.fromEntries(
    [...builtIns, ...APP_HELPERS].map((name) => [`pages/${name}.html.erb`, page(name)]),
  );
}

/** The body of each page, on any version of the package. */
export async function bodiesOf({ default: actionView, Controller }, { views, files, cache, maker }) {
  // The source of a helper is in the key, so no tool may reformat it.
  const helpers = new Function(`return {
    plain() { return 1 }, async waits() { this.provide("a", "b") }, get getter() { return 1 }, value: 1 }`)();
  class PagesController extends Controller {
    index() {}
    show() {}
  }
  const bodies = {};
  for (const resource of ["posts", "images"]) {
    const app = Fastify();
    await app.register(actionView, { views, cache, helpers });
    app.resources(resource, PagesController);
    app.get("/pages/:page", ({ params }, reply) => reply.render(`pages/${params.page}`, { maker }));
    for (const file of Object.keys(files)) {
      const page = file.replace(".html.erb", "");
      if (resource === "images" && page !== "pages/imagePath") continue;
      bodies[`${resource} ${page}`] = (await app.inject(`/${page}`)).body;
    }
    await app.close();
  }
  return bodies;
}
