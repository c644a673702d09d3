import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Edge } from "edge.js";
import ejs from "ejs";
import { Eta } from "eta";
import Handlebars from "handlebars";
import pug from "pug";
import type { PageData } from "../data.ts";
import { kitaPage } from "./kita.ts";

type Renderer = (data: PageData) => string;

const here = (...path: string[]): string => join(import.meta.dirname, ...path);
const read = (...path: string[]): string => readFileSync(here(...path), "utf8");

function withEta(): Renderer {
  const eta = new Eta({ views: here("eta"), cache: true });
  return (data) => eta.render("index", data);
}

/** Without `with`, and with compiled partials called as functions, which is much faster than include(). */
function withEjs(): Renderer {
  const options = {
    strict: true,
    _with: false,
    localsName: "it",
    compileDebug: false,
    unsafePrototypeLocals: true,
  };
  const compile = (name: string) => ejs.compile(read("ejs", `${name}.ejs`), options);
  const [layout, index, nav, card] = [compile("layout"), compile("index"), compile("nav"), compile("card")];
  return ({ title, links, cards }) => layout({ title, links, nav, body: index({ title, cards, card }) });
}

function withHandlebars(): Renderer {
  const options = { knownHelpersOnly: true, data: false, assumeObjects: true };
  const compile = (name: string) => Handlebars.compile(read("handlebars", `${name}.hbs`), options);
  const [layout, index] = [compile("layout"), compile("index")];
  Handlebars.registerPartial({ nav: compile("nav"), card: compile("card") });
  return (data) => layout({ title: data.title, links: data.links, body: index(data) });
}

/** With components, because Edge reads and compiles an `@include` again each time, even with its cache on. */
function withEdge(): Renderer {
  const edge = Edge.create({ cache: true }).mount(here("edge"));
  return (data) => edge.renderSync("index", data);
}

function withMarko(): Renderer {
  const require = createRequire(import.meta.url);
  require("@marko/compiler/register")({ optimize: true, sourceMaps: false, meta: false });
  const page = require(here("marko", "index.marko")).default;
  return (data) => page.render(data).toString();
}

/** Each peer at its best production settings. */
export const PEERS: Readonly<Record<string, () => Renderer>> = {
  Pug: () => pug.compileFile(here("pug", "index.pug"), { compileDebug: false }),
  Eta: withEta,
  EJS: withEjs,
  Handlebars: withHandlebars,
  Edge: withEdge,
  KitaJS: () => kitaPage,
  Marko: withMarko,
};
