import { pageData } from "../data.ts";
import { views } from "../page/contenders.ts";
import { race } from "../race.ts";

console.log("\nTen times the cards, through views.stream");
const sizes = [100, 1000, 10_000, 100_000];
const contenders = sizes.map((cards) => {
  const data = pageData(cards, "ASCII");
  const drain = async (): Promise<Buffer[]> => {
    for await (const _chunk of views.stream("posts/index", data));
    return [];
  };
  return [cards, drain];
});
const times = await race(Object.fromEntries(contenders), String);
for (const cards of sizes) {
  const growth =
    cards === sizes[0] ? "" : `, ${(times[cards]! / times[cards / 10]!).toFixed(1)} times the last`;
  console.log(`  ${String(cards).padStart(7)} cards: ${(times[cards]! / 1000).toFixed(2)} ms${growth}`);
}
