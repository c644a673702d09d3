export {
  distanceOfTimeInWords,
  timeAgoInWords,
  timeAgoInWords as distanceOfTimeInWordsToNow,
} from "../dates/distance.ts";
export { localize, localize as l } from "../dates/localize.ts";
export { timeTag } from "../dates/time-tag.ts";
export { translate, translate as t } from "../i18n/translate.ts";
export { numberToCurrency } from "../numbers/currency.ts";
export { numberToHuman } from "../numbers/human.ts";
export { numberToHumanSize } from "../numbers/human-size.ts";
export { numberToPhone } from "../numbers/phone.ts";
export { numberToPercentage, numberWithDelimiter, numberWithPrecision } from "../numbers/plain-numbers.ts";
export { currentCycle, cycle, resetCycle } from "./cycle.ts";
export { highlight } from "./html/highlight.ts";
export { sanitize, stripLinks, stripTags } from "./html/sanitize.ts";
export { simpleFormat } from "./html/simple-format.ts";
export { humanize, pluralize, titleize } from "./inflections.ts";
export { excerpt } from "./prose/excerpt.ts";
export { truncate } from "./prose/truncate.ts";
export { wordWrap } from "./prose/word-wrap.ts";
