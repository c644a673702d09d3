import { canonicalHtml } from "../canonical.ts";
import { writeChart } from "../chart.ts";
import { ALPHABETS, pageData } from "../data.ts";
import { kilobytes, othersFor, views } from "../page/contenders.ts";
import { race } from "../race.ts";
import { OURS, reportRace } from "../report.ts";

const results: Record<string, Record<string, number>> = {};
for (const alphabet of ALPHABETS) {
  const data = pageData(100, alphabet);
  const ours = async () => [Buffer.from(await views.render("posts/index", data))];
  results[alphabet] = await race({ [OURS]: ours, ...othersFor(data) }, canonicalHtml);
  reportRace(
    `Page of 100 cards through views.render, ${alphabet}, ${kilobytes(data)} kB`,
    results[alphabet],
    0.8,
  );
}
if (process.env.CHART) writeChart(process.env.CHART, results);
