import { canonicalHtml } from "./canonical.ts";
import { load } from "./load.ts";
import { median } from "./race.ts";
import { verdictOf } from "./report.ts";
import type { ServerProcess } from "./server-process.ts";

const ROUNDS = 41;
const ROUND_MS = 100;
const WARM_UP_MS = 1000;

interface Result {
  readonly name: string;
  /** Requests a second. */
  readonly rate: number;
  /** The microseconds of processor time that the server spends on a request, in its own code and in the kernel. */
  readonly cpu: number;
}

/** Checks that all servers send the same document, loads them in turn, and stops them. Gives the medians. */
export async function raceServers(
  servers: Readonly<Record<string, ServerProcess>>,
  path = "/",
): Promise<Result[]> {
  const entries = Object.entries(servers).map(([name, server]) => ({ name, server, rounds: [] as Result[] }));
  const documents = new Set<string>();
  for (const { server } of entries) {
    documents.add(canonicalHtml(await (await fetch(`http://127.0.0.1:${server.port}${path}`)).text()));
    await load(server.port, WARM_UP_MS, path);
  }
  if (documents.size > 1) throw new Error("The servers print different documents.");

  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, server, rounds } of entries) {
      const before = await server.ask();
      const { rate, requests } = await load(server.port, ROUND_MS, path);
      rounds.push({ name, rate, cpu: ((await server.ask()).cpu - before.cpu) / requests });
    }
  }
  for (const { server } of entries) server.stop();
  return entries.map(({ name, rounds }) => ({
    name,
    rate: median(rounds.map(({ rate }) => rate)),
    cpu: median(rounds.map(({ cpu }) => cpu)),
  }));
}

/** Prints each server's rate, and the ratio of the first one's to it. The goal is for the ratio to the second. */
export function reportServers(title: string, results: readonly Result[], goal?: number): void {
  console.log(`\n${title}`);
  const ours = results[0]!;
  for (const [at, { name, rate, cpu }] of results.entries()) {
    const figures = `${rate.toFixed(0).padStart(7)} requests/s${cpu.toFixed(1).padStart(9)} µs of CPU`;
    const ratios = `  we serve ${(ours.rate / rate).toFixed(2)} times that, ${(cpu / ours.cpu).toFixed(2)} by CPU`;
    const verdict = at === 1 && goal ? ` ${verdictOf(ours.rate / rate >= goal, `at least ${goal}`)}` : "";
    console.log(`  ${name.padEnd(24)}${figures}${at > 0 ? ratios : ""}${verdict}`);
  }
}
