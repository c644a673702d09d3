import Keyv from "keyv";
import { afterEach, expect, test, vi } from "vitest";
import { failureOf, renderErb, sleep, viewsOf } from "../support/project.ts";
import { settle } from "../support/stream.ts";
import { counter, keyvOnMap } from "./stores.ts";

afterEach(() => vi.restoreAllMocks());

async function siteWith(cache) {
  const errors = [];
  const files = { "views/show.html.erb": "<%= cache(key, () => next() + padding) %>" };
  const views = await viewsOf(files, { cache, onError: (error) => errors.push(error) });
  const next = counter();
  const visit = async (key = "k", padding = "") => {
    const page = await views.render("show", { key, next, padding });
    await settle(3);
    return Number.parseInt(page, 10);
  };
  return { visit, errors };
}

/** Moves the clock that pauses are measured by. */
function skip(milliseconds) {
  const now = performance.now() + milliseconds;
  vi.spyOn(performance, "now").mockReturnValue(now);
}

test("memory is bounded by size, and what was used longest ago goes first", async () => {
  const { visit } = await siteWith({ maxSize: 50_000 });
  const runs = [];
  for (const key of "abacab") runs.push(await visit(key, " ".repeat(5000)));
  expect(runs).toEqual([1, 2, 1, 3, 1, 4]);
  const huge = " ".repeat(50_000);
  expect([await visit("huge", huge), await visit("huge", huge), await visit("a")]).toEqual([5, 6, 1]);
});

test("each engine has its own memory", async () => {
  const next = counter();
  const render = () => renderErb('<%= cache("k", next) %>', { next });
  expect([await render(), await render()]).toEqual(["1", "2"]);
});

test("the setting's expiresIn is for fragments without one", async () => {
  const { visit } = await siteWith({ expiresIn: 1 });
  await visit();
  await sleep(20);
  expect(await visit()).toBe(2);
});

test("the fragments of a page are fetched together", async () => {
  const { keyv, reads } = keyvOnMap();
  await renderErb("<% for (const n of [1, 2, 3]) cache(n, () => n) %>", {}, {}, { cache: keyv });
  expect(reads.map((keys) => keys.length)).toEqual([3]);
});

const content = { kind: "html", text: ["99"] };

test.each([
  ["of another format", { format: 2, content, writes: [] }],
  ["without content", { format: 1, writes: [] }],
  ["with a bad kind", { format: 1, content: { ...content, kind: "pdf" }, writes: [] }],
  ["with a bad segment", { format: 1, content: { ...content, text: [null] }, writes: [] }],
  ["with a bad write", { format: 1, content, writes: [{ name: "a", mode: "prepend", values: [] }] }],
  ["that is null", null],
  ["that Keyv cannot parse", undefined],
])("an entry %s is a miss, and is written over", async (_what, entry) => {
  const { keyv, map } = keyvOnMap();
  const { visit, errors } = await siteWith(keyv);
  await visit();
  const [key] = map.keys();
  map.set(key, entry === undefined ? "{broken" : JSON.stringify({ value: JSON.stringify(entry) }));
  expect([await visit(), await visit(), errors]).toEqual([2, 2, []]);
});

test.each([
  ["rejects", () => Promise.reject(new Error("down")), "down"],
  ["throws", () => JSON.down(), "down"],
  ["hangs", () => new Promise(() => {}), "no answer within 20 ms"],
])(
  "a store that %s is reported once, left alone, and used again when it is back",
  async (_how, fail, reason) => {
    const { keyv } = keyvOnMap();
    const { visit, errors } = await siteWith({ store: keyv, timeout: 20 });
    await visit();
    skip(0);
    const getMany = vi.spyOn(keyv, "getMany").mockImplementation(fail);
    expect([await visit(), await visit(), await visit()]).toEqual([2, 3, 4]);
    expect(getMany).toHaveBeenCalledOnce();

    skip(1001);
    await Promise.all([visit("a"), visit("b"), visit("c")]);
    skip(1001);
    await visit();
    expect(getMany).toHaveBeenCalledTimes(2);
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);

    getMany.mockRestore();
    skip(1001);
    expect(await visit()).toBe(1);
  },
);

test("a failure that Keyv only emits is reported", async () => {
  const full = Object.assign(new Map(), { set: () => Promise.reject(new Error("out of memory")) });
  const { visit, errors } = await siteWith(new Keyv({ store: full }));
  expect([await visit(), await visit()]).toEqual([1, 2]);
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining("out of memory")]);
});

test("no page waits for a write", async () => {
  const store = { getMany: async () => [], set: () => new Promise(() => {}) };
  const { visit, errors } = await siteWith(store);
  expect([await visit(), await visit(), errors]).toEqual([1, 1, []]);
});

test.each([
  ["redis://user:password@localhost", "new Keyv"],
  [new Map(), "new Keyv"],
  [{ store: {} }, "new Keyv"],
  [{ timeOut: 1 }, "timeout"],
  [{ maxSize: -1 }, "bytes above 0"],
  [{ version: 2 }, "must be a string"],
  [{ store: new Keyv(), maxSize: 1 }, "Leave one"],
])("a bad setting is refused (%#)", async (cache, advice) => {
  const error = await failureOf(renderErb('<% cache("k", () => 1) %>', {}, {}, { cache }));
  expect(error).toMatchObject({ code: "AV_INVALID_ARGUMENT", message: expect.stringContaining(advice) });
  expect(error.message).not.toContain("password");
});
