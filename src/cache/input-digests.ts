import type { Frame } from "../rendering/frame.ts";
import { InputLog } from "../rendering/inputs.ts";
import { sha256 } from "../support/sha256.ts";
import type { Entry } from "./entry.ts";
import { fingerprintOf } from "./fingerprint.ts";
import { inputSourceOf } from "./input-source.ts";

const createDigests = () => new Map<string, string>();

/** The digest of an input's value in this render. The value itself is not stored, since it may be a password. */
export function digestOfInput(input: string, frame: Frame): string {
  const { render } = frame;
  const digests = render.state(createDigests);
  let digest = digests.get(input);
  if (digest === undefined) {
    try {
      const value = InputLog.unnoted(render, () => inputSourceOf(render).read(JSON.parse(input), frame));
      digest = sha256(fingerprintOf(value, render.settings));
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
