import { describe, expect, test } from "vitest";
import { differences, recordedCalls } from "./recorded.ts";

describe.each(["text", "numbers", "dates"])("%s", (family) => {
  test.each(recordedCalls(new URL(`${family}.jsonl`, import.meta.url)))(
    "%s prints what Rails prints",
    async (helper, calls) => expect(await differences(helper, calls)).toEqual([]),
  );
});
