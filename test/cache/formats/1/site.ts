import cookie from "@fastify/cookie";
import csrf from "@fastify/csrf-protection";
import Fastify from "fastify";

const block = (body) => `<% cache("k", () => { %>${body} by <%= maker %><% }) %>`;

/** Fragments that every tenant may share. */
export const SHARED = {
  text: block("<p><%= post.title %></p>"),
  regions: `${block('<% provide("title", post.title) %>')}<%= yield("title") %>`,
  nested: `<% cache("outer", () => { %>${block("inner")}<% }) %>`,
  collection: '<%= render({ partial: "pages/item", collection: [1, 2], cached: true }) %>',
  link: block('<%= linkTo("About", "/about") %>'),
  form: block('<%= formWith({ url: "/about" }, () => "") %>'),
  route: block("<%= postsPath() %>"),
  helper: block('<%= shout("a") %> <%= numberToCurrency(3) %>'),
  edited: `<% if (!maker) [csrfMetaTags(), fieldsFor("post"), isCurrentPage("/")] %>${block("plain")}`,
  beside: `<%= siteName %> <%= projectsPath() %> ${block("plain")}`,
};

/** Fragments whose keys of format 1 lack something that they show. */
export const OWN = {
  prefix: block("<%= projectsPath() %>"),
  prefixed: '<%= render({ partial: "pages/project", collection: [1], cached: true }) %>',
  closure: `<% const link = () => projectsPath() %>${block("<%= link() %>")}`,
  value: block("<%= siteName %>"),
  baseUrl: block("<%= postsUrl() %>"),
  asset: block('<%= imageTag("logo.png") %>'),
  params: block("<%= params.account %>"),
  request: block("<%= request.url %>"),
  current: block('<%= isCurrentPage("/acme/current") %>'),
  action: block('<%= formWith({}, () => "") %>'),
  zone: block("<%= l(new Date(0)) %>"),
  translation: block('<%= t("hello") %>'),
};

export const FILES = {
  "views/pages/_item.html.erb": "<%= item %> by <%= maker %>",
  "views/pages/_project.html.erb": "<%= projectPath(project) %> by <%= maker %>",
  ...Object.fromEntries(
    Object.entries({ ...SHARED, ...OWN }).map(([name, source]) => [`views/pages/${name}.html.erb`, source]),
  ),
};

/** One tenant's app, on any version of the package. `visit(page)` gives the body, with its token masked. */
export async function siteOf(
  { default: actionView, Controller },
  { views, cache, tenant, maker, translates },
) {
  const app = Fastify();
  await app.register(cookie);
  await app.register(csrf);
  await app.register(actionView, {
    views,
    cache,
    baseUrl: `https://${tenant}.test`,
    assetHost: tenant === "acme" ? "https://cdn.acme.test" : undefined,
    timeZone: tenant === "acme" ? "Asia/Tokyo" : undefined,
    i18n: translates ? () => `Hello from ${tenant}` : undefined,
    // The source of a helper is in the key, so no tool may reformat it.
    helpers: { siteName: tenant, shout: new Function("text", "return text.toUpperCase()") },
  });
  class PagesController extends Controller {
    index() {}
    show() {}
  }
  app.resources("posts", PagesController);
  app.register(async (scope) => scope.resources("projects", PagesController), { prefix: "/:account" });
  app.get("/:account/:page", ({ params }, reply) =>
    reply.render(`pages/${params.page}`, { maker, post: { title: "Q&A" } }),
  );
  const visit = async (page) => {
    const { statusCode, body } = await app.inject(`/${tenant}/${page}`);
    if (statusCode !== 200) throw new Error(body);
    return body.replace(/(name="_csrf" value=")[\w-]{20,}/, "$1token");
  };
  return { app, visit };
}
