import { codeBlocksIn, givensIn } from "../support/docs.ts";

/** The names that any example may use without declaring them. */
const ALWAYS_GIVEN = `import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Views } from "fastify-action-view";

declare global {
  const app: FastifyInstance;
  const request: FastifyRequest;
  const reply: FastifyReply;
  const views: Views;
}
`;

/**
 * The TypeScript project of a Markdown page: its `files`, the `commands` to run in it first, and the
 * number of its `examples`. Empty lines before each example keep the line numbers of the page.
 */
export function projectOf(markdown) {
  const { files, commands, declarations } = givensIn(markdown);
  let examples = 0;
  for (const { lang, code, line, file } of codeBlocksIn(markdown)) {
    if (lang !== "ts") {
      if (file) files[file] = code;
      continue;
    }
    examples++;
    const given = [];
    while (declarations[0]?.line < line) given.push(declarations.shift().code);
    // A page may show several versions of one file.
    const path = file && !files[file] ? file : (file ?? "").replace(/[^/]*$/, `line-${line}.ts`);
    files[path] = "\n".repeat(line) + code + given.join("");
  }
  return { files: { ...files, "always-given.ts": ALWAYS_GIVEN }, commands, examples };
}
