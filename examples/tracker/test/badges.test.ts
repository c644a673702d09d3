import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createViews } from "fastify-action-view";

// A partial renders without a server or a database.
const views = await createViews();
after(() => views.close());

test("an open issue shows its state, and then its labels", async () => {
  const html = await views.render("issues/_badges", { issue: { closed: false, labels: ["bug", "docs"] } });
  assert.match(html, />open<.*>bug<.*>docs</s);
});

test("a closed issue without labels has one badge", async () => {
  const html = await views.render("issues/_badges", { issue: { closed: true, labels: [] } });
  assert.equal(html.trim(), '<span class="badge closed">closed</span>');
});
