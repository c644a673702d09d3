import { parse as parseCsv } from "csv-parse/sync";
import fc from "fast-check";
import ICAL from "ical.js";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { HOSTILE } from "../../../escaping/support.ts";
import { viewsOf } from "../../../support/project.ts";
import { runs } from "../../../support/sample.ts";

async function templateOf(format, source, files = {}) {
  const views = await viewsOf({ [`views/t/a.${format}.erb`]: source, ...files }, { reload: false });
  return (assigns = {}) => views.render("t/a", assigns);
}

const PIECES = [
  ...HOSTILE,
  ..."+|>^?~]",
  ...[
    "\r\n",
    "\r",
    ": ",
    " #",
    "- ",
    "\n---\n",
    "\nEND:VEVENT\n",
    "true",
    "null",
    "1.5",
    "''",
    "\n  ",
    "é".repeat(40),
  ],
];
const hostile = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(""));

/** `%` stands for a value, which is tried whole and split over two tags, ready and promised. */
async function check(format, source, verify, { splits = true } = {}) {
  const whole = await templateOf(format, source.replace("%", "<%= v %>"));
  const split = splits ? await templateOf(format, source.replace("%", "<%= a %><%= b %>")) : whole;
  const holds = async (a, b, promised) => {
    const give = (value) => (promised ? Promise.resolve(value) : value);
    for (const render of [whole, split]) verify(await render({ a: give(a), b, v: give(a + b) }), a + b);
  };
  await fc.assert(fc.asyncProperty(hostile, hostile, fc.boolean(), holds), { seed: 3, numRuns: runs(200) });
}

const withLineFeeds = (text) => text.replace(/\r\n?/g, "\n");

function readXml(xml) {
  const parser = new SaxesParser();
  const read = { elements: [], text: "", attribute: undefined };
  parser.on("opentag", ({ name, attributes }) => {
    read.elements.push(name);
    read.attribute ??= attributes.b;
  });
  for (const event of ["text", "cdata"]) parser.on(event, (text) => (read.text += text));
  parser.write(xml).close();
  return read;
}

