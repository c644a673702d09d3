import { exec, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "vitest";
import { codeBlocksIn } from "../support/docs.ts";
import { writeFiles } from "../support/project.ts";

const STARTS_SERVER = /\bserver\.[jt]s$/;

/** The numbered sections of a tutorial, each with its `title`, its `text` and its code `blocks`. */
export function stepsIn(markdown) {
  return markdown.split(/^## /m).flatMap((text) => {
    const title = /^\d+\. (.*)/.exec(text)?.[1];
    return title ? { title, text: text.replace(/\s+/g, " "), blocks: codeBlocksIn(text) } : [];
  });
}

/** A reader's shell has nothing of the test run, and none of this project's programs on its path. */
function readerEnvironment() {
  const kept = Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_ENV|BASE_URL|VITEST.*|npm_(package|lifecycle)_.*|npm_config_local_prefix)$/.test(name),
  );
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
  return {
    ...Object.fromEntries(kept),
    PATH: [dirname(process.execPath), ...path].join(delimiter),
    PORT: "0",
    NO_COLOR: "1",
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_prefer_offline: "true",
  };
}

/** Does in a folder what the code blocks of a tutorial say. Only the port and the package's source differ. */
export class Reader {
  /** The address that the running server has printed. */
  origin;
  /** All that the servers have printed besides their addresses. */
  log = "";
  #server;

  constructor(dir, tarball) {
    this.dir = dir;
    this.tarball = tarball;
  }

  /** Follows the blocks in order, and gives the `status` and the `output` of each command that has ended. */
  async follow(blocks) {
    const results = [];
    for (const { lang, code, file } of blocks) {
      if (file) writeFiles(this.dir, { [file]: code });
      else if (lang === "diff") this.#edit(code);
      else if (lang === "console") results.push(await this.#compare(code));
      else if (lang === "sh") results.push(...(await this.#runAll(code.trim().split("\n"))));
      else throw new Error(`A reader would not know what to do with this block:\n${code}`);
    }
    return results;
  }

  run(command) {
    const packed = command.replace(/(?<=^npm install .*)fastify-action-view/, `"${this.tarball}"`);
    return new Promise((resolve) => {
      exec(packed, { cwd: this.dir, env: readerEnvironment() }, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, output: stdout + stderr }),
      );
    });
  }

  async stop() {
    const server = this.#server;
    this.#server = undefined;
    if (!server || server.exitCode !== null) return;
    // The shell, npx and tsx each start a process, so the whole group gets the signal, as with Ctrl+C.
    process.kill(-server.pid, "SIGINT");
    await once(server, "close");
  }

  #edit(diff) {
    for (const [, file, body] of diff.matchAll(/^@@ (\S+) @@\n((?:[ +-].*\n)+)/gm)) {
      const before = body.replace(/^\+.*\n/gm, "").replace(/^./gm, "");
      const after = body.replace(/^-.*\n/gm, "").replace(/^./gm, "");
      const parts = readFileSync(join(this.dir, file), "utf8").split(before);
      expect(parts, `${file} must have these lines once:\n${before}`).toHaveLength(2);
      writeFiles(this.dir, { [file]: parts.join(after) });
    }
  }

  async #compare(session) {
    const [, command, shown] = /^\$ (.*?)\n(.*)/s.exec(session);
    const result = await this.run(command);
    expect(result.output).toContain(shown);
    return result;
  }

  async #runAll(commands) {
    const results = [];
    for (const command of commands) {
      if (STARTS_SERVER.test(command)) await this.#start(command);
      else {
        results.push(await this.run(command));
        expect(results.at(-1).status, `${command}\n${results.at(-1).output}`).toBe(0);
      }
    }
    return results;
  }

  async #start(command) {
    await this.stop();
    const server = spawn(command, { cwd: this.dir, env: readerEnvironment(), shell: true, detached: true });
    this.#server = server;
    this.origin = await new Promise((resolve, reject) => {
      const read = (chunk) => {
        const [line = "", address] = /Listening at (\S+)\n/.exec(chunk) ?? [];
        this.log += String(chunk).replace(line, "");
        if (address) resolve(address);
      };
      server.stdout.on("data", read);
      server.stderr.on("data", read);
      server.on("close", () => reject(new Error(`${command} stopped:\n${this.log}`)));
    });
  }
}
