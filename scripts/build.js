// Compiles src/ to dist/, or to the folder given.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";

const outDir = process.argv[2] ?? "dist";
rmSync(outDir, { recursive: true, force: true });
const args = ["node_modules/typescript/bin/tsc", "--project", "tsconfig.build.json", "--outDir", outDir];
process.exit(spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1);
