import { join } from "node:path";
import { createViews, FormBuilder } from "fastify-action-view";
import { expect, test } from "vitest";
import { writeProject } from "../support/project.ts";
import { spyOnWarnings } from "../support/warnings.ts";

/** Starts an engine, renders a page that uses no option, and gives the warnings. */
async function warningsOf(options) {
  const warn = spyOnWarnings();
  const dir = writeProject({ "views/home.html.erb": "Hi" });
  const given = typeof options === "function" ? options(dir) : options;
  const views = await createViews({ views: join(dir, "views"), reload: false, ...given });
  expect(await views.render("home", {}, { locale: "en", variant: "phone" })).toBe("Hi");
  return warn.mock.calls.map(([message]) => message);
}

test.each([
  [{ reload: "false" }, /reload must be true or false, but is "false"/],
  [{ timeZone: "Europe/Atlantis" }, /timeZone option.*"Europe\/Atlantis" is not a time zone/],
  [{ timeZone: 2 }, /timeZone must be a name/],
  [{ baseUrl: "example.com" }, /baseUrl must be a URL/],
  [{ viteManifest: "absent/manifest.json" }, /absent\/manifest.json" cannot be read/],
  [{ viteManifest: { "main.ts": {} }, reload: true }, /"main.ts" has no file/],
  [{ assetHost: 5 }, /assetHost must be a host/],
  [{ assetHost: "cdn example" }, /assetHost must be a host/],
  [{ assetHost: async () => "cdn.test" }, /not async/],
  [{ assetPrefix: "https://cdn.test" }, /Give the host as assetHost/],
  [{ assetGroups: { javascripts: {} } }, /Did you mean "javascript"/],
  [{ assetGroups: { javascript: { all: "main" } } }, /assetGroups.javascript.all must be an array/],
  [{ formBuilder: class {} }, /extends FormBuilder/],
  [{ i18n: { en: {} } }, /i18next instance/],
  [{ raiseOnMissingTranslations: "yes" }, /true or false/],
  [{ locale: ["en"] }, /locale must be a tag/],
  [{ locale: async () => "en" }, /not async/],
  [{ variant: "a phone" }, /variant must be a name/],
  [{ modelName: "type" }, /modelName must be a function/],
  [{ onError: {} }, /onError must be a function/],
  [{ helpers: { shout: undefined } }, /"shout" is undefined/],
  [{ helpers: new Map([["shout", () => ""]]) }, /plain object/],
  [{ handlers: { md: { defaultFormat: "htm", compile: () => () => "" } } }, /defaultFormat.*"htm"/],
  [{ formats: { vcf: { type: "text/vcard", fallbacks: ["txt"] } } }, /fallback.*"txt"/],
  [(dir) => ({ views: [join(dir, "theme"), join(dir, "views")] }), /no folder .*theme/],
  [(dir) => ({ layouts: join(dir, "views/home.html.erb") }), /layouts option.*no folder/],
])("%o starts with one warning", async (options, message) => {
  expect(await warningsOf(options)).toEqual([expect.stringMatching(message)]);
});

test("options that work give no warning", async () => {
  const options = {
    assetHost: "cdn.test:8080",
    assetPrefix: "/static",
    assetGroups: { javascript: { all: ["main"] } },
    baseUrl: new URL("https://example.com/blog"),
    basePath: "/blog",
    formBuilder: class extends FormBuilder {},
    helpers: { siteName: "Blog" },
    i18n: () => undefined,
    locale: "pt_BR",
    variant: () => "phone",
    onError: async () => {},
    modelName: undefined,
    timeZone: "Europe/Paris",
    viteManifest: {},
  };
  expect(await warningsOf(options)).toEqual([]);
});

test("with reloading, a folder or a manifest may come later", async () => {
  const options = (dir) => ({
    reload: true,
    layouts: join(dir, "later"),
    viteManifest: join(dir, "later.json"),
  });
  expect(await warningsOf(options)).toEqual([]);
});
