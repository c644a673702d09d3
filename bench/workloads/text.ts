// Gives each helper that takes a user's text ten and a hundred times its usual input. A helper whose time is
// linear takes about ten times as long at each step. Arguments choose cases by a part of their names.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createViews } from "../../dist/index.js";

const SENTENCES = {
  ASCII: "We see the green trees here every week. ",
  "one quote": "We see the green trees here every week. ",
  Cyrillic: "Мы видим здесь зелёные деревья, green. ",
  emoji: "We see 👩‍👩‍👧 the green 🌳🌳 trees 🇳🇴 here. ",
};

const PROSE = {
  highlight: 'highlight(text, ["green", "здесь"])',
  "highlight, a long query": 'highlight(text.slice(0, 2000), text.split(" "))',
  excerpt: 'excerpt(text, "green")',
  "excerpt, at the end": 'excerpt(text + "end", /end$/)',
  truncate: 'truncate(text, { length: text.length >> 1, separator: " " })',
  wordWrap: "wordWrap(text)",
  simpleFormat: 'simpleFormat(text.replaceAll(". ", ".\\n\\n"))',
  sanitize: 'sanitize(text.replaceAll("green", "<b class=a>green</b> &amp;"))',
  stripTags: 'stripTags(text.replaceAll("green", "<b>green</b>"))',
  titleize: "titleize(text)",
  pluralize: "pluralize(2, text)",
};

/** Each is a call, and the piece that its input repeats. */
const ODD_INPUT = {
  "highlight, entities": ['highlight(text, "&")', "&amp; "],
  "highlight, many elements and terms": [
    'highlight(text, Array.from({ length: 300 }, (_, n) => "w" + n))',
    "<b>w1</b>",
  ],
  "highlight, many terms that all occur": [
    "highlight(text, Array.from({ length: 1000 }, (_, n) => String(n)))",
    Array.from({ length: 500 }, (_, n) => n * 2).join(" "),
  ],
  "highlight, only emoji": ['highlight(text, "🌳")', "🌳"],
  "excerpt, only accents": ['excerpt("a" + text, "a")', "\u0301"],
  "wordWrap, one word": ["wordWrap(text)", "я"],
  "wordWrap, only spaces": ['wordWrap("a" + text + "a")', " "],
  "simpleFormat, only line breaks": ['simpleFormat("a" + text + "a")', "\n "],
  "sanitize, unclosed elements": ["sanitize(text)", "<div><b>"],
  "sanitize, stray end tags": ["sanitize(text)", "<i></b>"],
  "sanitize, only <": ["sanitize(text)", "<"],
  "sanitize, a long URL": ['sanitize("<a href=" + text + ">")', "a"],
  "sanitize, a long style": ['sanitize("<p style=" + text + ">", { attributes: ["style"] })', "color:rgb(1;"],
  "stripLinks, many attributes": ['stripLinks("<p " + text + ">")', "a=1 "],
  "humanize, capitals": ["humanize(text)", "Я"],
  "titleize, underscores": ['titleize("a" + text + "a")', "_ "],
  numberWithDelimiter: ["numberWithDelimiter(text)", "1"],
  numberToCurrency: ["numberToCurrency(text)", "9"],
  "numberToCurrency, no number": ['numberToCurrency(text + "x")', "1"],
  "numberWithPrecision, zeros": [
    'numberWithPrecision("1." + text + "1", { stripInsignificantZeros: true })',
    "0",
  ],
  numberToHuman: ["numberToHuman(text)", "1"],
  numberToHumanSize: ["numberToHumanSize(text)", "1"],
  numberToPercentage: ["numberToPercentage(text)", "1"],
  numberToPhone: ["numberToPhone(text)", "1"],
};

/** Each is the row of a table, which has 100 rows at first. */
const ROWS = {
  "a region of text, read in each row": '<% contentFor("x", "a") %><%= yield("x") ? 1 : 0 %>',
  "a region of blocks, read in each row":
    '<% contentFor("x", () => { %><i><%= row %></i><% }) %><%= contentFor("x") ? 1 : 0 %>',
  "async rows, cached":
    "<%= cache([run, row], async () => { %><% await new Promise(setImmediate) %><%= row %><% }) %>",
};

const FACTORS = [1, 10, 100];
const USUAL_LENGTH = 2000;

const cases: { name: string; source: string; dataOf(factor: number): object }[] = [];
const repeated = (piece: string, factor: number): string =>
  piece.repeat(Math.ceil((USUAL_LENGTH * factor) / piece.length));
for (const [helper, call] of Object.entries(PROSE)) {
  for (const [script, sentence] of Object.entries(SENTENCES)) {
    const dataOf = (factor: number) => ({
      text: (script === "one quote" ? "’" : "") + repeated(sentence, factor),
    });
    cases.push({ name: `${helper}, ${script}`, source: `<%= ${call} %>`, dataOf });
  }
}
for (const [name, [call, piece]] of Object.entries(ODD_INPUT))
  cases.push({ name, source: `<%= ${call} %>`, dataOf: (factor) => ({ text: repeated(piece!, factor) }) });
for (const [name, row] of Object.entries(ROWS)) {
  const source = `<% for (let row = 0; row < rows; row++) { %>${row}<% } %>`;
  cases.push({ name, source, dataOf: (factor) => ({ rows: 100 * factor }) });
}

const folder = mkdtempSync(join(tmpdir(), "text-workload-"));
for (const [at, { source }] of cases.entries()) writeFileSync(join(folder, `case_${at}.html.erb`), source);
const views = await createViews({ views: folder, reload: false });
rmSync(folder, { recursive: true });

let run = 0;

/** The least CPU time of a few renders. A slow case runs twice. */
async function milliseconds(name: string, data: object): Promise<number> {
  const times: number[] = [];
  do {
    const start = process.cpuUsage();
    await views.render(name, { ...data, run: run++ });
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
  } while (times.length < (times.at(-1)! < 100 ? 7 : 2));
  return Math.min(...times);
}

const chosen = process.argv.slice(2);
console.log(
  "\nText of 2, 20 and 200 kB, or 100, 1,000 and 10,000 rows, in ms, and the growth of the last step",
);
for (const [at, { name, dataOf }] of cases.entries()) {
  if (chosen.length > 0 && !chosen.some((part) => name.includes(part))) continue;
  const times: number[] = [];
  for (const factor of FACTORS) times.push(await milliseconds(`case_${at}`, dataOf(factor)));
  const columns = times.map((time) => time.toFixed(2).padStart(10)).join("");
  console.log(`  ${name.padEnd(40)}${columns}${(times[2]! / times[1]!).toFixed(0).padStart(6)}×`);
}
