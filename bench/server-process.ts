import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

export interface ServerProcess {
  readonly port: number;
  /** Sends a message, and gives the server's resident and peak memory in MB, and its processor time in µs. */
  ask(message?: object): Promise<{ rss: number; peak: number; cpu: number }>;
  stop(): void;
}

/** Starts one of the apps under plain Node, on loopback. */
export async function startServer(app: string, ...args: string[]): Promise<ServerProcess> {
  const child = fork(join(import.meta.dirname, "apps", app), args, { execArgv: [] });
  const [port] = await once(child, "message");
  return {
    port,
    async ask(message = {}) {
      child.send(message);
      return (await once(child, "message"))[0];
    },
    stop: () => child.disconnect(),
  };
}
