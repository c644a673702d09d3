import { existsSync } from "node:fs";
import { extname, parse, relative, resolve, sep } from "node:path";
import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { entryOf } from "../../support/entry-of.ts";
import type { RenderSettings } from "../settings.ts";
import { ASSET_CHECKS } from "./check-settings.ts";
import { chooseEntry, type Entry } from "./vite-manifest.ts";

/**
 * The part of Vite's dev server that is used.
 *
 * @example
 * const viteDevServer: ViteServer = await (await createServer()).listen();
 */
export interface ViteServer {
  readonly config: {
    readonly root: string;
    readonly base: string;
    readonly build: { readonly rollupOptions?: { readonly input?: unknown } | undefined };
  };
  readonly resolvedUrls: { readonly local: readonly string[]; readonly network: readonly string[] } | null;
}

const STYLE_SOURCE = /\.(?:css|less|s[ac]ss|styl(?:us)?|p(?:ost)?css|sss)$/;

export const isStyleSource = (source: string): boolean => STYLE_SOURCE.test(source);

/** Vite's dev server, which serves each source under its own path. */
export class DevServer {
  private readonly given: string | URL | ViteServer;

  constructor(given: string | URL | ViteServer) {
    ASSET_CHECKS.viteDevServer(given);
    this.given = given;
  }

  /** What every URL starts with. In middleware mode, Vite has no origin of its own. */
  get base(): string {
    const { server } = this;
    const urls = server?.resolvedUrls;
    const base = server ? (urls?.local[0] ?? urls?.network[0] ?? server.config.base) : String(this.given);
    return base.replace(/\/?$/, "/");
  }

  urlOf(source: string): string {
    return this.base + source.split("/").map(encodeURIComponent).join("/").replaceAll("%40", "@");
  }

  /** The path of a source, from any of its spellings or from the name of an entry. */
  find(name: string, spellings: readonly string[], type: string | undefined): string {
    const root = this.server?.config.root;
    const isFile = (each: string): boolean => extname(each) !== "" && existsSync(resolve(root!, each));
    const source =
      root === undefined
        ? spellings.find((each) => extname(each) !== "" && (each === name || name.includes("/")))
        : (spellings.find(isFile) ?? chooseEntry(this.entries(root), name, type)?.source);
    if (source !== undefined) return source;
    const help =
      root === undefined
        ? 'Write the path of its source, such as "src/main.ts", or give viteDevServer the server itself.'
        : "Write the path of its source from Vite's root, or add it to the inputs of the build.";
    throw invalidArgument(`Vite's dev server has no ${describe(name)}. ${help}`);
  }

  private entries(root: string): Entry[] {
    const input = this.server?.config.build.rollupOptions?.input ?? [];
    const named: [string, string][] =
      typeof input === "string" || Array.isArray(input)
        ? [input].flat().map((file: string) => [parse(file).name, file])
        : Object.entries(input);
    return named.map(([name, file]) => ({
      name,
      source: relative(root, resolve(root, file)).replaceAll(sep, "/"),
      isStylesheet: isStyleSource(file),
    }));
  }

  private get server(): ViteServer | undefined {
    return typeof this.given === "string" || this.given instanceof URL ? undefined : this.given;
  }
}

const servers = new WeakMap<RenderSettings, DevServer | undefined>();

/** It is `undefined` in production, where a page must never load scripts from a visitor's own machine. */
export function devServerOf(settings: RenderSettings): DevServer | undefined {
  const given = settings.viteDevServer;
  if (!given) return undefined;
  return entryOf(servers, settings, () =>
    process.env.NODE_ENV === "production" ? undefined : new DevServer(given),
  );
}
