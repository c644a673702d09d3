export { dateOnly } from "./date-only.ts";
export {
  distanceOfTimeInWords,
  timeAgoInWords,
  timeAgoInWords as distanceOfTimeInWordsToNow,
} from "./distance.ts";
export { localize, localize as l, timeTag } from "./localize.ts";
