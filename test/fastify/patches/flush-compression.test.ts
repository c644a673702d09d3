import { pipeline, Transform } from "node:stream";
import { createGunzip, createGzip } from "node:zlib";
import compress from "@fastify/compress";
import { request } from "undici";
import { expect, test } from "vitest";
import { gate } from "../../support/project.ts";
import { serve } from "../../support/server.ts";
import { follow } from "../../support/stream.ts";

const files = {
  "layouts/application.html.erb": "the head of the page <%= yield %>",
  "views/page.html.erb": "<%= await data %>",
};

async function unzipped(onSend) {
  const data = gate();
  const { origin } = await serve(files, async (app) => {
    await app.register(compress);
    if (onSend) app.addHook("onSend", onSend);
    app.get("/", (_request, reply) => reply.render("page", { data: data.promise }, { stream: true }));
  });
  const response = request(origin, { headers: { "accept-encoding": "gzip" } });
  return { data, page: response.then(({ body }) => follow(body.pipe(createGunzip()))) };
}

const through =
  (...streams) =>
  async (_request, reply, body) => {
    reply.header("content-encoding", "gzip");
    return pipeline(body, ...streams.map((make) => make()), () => {});
  };

test.each([
  ["@fastify/compress", undefined],
  ["the app's own zlib stream", through(createGzip)],
])("the head passes %s while the page waits", async (_name, onSend) => {
  const { data, page } = await unzipped(onSend);
  await (await page).until("the head of the page");
  data.open("D");
  expect(await (await page).whole).toBe("the head of the page D");
});

test("the app's own Transform keeps its work", async () => {
  const shout = () =>
    new Transform({ transform: (chunk, _encoding, done) => done(null, String(chunk).toUpperCase()) });
  const { data, page } = await unzipped(through(shout, createGzip));
  data.open("d");
  expect(await (await page).whole).toBe("THE HEAD OF THE PAGE D");
});
