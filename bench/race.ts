/** Renders through to UTF-8 bytes, so that a string that was never flattened cannot win. */
export type Contender = () => Buffer[] | Promise<Buffer[]>;

const ROUNDS = 41;
const ROUND_MS = 25;
const WARM_UP_MS = 500;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;
}

async function microsecondsPerRun(contender: Contender, duration: number): Promise<number> {
  const start = performance.now();
  let runs = 0;
  do {
    const result = contender();
    if (result instanceof Promise) await result;
    runs++;
  } while (performance.now() - start < duration);
  return ((performance.now() - start) * 1000) / runs;
}

/**
 * Checks that all contenders print the same document, then runs them in turn, round after round,
 * each round starting with another. Gives the median microseconds of each.
 */
export async function race(
  contenders: Readonly<Record<string, Contender>>,
  canonical: (document: string) => string,
): Promise<Record<string, number>> {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, times: [] as number[] }));
  let expected: string | undefined;
  for (const { name, run } of entries) {
    const document = canonical(Buffer.concat(await run()).toString());
    expected ??= document;
    if (document !== expected) throw new Error(`${name} prints another document than ${entries[0]!.name}.`);
    await microsecondsPerRun(run, WARM_UP_MS);
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { run, times } = entries[(round + turn) % entries.length]!;
      times.push(await microsecondsPerRun(run, ROUND_MS));
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}
