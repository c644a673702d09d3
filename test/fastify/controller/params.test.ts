import formbody from "@fastify/formbody";
import { Controller } from "fastify-action-view";
import { expect, test } from "vitest";
import { z } from "zod";
import { serve } from "../../support/server.ts";

class EchoController extends Controller {}
for (const action of ["index", "create", "update"]) {
  EchoController.prototype[action] = function () {
    this.renderJson(this.params);
  };
}

const integer = { type: "integer" };
const object = (properties, more) => ({ type: "object", properties, ...more });
const listing = object({ page: integer, tags: { type: "array", items: integer } });

/** Gives the `params` of a request, or its status if it is refused. A body that is a string is a form. */
async function start(routeOptions) {
  const { app } = await serve({}, (app) => {
    app.addSchema({ $id: "shared", definitions: { listing } });
    app.resources("posts", EchoController, { routeOptions });
  });
  return async (url, body, method = body === undefined ? "GET" : "POST") => {
    const headers = typeof body === "string" ? { "content-type": "application/x-www-form-urlencoded" } : {};
    const response = await app.inject({ method, url, body, headers });
    return response.statusCode === 200 ? response.json() : response.statusCode;
  };
}

test.each([
  ["plainly", { querystring: listing }],
  ["as query", { query: listing }],
  ["in a branch", { querystring: { type: "object", allOf: [listing] } }],
  ["by reference", { querystring: { $ref: "shared#/definitions/listing" } }],
])("a name that the query's schema lists %s holds only what that passes", async (_name, schema) => {
  const send = await start({ schema });
  expect(await send("/posts?page=2&tags[]=1&tags[]=2&q[a]=b")).toEqual({
    page: 2,
    tags: [1, 2],
    q: { a: "b" },
  });
  for (const query of ["page[a]=x", "tags[]=x", "page%5Ba%5D=x", "tags[][a]=1", "page=1&page[a]=x"])
    expect(await send(`/posts?${query}`)).toBe(400);
  expect(await send("/posts?page=2", "page=x&title=Hi")).toEqual({ page: 2, title: "Hi" });
  expect(await send("/posts", { page: { a: "x" }, tags: ["x"] })).toEqual({});
  expect(await send("/posts?page=2", "page=3")).toEqual({ page: 3 });
});

test("a default gives way to a list that was sent", async () => {
  const tags = { type: "array", items: integer, default: [] };
  const send = await start({ schema: { querystring: object({ tags }) } });
  expect(await send("/posts?tags[]=1")).toEqual({ tags: [1] });
});

test("names with brackets and patterns of names are guarded too", async () => {
  const names = { "filter[min]": integer, "ids[]": { type: "array", items: integer } };
  const send = await start({
    schema: { querystring: object(names, { patternProperties: { "^n\\d$": integer } }) },
  });
  expect(await send("/posts?filter[min]=1&filter[text]=a&ids[]=2&n1=3")).toEqual({
    filter: { min: 1, text: "a" },
    ids: [2],
    n1: 3,
  });
  for (const query of ["filter[min][a]=x", "filter=x", "ids=x", "ids[0]=x", "n1[a]=x"])
    expect([query, await send(`/posts?${query}`)]).toEqual([query, {}]);
  expect(await send("/posts", "filter[min]=x&n1=x")).toEqual({});
});

test.each([
  ["one schema", listing],
  ["a schema for each type", { content: { "application/json": { schema: listing } } }],
])("the query cannot fill a name that the body checks with %s", async (_name, body) => {
  const send = await start({ schema: { body } });
  expect(await send("/posts?page=x&tags[a]=x&q=1", { title: "Hi" })).toEqual({ q: "1", title: "Hi" });
  expect(await send("/posts?page=2", { title: "Hi" })).toEqual({ page: 2, title: "Hi" });
});

test("nothing replaces a parameter of the path, or stands in for one", async () => {
  const params = object({ id: integer }, { additionalProperties: false });
  const send = await start({ schema: { params } });
  expect(await send("/posts/1.json?id=2&format=x", "id=3", "PUT")).toEqual({ id: 1 });
  expect(await send("/posts?id=x")).toEqual({});
});

test("a schema that lists no names changes nothing", async () => {
  const send = await start({ schema: { querystring: { type: "object" }, body: { type: "object" } } });
  expect(await send("/posts?a=1&b[c]=2", "a=2")).toEqual({ a: "2", b: { c: "2" } });
});

test("the schemas of a library and async ones guard their names", async () => {
  const validatorCompiler =
    ({ schema }) =>
    (values) => {
      const { data, error } = schema.safeParse(values);
      return error ? { error } : { value: data };
    };
  const shape = z.looseObject({ page: z.coerce.number().optional() });
  for (const routeOptions of [
    { validatorCompiler, schema: { querystring: shape } },
    { validatorCompiler, schema: { querystring: shape.optional() } },
    { schema: { querystring: { ...listing, $async: true } } },
  ]) {
    const send = await start(routeOptions);
    expect(await send("/posts?page[a]=x&q=1")).toEqual({ q: "1" });
    expect(await send("/posts?page=2", "page=x")).toEqual({ page: 2 });
  }
});

test("the template of a plain route sees no value that went round a schema", async () => {
  const { app } = await serve({ "views/a.text.erb": "<%= JSON.stringify(params) %>" }, (app) => {
    const schema = { querystring: listing, body: object({ size: integer }) };
    app.register(formbody).post("/", { schema }, (_request, reply) => reply.render("a"));
  });
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  const response = await app.inject({
    method: "POST",
    url: "/?page[a]=x",
    body: "size[a]=x&b[c]=1",
    headers,
  });
  expect(response.json()).toEqual({ b: { c: "1" } });
});

test("a form is nested once, so params has the body as its schema left it", async () => {
  const send = await start({ schema: { body: object({ "a[b]": { type: "string", default: "c" } }) } });
  expect(await send("/posts", "x[y]=1")).toEqual({ x: { y: "1" }, "a[b]": "c" });
});
