import type { ZoneSource } from "./coerce-text.ts";
import { isFields } from "./sent-rows.ts";

export const UTC: ZoneSource = () => "UTC";

const zones = new WeakMap<object, ZoneSource>();

/**
 * Notes the time zone of the request that sent some fields, for them and for each scope in them. `parseForm`
 * gets only the fields, and must read a time in the zone in which the form showed it.
 */
export function noteZone(fields: object, zone: ZoneSource, depth = 0): void {
  // This is the default, and an entry in a WeakMap is a large part of what a small request costs.
  if (zone === UTC) return;
  zones.set(fields, zone);
  if (depth > 2) return;
  for (const scope of Object.values(fields)) if (isFields(scope)) noteZone(scope, zone, depth + 1);
}

export function zoneOf(fields: unknown): ZoneSource {
  return zones.get(fields as object) ?? UTC;
}
