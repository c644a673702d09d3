import { expect, test } from "vitest";
import { install, TSCONFIG } from "../cli/installed.ts";

/** A content mapper that makes each file a module which exports a number. */
const MAPPER = String.raw`
  const answers = {
    initialize: { positionEncoding: "utf-16", diagnosticSource: "gauge" },
    openProject: {},
    transform: { text: "export const level: number = 1;", extension: ".ts" },
  };
  let pending = Buffer.alloc(0);
  process.stdin.on("data", (data) => {
    pending = Buffer.concat([pending, data]);
    while (pending.includes("\r\n\r\n")) {
      const start = pending.indexOf("\r\n\r\n") + 4;
      const end = start + Number(/\d+/.exec(pending.toString()));
      if (end > pending.length) break;
      const { id, method } = JSON.parse(pending.subarray(start, end));
      pending = pending.subarray(end);
      const body = JSON.stringify({ jsonrpc: "2.0", id, result: answers[method] ?? null });
      process.stdout.write("Content-Length: " + body.length + "\r\n\r\n" + body);
    }
  });`;

test("the check runs a project's content mappers only when it is allowed to", async () => {
  const contentMapper = { exec: [process.execPath, "main.cjs"], extensions: [".gauge"] };
  const app = install({
    "tsconfig.json": JSON.stringify({
      compilerOptions: TSCONFIG,
      contentMappers: [{ package: "gauges", extensions: [".gauge"] }],
    }),
    "node_modules/gauges/package.json": JSON.stringify({
      name: "gauges",
      version: "1.0.0",
      typescript: { contentMapper },
    }),
    "node_modules/gauges/main.cjs": MAPPER,
    "app/fuel.gauge": "full",
    "views/a.html.erb": '<% import { level } from "../app/fuel.gauge" %><%= level.toFxied() %>',
  });
  expect(await app.run("check")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--run-external-code"),
  });
  const allowed = await app.run("check", "--run-external-code");
  expect(allowed).toMatchObject({ code: 1, stdout: expect.stringMatching(/toFxied.*'number'/) });
});
