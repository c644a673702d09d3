import { runInNewContext } from "node:vm";
import { parse as parseCsv } from "csv-parse/sync";
import ICAL from "ical.js";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { subjectOf } from "../../../escaping/support.ts";
import { viewsOf } from "../../../support/project.ts";
import { sampleOf } from "../../../support/sample.ts";

const VALUE = `"'><img src=x onerror=ran()></script></style>]]>*/ &amp; \\;,: #\nEND:VEVENT`;

/** A partial in each format. Each holds a hostile value, and syntax of its own that other languages would misread. */
const PARTIALS = {
  html: "<p title='a'><%= v %><br></p>",
  svg: "<svg><text><%= v %></text></svg>",
  xml: "<a b='c'><![CDATA[<%= v %>]]></a>",
  js: 'go("<%= j(v) %>");',
  json: '{"a": <%= v %>}',
  yaml: "a: <%= v %>",
  csv: "a,<%= v %>",
  ics: "SUMMARY:<%= v %>",
  css: 'a { content: "<%= v %>" }',
  text: "a <%= v %>",
};

function xmlText(xml) {
  const parser = new SaxesParser();
  let text = "";
  for (const event of ["text", "cdata"]) parser.on(event, (piece) => (text += piece));
  parser.on("attribute", ({ value }) => (text += value));
  parser.write(xml).close();
  return text;
}

const scriptValue = (html) => runInNewContext(subjectOf(html).text);
const icsProperty = (ics) => ICAL.parse(`BEGIN:VEVENT\r\n${ics}\r\nEND:VEVENT`)[1][0];
const cssString = (css) =>
  /^a\{b:"([^"\n]*)"\}$/
    .exec(css)[1]
    .replace(/\\([\da-f]+) /g, (_all, hex) => String.fromCodePoint(`0x${hex}`));

/** A format, a place in it, how a parser reads that place, and the formats whose output is code there. */
const PLACES = [
  ["html", "<div id=x>%</div>", (html) => subjectOf(html).text, "html svg js"],
  ["html", '<p id=x title="%">', (html) => subjectOf(html).title, "html svg js xml"],
  ["html", '<script id=x>"%"</script>', scriptValue, ""],
  ["svg", "<svg><text>%</text></svg>", xmlText, "html svg xml js"],
  ["xml", "<a>%</a>", xmlText, "xml svg"],
  ["xml", '<a b="%"/>', xmlText, ""],
  ["xml", "<a><![CDATA[%]]></a>", xmlText, ""],
  ["json", '"%"', JSON.parse, ""],
  ["json", '{"a": %}', (json) => JSON.parse(json).a, "json"],
  ["yaml", "a: %\n", (yaml) => parseYaml(yaml).a, "yaml json"],
  ["yaml", 'a: "%"\n', (yaml) => parseYaml(yaml).a, ""],
  ["yaml", "a: '%'\n", (yaml) => parseYaml(yaml).a, ""],
  ["yaml", "a: |-\n  %\n", (yaml) => parseYaml(yaml).a, ""],
  ["csv", "a,%\n", (csv) => parseCsv(csv)[0][1], "csv"],
  ["csv", 'a,"%"\n', (csv) => parseCsv(csv)[0][1], ""],
  ["ics", "DESCRIPTION:%", (ics) => icsProperty(ics)[3], ""],
  ["css", 'a{b:"%"}', cssString, ""],
  ["text", "%", String, ""],
];

test.each(sampleOf(3, PLACES))(
  "in %s at %j, output is code only if it is of that language",
  async (format, place, read, own) => {
    const files = {
      [`views/t/a.${format}.erb`]: place.replace("%", '<%= render({ partial: "p", formats: [inner] }) %>'),
    };
    for (const [inner, source] of Object.entries(PARTIALS)) {
      files[`views/t/_p.${inner}.erb`] = `<% if (waits) await null %>${source}`;
      files[`views/alone/${inner}.${inner}.erb`] = source;
    }
    const views = await viewsOf(files, { reload: false });
    for (const inner of Object.keys(PARTIALS)) {
      const output = withoutFolds(await views.render(`alone/${inner}`, { v: VALUE }));
      for (const waits of [false, true]) {
        const page = await views.render("t/a", { v: VALUE, inner, waits });
        if (!own.split(" ").includes(inner)) expect(withoutFolds(read(page)), inner).toBe(output);
        else if (!place.includes("title")) expect(page, inner).toBe(place.replace("%", () => output));
        else expect(Object.keys(subjectOf(page)), inner).toEqual(["id", "title", "text"]);
      }
    }
  },
);

/** Parsers differ in what they make of the CR in a folded line of iCalendar. */
function withoutFolds(text) {
  return text.replace(/\r?\n /g, "");
}
