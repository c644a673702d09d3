export type { CurrencyOptions } from "./currency.ts";
export type { RoundMode } from "./decimal.ts";
export type { NumberOptions, PrecisionOptions } from "./digits.ts";
export type { HumanNumberOptions, PowerOfTen } from "./human.ts";
export type { NumberHelper, WithMarkup } from "./number-helper.ts";
export type { PhoneOptions } from "./phone.ts";
export type { FormattedNumberOptions } from "./plain-numbers.ts";
