import { describe } from "../../errors/describe.ts";
import { invalidArgument } from "../../errors/view-error.ts";
import { noteInput } from "../../rendering/inputs.ts";
import type { Render } from "../../rendering/render.ts";
import { BoundedMap } from "../../support/bounded-map.ts";
import { settingsOf } from "../settings.ts";

/** In milliseconds. */
export const DAY = 86_400_000;

interface Zone {
  readonly format: Intl.DateTimeFormat;
  /** The offsets at midnight UTC, by the number of the day. */
  readonly offsets: Map<number, number>;
}

const MOST_DAYS = 2000;
const LAST_DAY = 100_000_000;

const zones = new BoundedMap<Zone>({ maxEntries: 100 });

/** The render's time zone, else the engine's, else UTC. */
export function timeZoneOf(render: Render): string {
  if (render.timeZone !== undefined && render.timeZone !== null) return render.timeZone;
  // `settingOf` reads by a name that varies, which is too slow for every time and translation.
  noteInput(render, "setting", "timeZone");
  return settingsOf(render).timeZone ?? "UTC";
}

/** How many seconds a zone is ahead of UTC at a moment. */
export function offsetOf(date: Date, timeZone: string): number {
  if (timeZone === "UTC") return 0;
  const zone =
    zones.get(timeZone) ?? zones.remember(timeZone, { format: createFormat(timeZone), offsets: new Map() });
  const day = Math.floor(date.getTime() / DAY);
  // No zone has changed its clocks and changed them back within one day.
  const offset = offsetAtStartOf(day, zone);
  return day < LAST_DAY && offset === offsetAtStartOf(day + 1, zone)
    ? offset
    : askOffset(date.getTime(), zone);
}

function offsetAtStartOf(day: number, zone: Zone): number {
  const { offsets } = zone;
  let offset = offsets.get(day);
  if (offset === undefined) {
    offset = askOffset(day * DAY, zone);
    if (offsets.size >= MOST_DAYS) offsets.clear();
    offsets.set(day, offset);
  }
  return offset;
}

function askOffset(time: number, { format }: Zone): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === "+" || size === 0 ? size : -size;
}

function createFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw invalidArgument(`${describe(timeZone)} is not a time zone. Write a name such as "Europe/Paris".`);
  }
}
