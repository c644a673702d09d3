#!/usr/bin/env node
import { run } from "./run.ts";

const code = await run(process.argv.slice(2));
// An app that was loaded may hold timers and connections. The writes are awaited for the sake of pipes.
const flushed = [process.stdout, process.stderr].map(
  (stream) => new Promise((done) => stream.write("", done)),
);
await Promise.all(flushed);
process.exit(code);
