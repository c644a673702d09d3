import Fastify from "fastify";
import { Controller } from "fastify-action-view";
import { describe, expect, test } from "vitest";
import { errorStageOf, hasErrorHandlerLeft } from "../../../src/fastify/patches/error-stage.ts";
import { sleep } from "../../support/project.ts";
import { serve } from "../../support/server.ts";

const files = {
  "views/page.html.erb": "<%= await word %>",
  "views/pages/show.html.erb": "own page",
  "views/pages/missing.html.erb": "missing",
  "views/broken.html.erb": "<%= secretSource %>",
};

test("error-stage: it changes with each error handler, and knows the last", async () => {
  const app = Fastify();
  const seen = [];
  const note = (reply) => seen.push([errorStageOf(reply), hasErrorHandlerLeft(reply)]);
  app.setErrorHandler((error, _request, reply) => {
    note(reply);
    throw error;
  });
  app.addHook("onSend", async (_request, reply) => void note(reply));
  app.get("/", (_request, reply) => {
    note(reply);
    throw new Error("failed");
  });
  await app.inject("/");
  expect(new Set(seen.map(([stage]) => stage)).size).toBe(3);
  expect(seen.map(([, left]) => left)).toEqual([true, true, false]);
});

describe("ignore-implicit-send", () => {
  test("an async handler need not return the reply, and hooks see only the page", async () => {
    const payloads = [];
    const { fetchText } = await serve(files, (app) => {
      app.addHook("onSend", async (_request, _reply, payload) => void payloads.push(String(payload)));
      app.get("/", async (_request, reply) => void reply.render("page", { word: sleep(5, "late") }));
    });
    expect((await fetchText("/")).body).toBe("late");
    expect(payloads).toEqual(["late"]);
  });

  test("an error handler's empty answer passes", async () => {
    const { fetchText } = await serve(files, (app) => {
      app.addHook("onSend", async (_request, reply) => {
        if (reply.statusCode === 200) throw new Error("failed");
      });
      app.setErrorHandler(async (_error, _request, reply) => void reply.code(502));
      app.get("/", (_request, reply) => reply.render("page", { word: "a" }));
    });
    expect(await fetchText("/")).toMatchObject({ status: 502, body: "" });
  });

  test("a page that is sent at once leaves the reply's methods alone", async () => {
    let own = [];
    const setUp = (app) =>
      app.get("/", (_request, reply) => {
        own = Object.keys(reply.render("pages/show")).filter((key) => typeof reply[key] === "function");
      });
    const { fetchText } = await serve(files, setUp, { reload: false });
    expect((await fetchText("/")).body).toBe("own page");
    expect(own).toEqual([]);
  });
});

describe("watch-answer", () => {
  class PagesController extends Controller {
    missing() {}
    show() {
      const { reply } = this;
      if (this.params.by === "send") reply.send("sent");
      if (this.params.by === "notFound") reply.callNotFound();
      if (this.params.by === "badHeader") reply.redirect("/Łódź");
    }
  }

  const start = (onSend) =>
    serve(files, (app) => {
      if (onSend) app.addHook("onSend", onSend);
      const preHandler = async (_request, reply) => void reply.code(await sleep(5, 404));
      app.setNotFoundHandler({ preHandler }, PagesController.action("missing"));
      app.get("/", PagesController.action("show"));
      const renderEarly = async (_request, reply) => void reply.render("page", { word: sleep(20, "hook") });
      app.get("/early", { preHandler: renderEarly }, PagesController.action("show"));
    });

  test.each([
    ["/?by=send", 200, "sent"],
    ["/?by=notFound", 404, "missing"],
    ["/early", 200, "hook"],
  ])("%s has answered, so the action's own page stays unsent", async (path, status, body) => {
    const { fetchText, logs } = await start(() => sleep(5));
    expect(await fetchText(path)).toMatchObject({ status, body });
    expect(logs).toEqual([]);
  });

  test("a send that throws is no answer", async () => {
    expect((await (await start()).fetchText("/?by=badHeader")).status).toBe(500);
  });
});

test("mask-error: the error handler gets the real error, and cannot pass it to the client", async () => {
  const messages = [];
  const { fetchText } = await serve(files, (app) => {
    app.get("/", (_request, reply) => reply.render("broken"));
    const errorHandler = (error, _request, reply) => {
      messages.push(error.message);
      reply.send(error);
    };
    app.get("/passed", { errorHandler }, (_request, reply) => reply.render("broken"));
    app.get("/hook", { onSend: (_request, reply) => reply.renderToString("broken") }, () => "fine");
  });
  for (const path of ["/", "/passed", "/hook"])
    expect(JSON.parse((await fetchText(path)).body).message).toBe("The page could not be rendered.");
  expect(messages).toEqual([expect.stringContaining("secretSource")]);
});
