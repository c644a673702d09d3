import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "undici";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../support/built-package.ts";

test.each(["development", "production"])(
  "server.ts serves on loopback in %s, and stops when asked",
  async (NODE_ENV) => {
    const server = spawn(process.execPath, ["--import", "tsx", "server.ts"], {
      cwd: ROOT,
      env: { ...process.env, NODE_ENV, PORT: "0" },
    });
    onTestFinished(() => server.kill("SIGKILL"));
    const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stdout, "data"));
    const statusOf = async (path) =>
      (
        await request(origin + path, { reset: true }).then(
          async (response) => (await response.body.dump()) ?? response,
        )
      ).statusCode;
    expect([await statusOf("/"), await statusOf("/_views")]).toEqual([
      200,
      NODE_ENV === "production" ? 404 : 200,
    ]);
    server.kill("SIGTERM");
    expect(await once(server, "exit")).toEqual([0, null]);
  },
);
