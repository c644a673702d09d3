import { describe, expect, test } from "vitest";
import { differences, recordedCalls } from "./rails/recorded.ts";

describe.each(["text", "numbers", "dates"])("%s", (family) => {
  test.each(recordedCalls(new URL(`rails/${family}.jsonl`, import.meta.url)))(
    "%s prints what Rails prints",
    async (helper, calls) => expect(await differences(helper, calls)).toEqual([]),
  );
});
