import type { Frame } from "../rendering/frame.ts";
import { type Input, InputLog } from "../rendering/inputs.ts";
import { sha256 } from "../support/sha256.ts";
import type { Entry } from "./entry.ts";
import { fingerprintOf, fingerprintOfData } from "./fingerprint.ts";
import { inputSourceOf } from "./input-source.ts";

const createDigests = () => new Map<string, string>();

/** Stands for the digest of a value from the request that shows no data. No stored entry has it. */
export const UNKNOWABLE = "unknowable";

/** The digest of an input's value in this render. The value itself is not stored, since it may be a password. */
export function digestOfInput(input: string, frame: Frame): string {
  const { render } = frame;
  const digests = render.state(createDigests);
  let digest = digests.get(input);
  if (digest === undefined) {
    try {
      const parsed: Input = JSON.parse(input);
      const value = InputLog.unnoted(render, () => inputSourceOf(render).read(parsed, frame));
      const text =
        parsed[0] === "view"
          ? fingerprintOfData(value, render.settings)
          : fingerprintOf(value, render.settings, parsed[0] === "helper");
      digest = text === undefined ? UNKNOWABLE : sha256(text);
    } catch {
      // If the fragment does read this input, it fails in the same way when it is made.
      digest = "unreadable";
    }
    digests.set(input, digest);
  }
  return digest;
}

export function digestsOf(inputs: Iterable<string>, frame: Frame): Record<string, string> {
  return Object.fromEntries([...inputs].sort().map((input) => [input, digestOfInput(input, frame)]));
}

/** Whether this render has the values that an entry was made with. */
export function hasSameInputs({ inputs }: Entry, frame: Frame): boolean {
  for (const input in inputs) if (inputs[input] !== digestOfInput(input, frame)) return false;
  return true;
}
