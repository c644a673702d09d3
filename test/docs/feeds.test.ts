import { testTemplates } from "../support/docs.ts";

const posts = [{ id: 1, title: "Tom & Jerry", body: "Hello", createdAt: new Date("2024-03-05T08:00:00Z") }];

testTemplates("docs/feeds.md", { assigns: { posts } });
