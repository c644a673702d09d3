import { locate, type SourceFile } from "../../errors/source-location.ts";

/** Marks the stack frames whose positions are those of compiled code. */
export const COMPILED_SUFFIX = "?compiled";

export type PositionMapper = (line: number, column: number) => number | undefined;

/**
 * Makes a function that points an error's stack frames at the template's own lines, and returns the
 * offset of the innermost one. Source maps are made when the first error needs them.
 */
export function stackTracer(
  source: SourceFile,
  createMapper: () => PositionMapper,
): (error: unknown) => number | undefined {
  const marker = `${source.file}${COMPILED_SUFFIX}:`;
  const traced = new WeakMap<Error, number | undefined>();
  let mapper: PositionMapper | undefined;
  return (error) => {
    if (!(error instanceof Error)) return undefined;
    if (!error.stack?.includes(marker)) return traced.get(error);
    mapper ??= createMapper();
    const [head, ...frames] = error.stack.split(marker);
    let innermost: number | undefined;
    const mapped = frames.map((frame) =>
      frame.replace(/^(\d+):?(\d*)/, (_position, line: string, column: string) => {
        const offset = mapper?.(Math.max(1, Number(line)), Number(column) || 1);
        innermost ??= offset;
        const location = locate(source, offset ?? 0);
        return `${source.file}:${location.line}:${location.column}`;
      }),
    );
    Reflect.set(error, "stack", head + mapped.join(""));
    traced.set(error, innermost);
    return innermost;
  };
}
