import { readProperty } from "../../tags/records.ts";

/**
 * A schema of any library that follows Standard Schema, such as Zod, Valibot or ArkType.
 *
 * @example
 * const schema: FormSchema<{ title: string }> = z.object({ title: z.string() });
 */
export interface FormSchema<Data = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Data } | undefined;
  };
}

export interface Issue {
  readonly message: string;
  readonly path?: Iterable<unknown> | undefined;
}

export interface Validation {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | undefined;
}

export async function validate(schema: FormSchema, value: unknown): Promise<Validation> {
  return (await schema["~standard"].validate(value)) as Validation;
}

export function keysOfIssue({ path = [] }: Issue): string[] {
  return Array.from(path, (segment) => String(readProperty(segment, "key") ?? segment));
}
