import { expect, test } from "vitest";
import { failureOf, renderErb } from "../../support/project.ts";

test.each([
  '<%= user?.name ?? "guest" %>',
  '<%= user ?? "guest" %>',
  '<%= user ? user.name : "guest" %>',
  "<% if (true && user) { %>member<% } else { %>guest<% } %>",
  "<%= user %><% if (!user) { %>guest<% } %>",
  "<% if (user === undefined) { %>guest<% } %>",
])("a template that declares its locals may test for a name that nothing has: %s", async (source) => {
  expect(await renderErb(`<%# locals: () %>${source}`)).toBe("guest");
});

test.each(["<%# locals: () %><%= users?.length %><%= user %>", "<%= user?.name %>"])(
  "any other unknown name fails: %s",
  async (source) => {
    expect((await failureOf(renderErb(source))).code).toBe("AV_UNKNOWN_NAME");
  },
);
