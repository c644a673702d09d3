import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { failureOf, gate, sleep, viewsOf } from "../support/project.ts";
import { follow } from "../support/stream.ts";

const layout = { "layouts/application.html.erb": '<%= yield %><%= yield("side") %></html>' };
const withoutScripts = (html) => html.replace(/<script>.*?<\/script>/g, "");

test("the page ends first, and sections follow as they are ready", async () => {
  const page =
    '<% contentFor("side", "S") %><% for (const data of all) { %><%= defer("<wait>", async () => { %><%= await data %><% }) %><% } %>';
  const views = await viewsOf({ ...layout, "views/a.html.erb": page });
  const [slow, fast] = [gate(), gate()];
  const body = follow(views.stream("a", { all: [slow.promise, fast.promise] }));
  await body.until("S</html>");
  fast.open("fast");
  await body.until("fast");
  slow.open("slow");
  expect(withoutScripts(await body.whole)).toBe(
    "<!--deferred:1-->&lt;wait&gt;<!--/deferred:1--><!--deferred:2-->&lt;wait&gt;<!--/deferred:2-->S</html>" +
      '<template data-deferred="2">fast</template><template data-deferred="1">slow</template>',
  );
  expect(await views.render("a", { all: [sleep(3, "slow"), "fast"] })).toBe("slowfastS</html>");
});

test("a block that does not wait, or is not in HTML, prints in place", async () => {
  const views = await viewsOf({
    "views/a.html.erb": '<%= defer("…", () => { %>now<% }) %>',
    "views/b.text.erb": '<%= defer("…", () => data) %>',
  });
  expect(await text(views.stream("a"))).toBe("now");
  expect(await text(views.stream("b", { data: sleep(5, "late") }))).toBe("late");
});

test.each(["await sleep(5); null.x", "null.x"])(
  "the error fallback stands in for %s, which is reported",
  async (code) => {
    const onError = vi.fn();
    const block = `${code.includes("await") ? "async " : ""}() => { %>half<% ${code} }`;
    const page = `<%= defer("…", ${block}, { error: (error) => { %>sorry, <%= error.code %><% } }) %>`;
    const views = await viewsOf({ "views/a.html.erb": page }, { onError });
    expect(await views.render("a", { sleep })).toBe("sorry, AV_TEMPLATE_RUNTIME");
    const streamed = await text(views.stream("a", { sleep }));
    expect(streamed).toContain("sorry, AV_TEMPLATE_RUNTIME");
    expect(streamed).not.toContain("half");
    expect(onError).toHaveBeenCalledTimes(2);
  },
);

test("without one, the failure is the page's", async () => {
  const views = await viewsOf({
    "views/a.html.erb": '<%= defer("…", async () => { %>a<% await sleep(5); null.x }) %>',
  });
  for (const attempt of [() => views.render("a", { sleep }), () => text(views.stream("a", { sleep }))]) {
    expect((await failureOf(attempt())).code).toBe("AV_TEMPLATE_RUNTIME");
  }
});

test("a deferred write to a region that has left is an error", async () => {
  const views = await viewsOf({
    ...layout,
    "views/a.html.erb": '<%= defer("…", async () => contentFor("side", await sleep(10, "S"))) %>',
  });
  expect((await failureOf(text(views.stream("a", { sleep })))).message).toContain('"side" has already left');
});
