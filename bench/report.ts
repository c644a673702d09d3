export const OURS = "fastify-action-view";
export const BY_HAND = "by hand (the limit)";

/** Prints each contender's time, and our ratio to the fastest peer. */
export function reportRace(title: string, times: Readonly<Record<string, number>>, goal?: number): void {
  const peers = Object.entries(times).filter(([name]) => !name.startsWith(OURS) && name !== BY_HAND);
  const fastest = Math.min(...peers.map(([, time]) => time));
  console.log(`\n${title}`);
  for (const [name, time] of Object.entries(times).sort(([, a], [, b]) => a - b)) {
    const ratio = peers.length > 0 ? (time / fastest).toFixed(3).padStart(8) : "";
    const verdict = name === OURS && goal ? `  ${verdictOf(time / fastest <= goal, `at most ${goal}`)}` : "";
    console.log(`  ${name.padEnd(38)}${time.toFixed(1).padStart(10)} µs${ratio}${verdict}`);
  }
}

export function verdictOf(met: boolean, goal: string): string {
  return `(goal: ${goal}; ${met ? "met" : "MISSED"})`;
}
