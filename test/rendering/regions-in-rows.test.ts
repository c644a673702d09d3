import { expect, test } from "vitest";
import { renderErb, sleep } from "../support/project.ts";

const ROW =
  '<% await sleep(row.before); if (row.text !== undefined) contentFor("r", row.text, { flush: row.flush }) %>' +
  '<% await sleep(row.after) %><%= hasContentFor("r") %>:<%= yield("r") %>;';

const renderRows = (row, rows) =>
  renderErb(
    '<%= render({ partial: "row", collection: rows }) %>',
    { rows, sleep },
    { "views/posts/_row.html.erb": row },
  );

/** What the rows would print if none of them waited. */
function inOrder(rows) {
  let region = "";
  let page = "";
  for (const { text, flush } of rows) {
    if (text !== undefined) region = flush ? text : region + text;
    page += `${region.trim() !== ""}:${region};`;
  }
  return page;
}

test.each([1, 2, 3])(
  "rows that finish in any order read a region as if none had waited (seed %i)",
  async (seed) => {
    let state = seed;
    const pick = (choices) => {
      state = (state * 48_271) % 2_147_483_647;
      return choices[state % choices.length];
    };
    const rows = Array.from({ length: 40 }, (_, index) => ({
      text: pick([undefined, " ", " ", `${index},`]),
      flush: pick([true, false, false]),
      before: pick([0, 2, 5]),
      after: pick([0, 2, 5]),
    }));
    expect(await renderRows(ROW, rows)).toBe(inOrder(rows));
  },
);

test.each([
  ["sync", ""],
  ["async", "<% await row.ready %>"],
])("%s rows that ask about a region do not look at every earlier write again", async (_kind, start) => {
  let looks = 0;
  const row = { toString: () => `look ${looks++}` };
  const rows = Array(300).fill(row);
  const page = await renderRows(`${start}<% contentFor("r", row) %><%= hasContentFor("r") %>`, rows);
  expect(page).toBe("true".repeat(300));
  expect(looks).toBeLessThan(300 * 4);
});

test("an array that was blank counts once it has been filled", async () => {
  const source =
    '<% const list = []; contentFor("r", list) %><%= hasContentFor("r") %> <% list.push("a") %><%= hasContentFor("r") %>';
  expect(await renderErb(source)).toBe("false true");
});