describe("a hostile string comes back from a real parser", () => {
  test("JSON", async () => {
    await check("json", '{"a": "%", "z": 1}', (out, a) => expect(JSON.parse(out)).toEqual({ a, z: 1 }));
    await check("json", "[%, 1]", (out, a) => expect(JSON.parse(out)).toEqual([a, 1]), { splits: false });
  });

  test.each([
    ["x,%,z\n", ",", ""],
    ['x,"%",z\n', ",", ""],
    ["x;%;z", ";", ""],
    ["x,No. %,z\r\n", ",", "No. "],
    ['x\t"No. %"\tz\n', "\t", "No. "],
  ])("CSV %j", (source, delimiter, before) =>
    check("csv", source, (out, value) => {
      const rows = parseCsv(out, { delimiter });
      const cell = rows[0][1];
      expect(rows).toEqual([["x", cell, "z"]]);
      expect([before + value, `'${value}`]).toContain(cell);
      if (/^[=+\-@\t\r]/.test(cell)) expect(cell).toMatch(/^[+-][\d.,]+%?$/);
    }),
  );

  test.each([
    ["a: %\nz: 1\n", (a) => ({ a, z: 1 })],
    ["a: Dear %! # note\nz: 1\n", (a) => ({ a: `Dear ${a}!`, z: 1 })],
    ['a: "%"\nz: 1\n', (a) => ({ a, z: 1 })],
    ["a: 'it''s \"%'\nz: 1\n", (a) => ({ a: `it's "${a}`, z: 1 })],
    ["- %\n- z", (a) => [a, "z"]],
    ["a: [%, {b: 1}]\n", (a) => ({ a: [a, { b: 1 }] })],
    ["- k%: 1\n  z: 2\n", (a) => [{ [`k${a}`]: 1, z: 2 }]],
    ["# %\nz: 1\n", () => ({ z: 1 })],
  ])("YAML %j", (source, expected) =>
    check("yaml", source, (out, value) => expect(parseYaml(out)).toEqual(expected(value))),
  );

  test.each([
    ["a: |\n  %.\n  end\nz: 1\n", (a) => ({ a, z: 1 })],
    ["l:\n  - a: |\n      %.\n      end\n    z: 1\n", (a) => ({ l: [{ a, z: 1 }] })],
    ["- |\n  %.\n  end\n- z\n", (a) => [a, "z"]],
  ])("a YAML block %j", (source, expected) =>
    check("yaml", source, (out, value) => {
      // A block has no escapes, so each value's own line breaks become line feeds.
      const read = JSON.parse(JSON.stringify(parseYaml(out)).replace(/(?:\\n)+/g, "\\n"));
      const text = `${value}.\nend\n`.replace(/[\r\n\u2028]+/g, "\n").replaceAll("\f", "\ufffd");
      expect(read).toEqual(JSON.parse(JSON.stringify(expected(text)).replace(/(?:\\n)+/g, "\\n")));
    }),
  );

  test.each([
    ["SUMMARY:%", (property) => property[3]],
    ["ATTENDEE;CN=%;ROLE=CHAIR:mailto:a@example.com", (property) => property[1].cn],
    ['ATTENDEE;CN="%":mailto:a@example.com', (property) => property[1].cn],
  ])("iCalendar %s", (line, read) =>
    check("ics", `BEGIN:VEVENT\r\n${line}\r\nUID:1\r\nEND:VEVENT\r\n`, (out, value) => {
      for (const each of out.split("\r\n")) expect(Buffer.byteLength(each)).toBeLessThanOrEqual(75);
      const [, properties] = ICAL.parse(out);
      expect(properties.map(([name]) => name)).toEqual([/\w+/.exec(line)[0].toLowerCase(), "uid"]);
      // The parser takes a backslash in a parameter for an escape, which RFC 5545 does not.
      if (line.includes("CN=") && value.includes("\\")) return;
      const same = (text) => withLineFeeds(text).replaceAll("\f", "\ufffd").replace(/\n+/g, "\n");
      expect(same(read(properties[0]))).toBe(same(value));
    }),
  );

  test.each([
    ["<a>%</a>", ({ text }) => text],
    ["<a><![CDATA[]%>]]></a>", ({ text }) => text.slice(1, -1)],
    ["<a b='%'/>", ({ attribute }) => attribute],
    ["<a><!-- % --></a>", undefined],
  ])("XML %s", (source, read) =>
    check("xml", source, (out, value) => {
      const document = readXml(out);
      expect(document.elements).toEqual(["a"]);
      const same = (text) => withLineFeeds(text).replaceAll("\f", "\ufffd").replace(/\n+/g, "\n");
      if (read) expect(same(read(document))).toBe(same(value));
    }),
  );

  test.each(['a{content:"%"}', "a{color:%}", "a{background:url(%)}", "a{/* % */}"])("CSS %s", (source) =>
    check(
      "css",
      source,
      (out) => {
        const code = out.replace(/\\[\da-f]+ |"[^"\n]*"|'[^'\n]*'|\/\*.*?\*\//gs, "");
        expect(code).toMatch(/^a\{[^{}"'<\\]*\}$/);
      },
      { splits: false },
    ),
  );
});

const DATA = {
  n: 5,
  name: "Ann",
  odd: `O'B, "x"`,
  ids: [1, 2],
  words: ["a", "b,c"],
  none: null,
  at: new Date("2024-03-05T08:00:00Z"),
};

test.each([
  ["json", '{"n": <%= n %>, "s": "<%= name %>", "x": <%= none %>}', '{"n": 5, "s": "Ann", "x": null}'],
  ["json", "<%== JSON.stringify({ odd }) %>", JSON.stringify({ odd: DATA.odd })],
  ["json", "<%= JSON.stringify({ odd }) %>", JSON.stringify({ odd: DATA.odd })],
  ["json", '"<%= j(odd) %> <%= j(raw("</b>")) %>"', `"O'B, \\"x\\" <\\/b>"`],
  ["json", '"<%= h("<") %>"', '"&lt;"'],
  ["json", '[<% ids.forEach((id, i) => { %><%= i ? "," : "" %><%= id %><% }) %>]', "[1,2]"],
  ["json", "[<% for (const id of ids) { %><% if (id > 1) { %>,<% } %><%= id %><% } %>]", "[1,2]"],
  ["json", '[<% let comma = ""; for (const id of ids) { %><%= comma %>{}<% comma = "," } %>]', "[{},{}]"],
  ["json", '[<%= ids.join(", ") %>, <%= words.join(",") %>]', '[1, 2, "a","b,c"]'],
  [
    "json",
    '[<%= n.toFixed(2) %>, <%= n ? "true" : "false" %>, <%= n ? "on" : "off" %>]',
    '[5.00, true, "on"]',
  ],
  ["json", '[<%= render({ partial: "item", collection: [] }) %>]', "[]"],
  ["json", '<%= ids.map((item) => render("item", { item })) %>', '[{"id":1},{"id":2}]'],
  ["json", '[<%= none ?? "null" %>, <%= name ?? "null" %>]', '[null, "Ann"]'],
  ["yaml", 'a: <%= none ?? "80" %>', "a: 80"],
  ["ics", '<%= "LOCATION:" + words.join("\\n") %>\n', "LOCATION:a\\nb,c\n"],
  ["json", '[<%= safeJoin(ids, ",") %>]', "[1,2]"],
  ["json", '[<%= ids.map((item) => render("item", { item })) %>]', '[{"id":1},{"id":2}]'],
  ["json", '[<%= [].map((item) => render("item", { item })) %>]', "[]"],
  ["csv", '<%= safeJoin([...words, ","], ",") %>\n"<%= safeJoin(words, ",") %>"', 'a,"b,c",","\n"a,b,c"'],
  ["csv", '<% concat(odd); concat(","); concat(n) %>', `"O'B, ""x""",5`],
  ["yaml", "a:<% if (n) { %> &<%= name %> <%= name %><% } %>\n", "a: &Ann Ann\n"],
  ["json", '{"a": <%= yield("none") %>}', '{"a": null}'],
  ["yaml", "a: <%= name %>\nb: <%= n %>\nc: <%= ids %>\nd: <%= none %>\n", "a: Ann\nb: 5\nc: [1,2]\nd: \n"],
  ["yml", "a: http://<%= name %>:<%= n %>/\nb: <%= String(n) %>", 'a: http://Ann:5/\nb: "5"'],
  [
    "yaml",
    "a: <%== JSON.stringify(odd) %>\nb: [<%= words.join(', ') %>]",
    'a: "O\'B, \\"x\\""\nb: ["a", "b,c"]',
  ],
  ["yaml", "l:\n<% for (const w of words) { -%>\n  - <%= w %>\n<% } -%>\n", "l:\n  - a\n  - b,c\n"],
  ["csv", "<%= name %>,<%= -n %>,<%= none %>,<%= odd %>", `Ann,-5,,"O'B, ""x"""`],
  ["csv", '<%= words.join(",") %>\nx,<%= words.join(",") %>\n', 'a,"b,c"\nx,"a,b,c"\n'],
  ["csv", '<% words.forEach((w, i) => { %><%= i ? "," : "" %><%= w %><% }) %>\n', 'a,"b,c"\n'],
  ["csv", '=SUM(A<%= n %>),<%= "=1" %>,<%== JSON.stringify(name) %>,<%= n %> m', `=SUM(A5),'=1,"Ann",5 m`],
  ["csv", 'id\n<%= render({ partial: "item", collection: words }) %>', 'id\nNo. a\n"No. b,c"\n'],
  [
    "ics",
    "DTSTART:<%= at %>\nDTEND;VALUE=DATE:<%= at %>\n",
    "DTSTART:20240305T080000Z\nDTEND;VALUE=DATE:20240305\n",
  ],
  [
    "ics",
    'RRULE:<%= String("FREQ=DAILY;COUNT=2") %>\nURL:<%= words[1] %>',
    "RRULE:FREQ=DAILY;COUNT=2\nURL:b,c",
  ],
  [
    "ics",
    'CATEGORIES:<%= words %>\nRESOURCES:<%= words.join(",") %>',
    "CATEGORIES:a,b\\,c\nRESOURCES:a,b\\,c",
  ],
  ["css", 'a { font: <%= n %>px <%= String(`"Fira Sans", serif`) %> }', 'a { font: 5px "Fira Sans", serif }'],
  ["xml", "<a><%= ids.map((id) => tag.id(id)) %><%= h('&') %></a>", "<a><id>1</id><id>2</id>&amp;</a>"],
  [
    "atom",
    '<c type="xhtml"><%= linkTo("a", "/") %></c><%= linkTo("a", "b") %>',
    '<c type="xhtml"><a href="/">a</a></c>&lt;a href=&quot;b&quot;&gt;a&lt;/a&gt;',
  ],
])("%s prints %j", async (format, source, expected) => {
  const partials = {
    "views/t/_item.json.erb": '{"id":<%= item %>}',
    "views/t/_item.csv.erb": "No. <%= item %>\n",
  };
  expect(await (await templateOf(format, source, partials))(DATA)).toBe(expected);
});

test.each([
  ["json", '<% if (n) { %>"<% } %><%= name %>', /different places of the JSON/],
  ["json", '"a" <%= name %>', /cannot follow another JSON value/],
  ["json", '"<%= { n } %>"', /Text is needed here/],
  ["csv", '"a"<%= name %>', /closing quote/],
  ["ics", "<%= odd %>:1", /cannot be the name/],
  ["ics", "DTSTART;TZID=Europe/Oslo:<%= at %>", /has a TZID/],
])("%s refuses %j", async (format, source, message) => {
  await expect(templateOf(format, source).then((render) => render(DATA))).rejects.toThrow(message);
});
