import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import type { Render } from "../../rendering/render.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { settingOf } from "../settings.ts";

/** A local date and time. The month counts from 1. */
export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

/** In milliseconds. */
export const DAY = 86_400_000;

const clocks = new BoundedMap<Intl.DateTimeFormat>({ maxEntries: 100 });

/** The render's time zone, else the engine's, else UTC. */
export function timeZoneOf(render: Render): string {
  return render.timeZone ?? settingOf(render, "timeZone") ?? "UTC";
}

export function dateParts(date: Date, timeZone: string): DateParts {
  const local = new Date(date.getTime() + offsetOf(date, timeZone) * 1000);
  return {
    year: local.getUTCFullYear(),
    month: local.getUTCMonth() + 1,
    day: local.getUTCDate(),
    hour: local.getUTCHours(),
    minute: local.getUTCMinutes(),
    second: local.getUTCSeconds(),
  };
}

/** How many seconds a zone is ahead of UTC at a moment. */
export function offsetOf(date: Date, timeZone: string): number {
  if (timeZone === "UTC") return 0;
  const clock = clocks.get(timeZone) ?? clocks.remember(timeZone, createClock(timeZone));
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(clock.format(date)) ?? [];
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === "+" || size === 0 ? size : -size;
}

function createClock(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw invalidArgument(`${describe(timeZone)} is not a time zone. Write a name such as "Europe/Paris".`);
  }
}
