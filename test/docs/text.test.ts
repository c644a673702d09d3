import { testTemplates } from "../support/docs.ts";
import { testCallTables } from "./call-tables.ts";

testTemplates("docs/helpers/text.md");
testCallTables("docs/helpers/text.md");
