import type { Render } from "../rendering/render.ts";
import type { Entry, Piece } from "./entry.ts";

function originOf(render: Render): string | undefined {
  const request = render.exchange?.request;
  return request && `${request.protocol}://${request.host}`;
}

/**
 * The request's origin, if these pieces may show it. A client chooses the `Host` header, so URLs made
 * from it must reach no one else. The origin is not in the key, because a client could then fill the store.
 */
export function originShownIn(pieces: readonly Piece[], render: Render): string | undefined {
  const hostname = render.exchange?.request.hostname?.toLowerCase();
  if (hostname === undefined) return undefined;
  const asInUrl = URL.canParse(`http://${hostname}`) ? new URL(`http://${hostname}`).hostname : undefined;
  const mayBeRespelled = hostname !== asInUrl || !/^[\w.-]+$/.test(hostname);
  const shows = ({ text }: Piece): boolean =>
    text.some((each) => typeof each === "string" && each.toLowerCase().includes(hostname));
  return mayBeRespelled || pieces.some(shows) ? originOf(render) : undefined;
}

export function suits(entry: Entry | undefined, render: Render): entry is Entry {
  return entry !== undefined && (entry.origin === undefined || entry.origin === originOf(render));
}
