import { onTestFinished } from "vitest";
import { buildApp } from "../../app/app.ts";
import { listen } from "../support/server.ts";

export async function startBlog() {
  const app = await buildApp({ forceCloseConnections: true });
  onTestFinished(() => app.close());
  return { app, ...(await listen(app)) };
}
