import { testTemplates } from "../support/docs.ts";

testTemplates("docs/components.md");
