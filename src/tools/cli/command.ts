import { type ParseArgsConfig, parseArgs } from "node:util";
import { messageOf } from "../../errors/describe.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { invalidArgument } from "../../errors/view-error.ts";

export const EXIT = { ok: 0, badTemplates: 1, cannotRun: 2 } as const;

export interface Command {
  readonly summary: string;
  readonly help: string;
  /** Gives the exit code. */
  run(args: string[]): Promise<number>;
}

export const FOLDER_OPTIONS = {
  views: { type: "string", multiple: true },
  layouts: { type: "string", multiple: true },
} as const;

export const FOLDER_HELP = `  --views <folder>    A view folder. Repeat it for several. Default: views
  --layouts <folder>  A layouts folder. Default: layouts, beside each view folder`;

/** `parseArgs`, with errors that say what to write instead. */
export function readArguments<Config extends ParseArgsConfig>(
  command: string,
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (error) {
    const unknown = /^Unknown option '(.+?)'/.exec(messageOf(error))?.[1];
    const known = Object.keys(config.options ?? {}).map((name) => `--${name}`);
    const reason = unknown ? `There is no option ${unknown}.${didYouMean(unknown, known)}` : messageOf(error);
    throw invalidArgument(`${reason}\nSee action-view ${command} --help.`);
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
