/** When Vitest runs this file, its `import` is Vitest's own, with the app's instances, aliases and mocks. */
export function importModule(id: string): Promise<Record<string, unknown>> {
  return import(/* @vite-ignore */ id);
}
