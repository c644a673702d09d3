import { writeFileSync } from "node:fs";
import { createXml } from "../dist/xml.js";
import { BY_HAND, OURS } from "./report.ts";

const [WIDTH, LABELS, BARS, ROW] = [720, 160, 470, 22];

/** Bars longer than this many times the shortest are cut, and say so. */
const LONGEST = 6;

/** Draws one group of bars for each race. */
export function writeChart(
  file: string,
  races: Readonly<Record<string, Readonly<Record<string, number>>>>,
): void {
  const all = Object.values(races).flatMap((times) => Object.values(times));
  const scale = BARS / (Math.min(...all) * LONGEST);
  const height = (all.length + 2 * Object.keys(races).length) * ROW;
  const xml = createXml({ indent: 1 });
  const frame = { xmlns: "http://www.w3.org/2000/svg", viewBox: `0 0 ${WIDTH} ${height}`, width: WIDTH };
  xml.svg({ ...frame, "font-family": "system-ui, sans-serif", "font-size": 13, fill: "#222" }, () => {
    xml.rect({ width: WIDTH, height, fill: "#fff" });
    let y = 0;
    for (const [title, times] of Object.entries(races)) {
      y += ROW;
      xml.text(`Page of 100 cards, ${title}: less is better`, { x: 8, y, "font-weight": 600 });
      for (const [name, time] of Object.entries(times).sort(([, a], [, b]) => a - b)) {
        y += ROW;
        const width = Math.round(Math.min(BARS, time * scale));
        const fill = name === OURS ? "#c2410c" : name === BY_HAND ? "#d6d3d1" : "#78716c";
        xml.text(name, { x: LABELS - 8, y, "text-anchor": "end" });
        xml.rect({ x: LABELS, y: y - 13, width, height: 16, fill });
        xml.text(`${width === BARS ? "… " : ""}${Math.round(time)} µs`, { x: LABELS + width + 6, y });
      }
      y += ROW;
    }
  });
  writeFileSync(file, xml.$target());
}
