import { describe } from "vitest";
import { testCases } from "./check-cases.ts";

describe("with typescript-5", () => testCases("typescript-5"));
