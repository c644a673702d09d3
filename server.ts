import { buildApp } from "./app/app.ts";

const app = await buildApp({ logger: { level: "warn" } });
const address = await app.listen({
  port: Number(process.env.PORT || 3000),
  host: process.env.HOST || "127.0.0.1",
});
console.log(`The blog is at ${address}`);

for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => app.close());
