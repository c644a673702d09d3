// The ways in which a page can reach the assign `meta` and change its title, for the tests of streaming.
import { setImmediate as nextTurn } from "node:timers/promises";

export class Meta {
  title = "old";
  #note = "";
  rename(title) {
    this.title = title;
  }
  // A name that one of JavaScript's own methods has, which changes nothing.
  replace(title) {
    this.rename(title);
  }
  shout() {
    return this.title.toUpperCase() + this.#note;
  }
}

function setTitle(meta, title) {
  meta.title = title;
}

function setOwnTitle(title) {
  this.assigns.meta.title = title;
}

const wrap = (fn) =>
  function (...args) {
    return fn.apply(this, args);
  };

export const helpers = {
  setTitle,
  setOwnTitle,
  bound: setTitle.bind(null),
  native: Object.assign,
  wrapped: wrap(setOwnTitle),
  arrowWrapped: (...args) => setTitle(...args),
  proxied: new Proxy(setOwnTitle, {}),
  minified: new Function("return function(t){var e=this,{assigns:n}=e;n.meta.title=t}")(),
  byArguments: new Function("arguments[0].title=arguments[1]"),
  viaHelper(meta, title) {
    this.setTitle(meta, title);
  },
  viaPartial(meta, title) {
    return this.render("set", { target: meta, title });
  },
  async later(meta, title) {
    await nextTurn();
    meta.title = title;
  },
  currentMeta() {
    return this.assigns.meta;
  },
  get gotMeta() {
    return this.assigns.meta;
  },
  withMeta(block) {
    return this.capture(block, this.assigns.meta);
  },
  same: (value) => value,
  titleOf: (meta) => meta.title,
  ownTitle() {
    return this.assigns.meta.title;
  },
};

export const handlers = {
  rest: {
    compile:
      () =>
      (...args) =>
        void Object.assign(args[0].target, { title: args[0].title }),
  },
  preset: {
    compile:
      () =>
      (data = {}, view = undefined) =>
        void view.setTitle(data.target, data.title),
  },
};

export const partials = {
  "views/_set.html.erb": "<% target.title = title %>",
  "views/_replace.html.erb": "<% target.replace(title) %>",
  "views/_strict.html.erb": "<%# locals: (...all) %><% all.target.title = all.title %>",
  "views/_pass.html.erb": '<%= render("set", { target: given, title }) %>',
  "views/_item.html.erb": "<% item.rename(title) %>",
  "views/_give.html.erb": "<%= yield(given) %>",
  "views/_slot.html.erb": "<%= capture(slot, given) %>",
  "views/_built.html.builder.ts": "export default (_html, { target, title }) => { target.title = title; };",
  "views/_rest.html.rest": "",
  "views/_preset.html.preset": "",
  "views/_title.html.erb": "<%= shown.title %>",
};

export function createAssigns() {
  const meta = new Meta();
  return {
    meta,
    post: { meta },
    byName: new Map([["meta", meta]]),
    wait: (value) => nextTurn().then(() => nextTurn(value)),
    retitle: (title) => Object.assign(meta, { title }),
    boundRename: meta.rename.bind(meta),
    getMeta: () => meta,
    readTitle: () => meta.title,
  };
}

/** Expressions that give the object. */
export const REACHES = [
  "meta",
  "assigns.meta",
  'assigns["me" + "ta"]',
  "view.assigns.meta",
  "post.meta",
  "(post?.meta)",
  'byName.get("meta")',
  "[meta][0]",
  "({ meta }).meta",
  "({ ...post }).meta",
  "(null ?? meta)",
  "(await wait(meta))",
  "same(meta)",
  "currentMeta()",
  "gotMeta",
  "getMeta()",
  "(() => meta)()",
  "Object.values(post)[0]",
];

/** Tags that set the title of the object `$M` to `$T`. */
export const CHANGES = [
  ...[
    "$M.title = $T",
    '$M["ti" + "tle"] = $T',
    "({ title: $M.title } = { title: $T })",
    "Object.assign($M, { title: $T })",
    'Object.defineProperty($M, "title", { value: $T })',
    'Reflect.set($M, "title", $T)',
    "$M.rename($T)",
    "meta.replace($T)",
    "const alias = meta; alias.replace($T)",
    "const alias = $M; alias.title = $T",
    "let alias; alias = $M; alias.rename($T)",
    "const { inner } = { inner: $M }; inner.title = $T",
    "const box = {}; box.held = $M; box.held.title = $T",
    "const list = []; list.push($M); list[0].title = $T",
    "for (const each of [$M]) each.title = $T",
    "[$M].forEach((each) => { each.title = $T })",
    "function set(target) { target.title = $T } set($M)",
    "const set = (target) => { target.title = $T }; [$M].map(set)",
    "try { throw $M } catch (caught) { caught.title = $T }",
    "const all = assigns; all.meta.title = $T",
    "setTitle($M, $T)",
    "view.setTitle($M, $T)",
    "setTitle.call(null, $M, $T)",
    "const set = setTitle; set($M, $T)",
    "bound($M, $T)",
    "native($M, { title: $T })",
    "arrowWrapped($M, $T)",
    "byArguments($M, $T)",
    "viaHelper($M, $T)",
    "viaPartial($M, $T)",
    "await later($M, $T)",
    "setOwnTitle($T)",
    "wrapped($T)",
    "proxied($T)",
    "minified($T)",
    "withMeta((given) => { given.title = $T })",
    "retitle($T)",
    "boundRename($T)",
  ].map((code) => `<% { ${code} } %>`),
  ...[
    'render("set", { target: $M, title: $T })',
    'render("replace", { target: meta, title: $T })',
    'render("strict", { target: $M, title: $T })',
    'render("pass", { given: $M, title: $T })',
    'render("s" + "et", { target: $M, title: $T })',
    'render({ partial: "item", collection: [$M], locals: { title: $T } })',
    'render("give", { given: $M }, (got) => { got.title = $T })',
    'render("slot", { given: $M, slot: (got) => { got.title = $T } })',
    'render("built", { target: $M, title: $T })',
    'render("rest", { target: $M, title: $T })',
    'render("preset", { target: $M, title: $T })',
  ].map((code) => `<% ${code} %>`),
];

/** Expressions by which a layout shows the title. */
export const READS = [
  "meta.title",
  "assigns.meta.title",
  "post.meta.title",
  "titleOf(meta)",
  "ownTitle()",
  "readTitle()",
  'render("title", { shown: meta })',
];

export const spell = (change, reach, title) =>
  change.replaceAll("$M", reach).replaceAll("$T", JSON.stringify(title));
