import { relative, sep } from "node:path";

/** The page that explains the helpers of a file or a folder, from docs/helpers. The first match counts. */
const GUIDES = [
  ["helpers/assets/", "Assets", "assets.md"],
  ["helpers/cache/", "Caching", "../caching.md"],
  ["helpers/dates/", "Dates", "numbers-and-dates.md#dates-and-times"],
  ["helpers/defer.ts", "Streaming", "../streaming.md"],
  ["helpers/forms/", "Forms", "forms.md"],
  ["helpers/fragment.ts", "Fragments", "../fragments.md"],
  ["helpers/i18n/", "Translations", "../translations.md"],
  ["helpers/links/current-path.ts", "Routes", "../routes.md#the-current-url"],
  ["helpers/links/urls.ts", "Routes", "../routes.md#helpers"],
  ["helpers/links/", "Links", "tags-and-links.md#links"],
  ["helpers/numbers/", "Numbers", "numbers-and-dates.md#numbers"],
  ["helpers/regions.ts", "Regions", "../layouts-and-partials.md#regions"],
  ["helpers/render.ts", "Partials", "../layouts-and-partials.md#partials"],
  ["helpers/request-getters.ts", "Controllers", "../controllers.md"],
  ["helpers/script.ts", "Tags", "tags-and-links.md#scripts-and-styles"],
  ["helpers/tags/", "Tags", "tags-and-links.md"],
  ["helpers/text/", "Text", "text.md"],
  ["helpers/turbo/", "Turbo", "../fragments.md"],
  ["output/", "Tags", "tags-and-links.md#output"],
  ["xml/feeds/", "Feeds", "../feeds.md"],
  ["helpers/xml.ts", "XML", "../xml.md"],
];

const INTRODUCTION = `<!-- "npm run helpers" writes this page from the doc comments in src/. Edit those, and not this page. -->

# Helpers from A to Z

Every template can call these by name. In a builder template they are methods of the view, as in \`view.linkTo(…)\`.
An editor shows the same text when you hover over a name.

A name that starts with \`f.\` belongs to the builder that [\`formWith\`](forms.md) gives its block, and is listed
under the letter after the dot. The _assigns_ are the data of a render, and a _region_ is named content that a page
writes for its layout. Helpers such as \`postPath\` come from [your routes](../routes.md#helpers), and you can
[add your own](own-helpers.md).`;

const sortKey = ({ name }) => name.replace(/^f\./, "").toLowerCase();
const letterOf = (helper) => sortKey(helper)[0].toUpperCase();

/** Orders by code unit, so that the page is the same in every locale. */
const compare = (a, b) => Number(a > b) - Number(a < b);

/** Whether the example of a helper uses the helper's own name. */
function showsItself({ name, example }) {
  return new RegExp(`${name.startsWith("f.") ? name.replace("f.", "\\.") : `\\b${name}`}\\b`).test(example);
}

/** One function may have two names. Its example then shows the other one. */
function originalOf(helper, helpers) {
  if (showsItself(helper)) return undefined;
  return helpers.find(
    (other) => other.file === helper.file && other.example === helper.example && showsItself(other),
  );
}

/** What keeps each helper's doc comment from teaching its use. */
export function problemsOf(helpers) {
  return helpers.flatMap((helper) => {
    const { name, file, summary, example } = helper;
    if (!summary) return `${file}: ${name} needs a doc comment that says what it does.`;
    if (showsItself(helper) || originalOf(helper, helpers)) return [];
    return `${file}: the doc comment of ${name} needs an @example${example ? " that uses it" : ""}.`;
  });
}

/** The text of docs/helpers/index.md. `source` is the folder src/. */
export function printIndex(helpers, source) {
  const sorted = helpers.toSorted((a, b) => compare(sortKey(a), sortKey(b)) || compare(a.name, b.name));
  const letters = [...new Set(sorted.map(letterOf))];
  const sections = letters.map((letter) => {
    const rows = sorted
      .filter((helper) => letterOf(helper) === letter)
      .map((helper) => rowOf(helper, originalOf(helper, helpers), source));
    return [
      `## ${letter}`,
      "",
      "| Helper | Description | Example | Guide |",
      "| --- | --- | --- | --- |",
      ...rows,
    ].join("\n");
  });
  const links = letters.map((letter) => `[${letter}](#${letter.toLowerCase()})`).join(" · ");
  return `${[INTRODUCTION, links, ...sections].join("\n\n")}\n`;
}

function rowOf(helper, original, source) {
  const description = original ? `Another name for ${code(original.name)}.` : helper.summary;
  const example = original
    ? ""
    : helper.example
        .split("\n")
        .map((line) => code(line.trim()))
        .join("<br>");
  const cells = [code(helper.name), description, example, guideOf(helper, source)];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

function code(text) {
  return text.includes("`") ? `\`\` ${text} \`\`` : text && `\`${text}\``;
}

function guideOf({ name, file }, source) {
  if (name === "flash") return "[Flash](../flash.md)";
  const path = relative(source, file).replaceAll(sep, "/");
  const guide = GUIDES.find(([start]) => path.startsWith(start));
  if (!guide)
    throw new Error(`No guide is known for ${name}. Add ${path} to GUIDES in ${import.meta.filename}.`);
  return `[${guide[1]}](${guide[2]})`;
}
