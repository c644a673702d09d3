import { Post } from "../helpers/print.ts";
import { testTemplates } from "../support/docs.ts";

testTemplates("docs/helpers/tags-and-links.md", { assigns: { post: new Post({ id: 7, title: "Hello" }) } });
