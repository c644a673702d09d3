// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code

/**
 * A key holds the source of each helper that its template calls, as the built package has it. These
 * built-in helpers are known in keys by the text below instead, which is part of the stored format.
 * When an edit to a built-in helper must not make every stored fragment beside it a miss, add its text here.
 */
export const KEYED_SOURCES: ReadonlyMap<string, string> = new Map([
  [
    "csrfMetaTags",
    [
      "function csrfMetaTags() {",
      "\tconst token = csrfTokenOf(frameOf(this).render);",
      "\tif (token === void 0) return void 0;",
      '\tconst field = voidElement("meta", {',
      '\t\tname: "csrf-param",',
      "\t\tcontent: CSRF_FIELD",
      "\t});",
      '\treturn new Markup(`${field}\\n${voidElement("meta", {',
      '\t\tname: "csrf-token",',
      "\t\tcontent: token",
      '\t})}`, "html");',
      "}",
    ].join("\n"),
  ],
  [
    "fieldsFor",
    [
      "function fieldsFor(subject, ...rest) {",
      "\tconst block = rest.pop();",
      "\tconst options = rest[1] ?? {};",
      "\tcheckOptions(options, [",
      "\t\t...SCOPE_OPTIONS,",
      '\t\t"builder",',
      '\t\t"includeId"',
      '\t], "fieldsFor");',
      '\tconst model = typeof subject !== "string" ? subject : rest[0] === void 0 ? this.assigns[subject] : rest[0];',
      "\tconst builder = options.builder ?? frameOf(this).render.settings.formBuilder;",
      "\tconst name = nameOf(this, subject);",
      "\tif (!isIterable(model)) return captured(this, block, createBuilder(builder, rootScope(this, model, name, options)));",
      "\treturn nestedFields(rootScope(this, model, name, {",
      "\t\t...options,",
      "\t\tindex: void 0",
      "\t}), {",
      "\t\t...options,",
      "\t\tbuilder",
      "\t}, block);",
      "}",
    ].join("\n"),
  ],
  [
    "isCurrentPage",
    [
      "function isCurrentPage(target, options = {}) {",
      '\tcheckOptions(options, ["checkParameters"], "isCurrentPage");',
      '\tif (this.request?.method !== "GET" && this.request?.method !== "HEAD") return false;',
      "\tconst here = currentUrl(this);",
      '\tconst there = resolveOnSite(this, urlOf(this, target) ?? "");',
      '\tif (!here || !there || there.href.includes("#") || pathOf(here) !== pathOf(there)) return false;',
      '\treturn there.search === "" && !options.checkParameters || queryOf(here) === queryOf(there);',
      "}",
    ].join("\n"),
  ],
]);
