// One of the app processes of redis.services.test.ts. Its arguments are its name, its views and a Redis URL.
import KeyvRedis from "@keyv/redis";
import Fastify from "fastify";
import actionView from "fastify-action-view";
import Keyv from "keyv";

const [name, views, url] = process.argv.slice(2);
const adapter = new KeyvRedis(url);
await adapter.getClient();

const errors = [];
const app = Fastify();
await app.register(actionView, {
  views,
  cache: { store: new Keyv(adapter), timeout: 1000 },
  onError: (error) => errors.push(error.message),
});
app.get("/errors", () => errors);
app.get("/:items", (request, reply) => reply.render("list", { name, items: [...request.params.items] }));

process.on("disconnect", () => process.exit());
process.send(await app.listen({ port: 0, host: "127.0.0.1" }));
