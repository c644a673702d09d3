export {
  distanceOfTimeInWords,
  timeAgoInWords,
  timeAgoInWords as distanceOfTimeInWordsToNow,
} from "./distance.ts";
export { localize, localize as l } from "./localize.ts";
export { timeTag } from "./time-tag.ts";
