import { afterEach, describe, expect, test, vi } from "vitest";
import { failureOf, gate, viewsOf } from "../support/project.ts";
import { settle } from "../support/stream.ts";
import { counter, STORES } from "./stores.ts";

const SLOW = { "views/show.html.erb": '<% cache("k", async () => { %><%= await load() %><% }) %>' };
const never = () => new Promise(() => {});

afterEach(() => vi.useRealTimers());

describe.each(STORES)("%s", (_name, options) => {
  const engine = (files) => viewsOf(files, { ...options(), reload: false });
  const many = (views, load) => Promise.all([1, 2, 3].map(() => views.render("show", { load })));

  /** Stops the clock, so that no wait ends by running out. */
  const stopClock = () => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });

  test("concurrent misses render once", async () => {
    const views = await engine(SLOW);
    const data = gate();
    const load = vi.fn(() => data.promise);
    const pages = many(views, load);
    await settle();
    data.open("x");
    expect(await pages).toEqual(["x", "x", "x"]);
    expect(load).toHaveBeenCalledOnce();
  });

  test("when the first fails, one of the others renders for the rest", async () => {
    const views = await engine(SLOW);
    stopClock();
    const data = gate();
    const first = failureOf(views.render("show", { load: () => data.promise }));
    const others = many(views, counter());
    await settle();
    data.fail(new Error("mine alone"));
    expect((await first).message).toContain("mine alone");
    expect(await others).toEqual(["1", "1", "1"]);
  });

  test("when the first is aborted, the others go on, and what it prints then is not kept", async () => {
    const views = await engine(SLOW);
    stopClock();
    const data = gate();
    const stream = views.stream("show", { load: () => data.promise }).resume();
    await settle();
    const others = many(views, counter());
    stream.destroy();
    expect(await others).toEqual(["1", "1", "1"]);
    data.open("cut short");
    await settle();
    expect(await views.render("show", { load: never })).toBe("1");
  });

  test("when the first hangs, the others give up on it", async () => {
    const views = await engine(SLOW);
    stopClock();
    views.render("show", { load: never });
    await settle();
    const others = many(views, counter());
    await settle();
    await vi.advanceTimersByTimeAsync(5000);
    expect(await others).toEqual(["1", "1", "1"]);
  });

  const NESTED = {
    "views/show.html.erb": '<%= render("node", { keys }) %>',
    "views/_node.html.erb":
      "<% cache(keys[0], async () => { await ready %><%= keys[0] %>" +
      '<%= keys[1] && render("node", { keys: keys.slice(1) }) %><% }) %>',
  };

  test("a fragment within itself does not wait for itself", async () => {
    const views = await engine(NESTED);
    stopClock();
    expect(await views.render("show", { keys: ["a", "b", "a"], ready: true })).toBe("aba");
  });

  test("two renders that each hold what the other needs both finish", async () => {
    const views = await engine(NESTED);
    stopClock();
    const { promise: ready, open } = gate();
    const pages = ["ab", "ba"].map((keys) => views.render("show", { keys: [...keys], ready }));
    await settle();
    open();
    expect(await Promise.all(pages)).toEqual([expect.stringMatching(/^ab/), expect.stringMatching(/^ba/)]);
  });

  test("different outer fragments share the render of an inner one", async () => {
    const source = '<% cache(outer, () => { %><%= outer %><%= cache("inner", async () => load()) %><% }) %>';
    const views = await engine({ "views/show.html.erb": source });
    const load = counter();
    const pages = ["a", "b"].map((outer) => views.render("show", { outer, load }));
    expect(await Promise.all(pages)).toEqual(["a1", "b1"]);
  });
});
