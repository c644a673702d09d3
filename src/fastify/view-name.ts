import { sep } from "node:path";
import type { Engine } from "../engine/engine.ts";
import { parseName, type TemplateName } from "../lookup/file-name.ts";

/** Reads a name as @fastify/view and NestJS write it, with the endings of its file or without them. */
export function readViewName({ loader }: Engine, written: string): TemplateName {
  const path = written.replaceAll(sep, "/").replace(/^\.\//, "");
  return loader.identify(path)?.name ?? parseName(path, loader.formats);
}
