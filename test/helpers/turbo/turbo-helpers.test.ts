import { expect, test } from "vitest";
import { viewsOf } from "../../support/project.ts";

class Post {
  id = 1;
}

async function print(code) {
  const views = await viewsOf({ "views/posts/_post.html.erb": "<p><%= post.id %></p>" });
  return views.renderInline(`<%= ${code} %><%= yield("head") %>`, { post: new Post() });
}

const stream = (attributes, html) =>
  `<turbo-stream ${attributes}>${html === undefined ? "" : `<template>${html}</template>`}</turbo-stream>`;

test.each([
  ["turboFrameTag(post, () => { %><b>x</b><% })", '<turbo-frame id="post_1"><b>x</b></turbo-frame>'],
  ['turboFrameTag(post, "edit")', '<turbo-frame id="edit_post_1"></turbo-frame>'],
  [
    'turboFrameTag(["a", 1], { src: "/a", target: "_top" })',
    '<turbo-frame id="a_1" src="/a" target="_top"></turbo-frame>',
  ],
  ['turboStream.append("a", "<")', stream('action="append" target="a"', "&lt;")],
  ['turboStream.prepend("a", post)', stream('action="prepend" target="a"', "<p>1</p>")],
  [
    'turboStream.before("a", async () => { %><b><%= await 1 %></b><% })',
    stream('action="before" target="a"', "<b>1</b>"),
  ],
  [`turboStream.afterAll('[a="b"]', 0)`, stream('action="after" targets="[a=&quot;b&quot;]"', "0")],
  [
    'turboStream.replace(post, { method: "morph" })',
    stream('action="replace" method="morph" target="post_1"', "<p>1</p>"),
  ],
  [
    'turboStream.update("a", { partial: "posts/post", object: post, method: "morph" })',
    stream('action="update" method="morph" target="a"', "<p>1</p>"),
  ],
  ['turboStream.update(post, "")', stream('action="update" target="post_1"', "")],
  ["turboStream.remove(post)", stream('action="remove" target="post_1"')],
  ['turboStream.removeAll(".a")', stream('action="remove" targets=".a"')],
  [
    'turboStream.refresh({ requestId: "r", scroll: "preserve" })',
    stream('action="refresh" request-id="r" scroll="preserve"'),
  ],
  ["turboExemptsPageFromCache()", '<meta name="turbo-cache-control" content="no-cache" />'],
  ["turboExemptsPageFromPreviewTag()", '<meta name="turbo-cache-control" content="no-preview" />'],
  ["turboPageRequiresReload()", '<meta name="turbo-visit-control" content="reload" />'],
  [
    'turboRefreshesWith({ method: "morph" })',
    '<meta name="turbo-refresh-method" content="morph" /><meta name="turbo-refresh-scroll" content="reset" />',
  ],
])("%s", async (code, expected) => {
  expect(await print(code)).toBe(expected);
});

test.each([
  ["turboFrameTag(undefined)", "needs an id or a record"],
  ['turboStream.append("a", "x", { method: "morph" })', "Only replace and update"],
  ['turboStream.update("a", "posts/post", { post })', "write { partial, locals }"],
  ['turboRefreshesWith({ scroll: "keep" })', 'must be "reset" or "preserve"'],
])("%s is refused", async (code, message) => {
  await expect(print(code)).rejects.toThrow(message);
});
