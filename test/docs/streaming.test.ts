import { expect, test } from "vitest";
import { runExample, testTemplates } from "../support/docs.ts";

testTemplates("docs/streaming.md", {
  assigns: { post: { title: "Hello" }, comments: Promise.resolve([1, 2]) },
});

test("the route streams its page, with the deferred section last", async () => {
  const { app } = await runExample("docs/streaming.md", "stream: true");
  const { headers, body } = await app.inject("/post");
  expect(headers["content-length"]).toBeUndefined();
  expect(body).toMatch(/^<h1>Hello<\/h1>.*Loading….*<template .*2 comments/s);
});
