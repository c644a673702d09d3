import { testTemplates } from "../support/docs.ts";

testTemplates("docs/security.md", { assigns: { name: 'Tom & "Jerry"', site: "javascript:steal()" } });
