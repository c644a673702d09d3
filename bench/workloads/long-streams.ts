import { reportMemory } from "../slow-client.ts";

await reportMemory(10_000_000);
