import { expect, test } from "vitest";
import { differences, recordedCalls } from "./recorded.ts";

const ATTRIBUTE = / [\w-]+="[^"]*"/g;

const sortAttributes = (html) =>
  html.replace(/(?: [\w-]+="[^"]*")+/g, (attributes) => attributes.match(ATTRIBUTE).sort().join(""));

test.each(recordedCalls(new URL("assets.jsonl", import.meta.url)))(
  "%s prints what Rails prints",
  async (helper, calls) => expect(await differences(helper, calls, sortAttributes)).toEqual([]),
);
