import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { CURSOR, startEditor } from "../../test/tools/lsp/editor.ts";
import { CLI, writeLargeApp } from "../large-app.ts";
import { median } from "../race.ts";
import { verdictOf } from "../report.ts";

const PAGE = "views/things50/show.html.erb";
const ROUNDS = 15;

async function timeOf(work: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

console.log("\naction-view lsp on 500 templates, from a change of the text to the answer");
for (const [version, installed] of [
  ["7", "typescript"],
  ["5.9", "typescript-5"],
]) {
  const dir = writeLargeApp({}, installed);
  const page = readFileSync(join(dir, PAGE), "utf8");
  const editor = await startEditor(CLI, dir);
  let edits = 0;
  // Each text has code of its own, so that TypeScript cannot reuse an answer.
  const edited = (code: string): string => `${page}<%= ${edits++} %><%= ${code} %>`;
  const complete = (code: string, name: string) => async (): Promise<void> => {
    const { items } = await editor.ask("completion", PAGE, edited(code + CURSOR));
    if (!items.some(({ label }: { label: string }) => label === name))
      throw new Error(`${name} is not offered.`);
  };
  const diagnose = async (): Promise<void> => {
    editor.type(PAGE, edited("post.titel"));
    const problems: { message: string }[] = await editor.diagnostics(PAGE);
    if (!problems.some(({ message }) => message.includes("titel")))
      throw new Error("The typo is not reported.");
  };

  console.log(
    `  TypeScript ${version}: first diagnostics in ${((await timeOf(diagnose)) / 1000).toFixed(1)} s`,
  );
  for (const [title, work, goal] of [
    ["completion of a member", complete("post.", "title"), 100],
    ["completion of a helper", complete("lin", "linkTo"), 100],
    ["completion of a partial", complete('render("', "form"), 100],
    ["diagnostics", diagnose, 300],
  ] as const) {
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      times.push(await timeOf(work));
      await editor.diagnostics(PAGE);
    }
    const verdict = version === "7" ? ` ${verdictOf(median(times) < goal, `under ${goal}`)}` : "";
    console.log(`    ${title}: ${median(times).toFixed(0)} ms${verdict}`);
  }
  await editor.stop();
  rmSync(dir, { recursive: true });
}
