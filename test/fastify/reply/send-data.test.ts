import { Readable } from "node:stream";
import { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { serve } from "../../support/server.ts";

const FILES = { "views/.keep": "" };

class FilesController extends Controller {
  create() {
    this.sendData(Readable.from(["a", "b"]), this.request.body);
  }
}

async function sender() {
  const { app } = await serve(FILES, (app) => {
    app.post("/controller", FilesController.action("create"));
    app.post("/plain", ({ body }, reply) => reply.sendData("ab", body));
  });
  return (url, payload) => app.inject({ url, method: "POST", payload });
}

test("any file name makes one well-formed header", async () => {
  const send = await sender();
  const names = {
    "a b.csv": 'filename="a b.csv"',
    "Résumé (1).csv": `filename="Resume (1).csv"; filename*=UTF-8''R%C3%A9sum%C3%A9%20%281%29.csv`,
    '報"%.csv': `filename="___.csv"; filename*=UTF-8''%E5%A0%B1%22%25.csv`,
    "../a\\b\r\n\u202e.csv": 'filename=".._a_b___.csv"',
    "\ud800.csv": `filename="_.csv"; filename*=UTF-8''%EF%BF%BD.csv`,
  };
  for (const url of ["/controller", "/plain"]) {
    for (const [filename, parameters] of Object.entries(names)) {
      expect(await send(url, { filename })).toMatchObject({
        body: "ab",
        headers: {
          "content-disposition": `attachment; ${parameters}`,
          "content-type": "text/csv; charset=utf-8",
        },
      });
    }
  }
});

test("the type follows from the option or the name, and a guessed page cannot run script", async () => {
  const send = await sender();
  const headersOf = async (options) => (await send("/plain", options)).headers;
  expect((await headersOf({ filename: "a.PDF" }))["content-type"]).toBe("application/pdf");
  expect((await headersOf({ filename: "a.csv", type: "png" }))["content-type"]).toBe("image/png");
  expect((await headersOf({}))["content-type"]).toBe("application/octet-stream");
  expect((await headersOf({ filename: "a.svg", disposition: "inline" }))["content-security-policy"]).toBe(
    "sandbox",
  );
  for (const options of [{ type: "nope" }, { fileName: "a" }, { disposition: "x" }])
    expect((await send("/controller", options)).statusCode).toBe(500);
});

test("an app's own decorator of the same name wins", async () => {
  const { fetchText } = await serve(FILES, (app) => {
    app.decorateReply("sendData", function (data) {
      return this.send({ data });
    });
    app.get("/", (_request, reply) => reply.sendData(1));
  });
  expect((await fetchText("/")).body).toBe('{"data":1}');
});
