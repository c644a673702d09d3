import { describe } from "vitest";
import { testCases } from "./check-cases.ts";

describe("with typescript", () => testCases("typescript"));
