import type { Entry } from "../../cache/entry.ts";
import type { FragmentCode } from "../../cache/fragment-code.ts";
import type { Input } from "../../rendering/inputs.ts";
import type { Render } from "../../rendering/render.ts";
import { entryOf } from "../../support/entry-of.ts";
import { baseUrlOf } from "../../urls/base-url.ts";
import { routesFor } from "../../urls/route-table.ts";
import { type RenderSettings, settingsOf } from "../settings.ts";
import { usesOf } from "./direct-inputs.ts";

interface Evidence {
  /** All the text of the entry. */
  readonly shown: string;
  readonly entry: Entry;
  readonly code: FragmentCode;
  readonly render: Render;
  readonly settings: RenderSettings;
}

/** One way in which a fragment may depend on its request or scope. */
interface Doubt {
  /** The names of the helpers that raise it. */
  readonly names: RegExp;
  /** What the fragment has read, if it is cleared. */
  readonly inputs?: readonly Input[];
  isCleared(evidence: Evidence, name: string): boolean;
}

const settingInputs = (...names: string[]): Input[] => names.map((name) => ["setting", name]);

/** The fields of a request that say what was asked for. Who asked, as in a session, was for the app's key. */
const REQUEST_FIELD = /^(?:method|url|originalUrl|params|query|body|headers|routeOptions|raw|socket|server)$/;

const DOUBTS: readonly Doubt[] = [
  {
    names:
      /^(?:isCurrentPage|csrfMetaTags|linkToUnlessCurrent|autoDiscoveryLinkTag|t|translate|asset(?:Path|Url)|controller|params)$/,
    isCleared: () => false,
  },
  {
    names: /^request$/,
    inputs: [
      ["request", "protocol"],
      ["request", "host"],
    ],
    // An entry with an origin is served to that origin alone.
    isCleared: ({ entry, code }) =>
      usesOf(code, "request").every(({ path: [field = "url"] }) =>
        /^(?:protocol|host|hostname|port)$/.test(field) ? entry.origin : !REQUEST_FIELD.test(field),
      ),
  },
  {
    names: /^reply$/,
    isCleared({ code, render }) {
      const fields = usesOf(code, "reply").map(({ path }) => path[0]);
      // A member that Fastify's reply lacks shows that the name is the app's own, as in a forum.
      const isData = fields.some((field) => field && !(field in (render.exchange?.reply ?? {})));
      return isData || fields.every((field) => field === "cspNonce" || field === "locals" || field === "log");
    },
  },
  {
    names: /^(?:linkTo\w*|buttonTo|form(?:With|For|Tag)|urlFor)$/,
    isCleared: ({ code, render, shown }, name) =>
      !mayTargetCurrentPage(code.text, name) &&
      !/\bonlyPath\b/.test(code.text) &&
      !mayShowPrefix(shown, render),
  },
  {
    names: /.(?:Path|Url)$/,
    inputs: [...settingInputs("baseUrl"), ["request", "protocol"], ["request", "host"]],
    isCleared: showsOwnRoute,
  },
  {
    names:
      /^(?:(?:image|video|audio|picture|font|javascript|stylesheet)(?:Path|Url)|(?:image|imageSubmit|video|audio|picture|javascriptInclude|(?:stylesheet|favicon|preload)Link)Tag)$/,
    inputs: settingInputs("assetHost", "assetPrefix", "assetGroups"),
    isCleared: ({ settings, shown }) =>
      (settings.assetHost ?? settings.assetPrefix ?? settings.assetGroups) === undefined &&
      !/\/\/|[\w-]\/(?:images|videos|audios|fonts|javascripts|stylesheets|assets)\//.test(shown),
  },
  {
    // A form with errors shows what was submitted.
    names: /^(?:form(?:With|For)|fieldsFor|\w+Field|textArea|checkBox|radioButton|select|\w+Select)$/,
    inputs: [...settingInputs("formBuilder"), ["hasSetting", "i18n"]],
    isCleared: ({ settings, code, shown }) =>
      !settings.formBuilder &&
      !settings.i18n &&
      !/error|invalid/i.test(shown) &&
      !/\berrors\b/.test(code.text),
  },
  {
    names:
      /^(?:l|localize|timeTag|(?:date|datetime|time|month|week)\w*(?:Field|FieldTag|Select)|select(?:Date|Time|Day|Month|Year|Hour|Minute|Second)\w*)$/,
    isCleared: ({ render, settings }) => render.timeZone !== undefined && !settings.i18n,
  },
  {
    names: /^(?:numberTo\w+|\w+InWords\w*|toSentence|errorMessage\w+|label)$/,
    inputs: [["hasSetting", "i18n"]],
    isCleared: ({ settings }) => !settings.i18n,
  },
];

const raised = new WeakMap<FragmentCode, (readonly [Doubt, string])[]>();

/**
 * An entry of format 1 does not list its inputs, and another tenant may have made it. It is used
 * only if the helpers in its code, and the text that it shows, leave no doubt that it is right here.
 */
export function presumeInputs(entry: Entry, code: FragmentCode, render: Render): Input[] | undefined {
  const doubts = entryOf(raised, code, () =>
    [...code.names]
      .filter((name) => !code.functions.has(name) && render.helpers.names.includes(name))
      .flatMap((name) =>
        DOUBTS.filter(({ names }) => names.test(name)).map((doubt) => [doubt, name] as const),
      ),
  );
  if (doubts.length === 0) return [];
  const pieces = [entry.content, ...entry.writes.flatMap(({ values }) => values)];
  const shown = pieces.flatMap(({ text }) => text.filter((each) => typeof each === "string")).join("\n");
  const evidence = { shown, entry, code, render, settings: settingsOf(render) };
  const isRight = doubts.every(([doubt, name]) => doubt.isCleared(evidence, name));
  return isRight ? doubts.flatMap(([{ inputs = [] }]) => inputs) : undefined;
}

/** Whether some text may have the URL of a route whose prefix has parameters. */
function mayShowPrefix(shown: string, render: Render): boolean {
  return (routesFor(render)?.routes ?? []).some(({ pattern, prefixParams }) => {
    if (prefixParams.length === 0) return false;
    const last = pattern.findLastIndex(
      (part) => typeof part !== "string" && prefixParams.includes(part.name),
    );
    const next = pattern[last + 1];
    return typeof next !== "string" || shown.includes(next);
  });
}

/** A link or a form that names no target leads to the current page. */
function mayTargetCurrentPage(source: string, helper: string): boolean {
  const calls = source.match(new RegExp(String.raw`\b${helper}\(.*?(?:=>|%>|$)`, "gs")) ?? [];
  return calls.some(
    (call) =>
      /\b(?:null|undefined)\b/.test(call) ||
      (helper === "formWith" && !/\b(?:url|model)\b/.test(call)) ||
      (helper === "formTag" && /^formTag\(\s*(?:[({)]|async\b)/.test(call)),
  );
}

/** Whether the entry shows the URL that a route has here. */
function showsOwnRoute({ shown, render }: Evidence, helper: string): boolean {
  const route = routesFor(render)?.named.get(helper.replace(/(?:Path|Url)$/, ""));
  if (!route) return true;
  const [start] = route.pattern;
  if (route.prefixParams.length > 0 || typeof start !== "string") return false;
  const url = helper.endsWith("Url") ? baseUrlOf(render) + start : start;
  return shown
    .split(url)
    .slice(0, -1)
    .some((before) => !/[\w/-]$/.test(before));
}
