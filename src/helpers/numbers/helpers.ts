export { numberToCurrency } from "./currency.ts";
export { numberToHuman, numberToHumanSize } from "./human.ts";
export { numberToPhone } from "./phone.ts";
export { numberToPercentage, numberWithDelimiter, numberWithPrecision } from "./plain-numbers.ts";
