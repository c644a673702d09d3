#!/usr/bin/env node
import { run } from "./run.ts";

const code = await run(process.argv.slice(2));
// A loaded app may hold timers and connections, so the process must exit itself. Output is flushed first, or
// a pipe would lose it.
const flushed = [process.stdout, process.stderr].map(
  (stream) => new Promise((done) => stream.write("", done)),
);
await Promise.all(flushed);
process.exit(code);
