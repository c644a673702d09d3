export { numberToCurrency } from "./currency.ts";
export { numberToHuman } from "./human.ts";
export { numberToHumanSize } from "./human-size.ts";
export { numberToPhone } from "./phone.ts";
export { numberToPercentage, numberWithDelimiter, numberWithPrecision } from "./plain-numbers.ts";
