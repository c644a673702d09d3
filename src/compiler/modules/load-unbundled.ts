import { messageOf } from "../../errors/describe.ts";
import { ViewError } from "../../errors/view-error.ts";

/**
 * Imports a package, or a module relative to this one, in a way that no bundler follows. The parser
 * is native code, which cannot be bundled, and a precompiled app does not need it.
 */
export async function loadUnbundled<Module>(specifier: string, purpose: string): Promise<Module> {
  try {
    return await import(/* @vite-ignore */ specifier);
  } catch (cause) {
    throw new ViewError(
      "AV_TEMPLATE_IMPORT",
      `What ${purpose} needs cannot be loaded: ${messageOf(cause)}. In a bundled app, run action-view build ` +
        "and pass the precompiled option, or keep fastify-action-view out of the bundle.",
      { cause },
    );
  }
}
