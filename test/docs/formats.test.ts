import { testTemplates } from "../support/docs.ts";

const at = new Date("2024-03-05T08:00:00Z");
const post = { title: 'Tea, "hot"', tags: ["a", "b"], body: "One\nTwo", note: "=1+2", at };

testTemplates("docs/formats.md", { assigns: { post } });
