import { canonicalHtml } from "../canonical.ts";
import { ALPHABETS, pageData } from "../data.ts";
import { load } from "../load.ts";
import { median } from "../race.ts";
import { verdictOf } from "../report.ts";
import { startServer } from "../server-process.ts";

const ROUNDS = 7;

for (const cards of [100, 2000]) {
  for (const alphabet of ALPHABETS) {
    const servers = await Promise.all(
      ["ours", "pug", "eta"].map((engine) => startServer("page-server.js", engine)),
    );
    const documents = new Set<string>();
    for (const { ask, port } of servers) {
      await ask({ data: pageData(cards, alphabet) });
      documents.add(canonicalHtml(await (await fetch(`http://127.0.0.1:${port}/`)).text()));
      await load(port, 1000);
    }
    if (documents.size > 1) throw new Error("The servers print different documents.");

    const rates = servers.map((): number[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [at, { port }] of servers.entries()) rates[at]!.push(await load(port, 500));
    }
    for (const server of servers) server.stop();

    const [ours = 0, pug = 0, eta = 0] = rates.map(median);
    const line = (name: string, rate: number, goal?: number): void => {
      const verdict = goal && cards === 100 ? ` ${verdictOf(ours / rate > goal, `over ${goal}`)}` : "";
      const ratio = goal ? `  we serve ${(ours / rate).toFixed(2)} times that${verdict}` : "";
      console.log(`  ${name.padEnd(26)}${rate.toFixed(0).padStart(7)} requests/s${ratio}`);
    };
    console.log(`\nPage of ${cards} cards over HTTP, ${alphabet}`);
    line("reply.render", ours);
    line("@fastify/view with Pug", pug, 1);
    line("@fastify/view with Eta", eta, 1.5);
  }
}
