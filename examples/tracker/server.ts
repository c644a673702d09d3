import { buildApp } from "./app/app.ts";

const app = await buildApp();
const address = await app.listen({
  port: Number(process.env.PORT ?? 3000),
  host: process.env.HOST ?? "127.0.0.1",
});
console.log(`The tracker is at ${address}`);
