import { describe, expect, test } from "vitest";
import { install } from "../cli/installed.ts";
import { testCases } from "./check-cases.ts";

describe("with typescript", () => testCases("typescript"));

test("prints the place, the message and an excerpt", async () => {
  const app = install({
    "views/a.html.erb": "<%# locals: (n: number) %>\n<p><%= n.length %></p>\n",
    "views/b.html.erb": "",
  });
  expect(
    (await app.run("check")).stdout,
  ).toBe(`views/a.html.erb:2:10: Property 'length' does not exist on type 'number'.

  1 | <%# locals: (n: number) %>
> 2 | <p><%= n.length %></p>
    |          ^

1 error in 1 of 2 templates.
Declarations: action-view.d.ts
`);
});
