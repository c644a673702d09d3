import { intl } from "../i18n/locale.ts";
import { halve, round, toNumber } from "./decimal.ts";
import { PRECISION_OPTIONS, roundAs, writeDigits } from "./digits.ts";
import { HUMAN_DEFAULTS } from "./human.ts";
import { fillFormat, formatOf, type NumberHelper, numberHelper } from "./number-helper.ts";
import type { FormattedNumberOptions } from "./plain-numbers.ts";

const UNITS = ["Bytes", "KB", "MB", "GB", "TB", "PB", "EB", "ZB"];
const INTL_UNITS = ["byte", "kilobyte", "megabyte", "gigabyte", "terabyte", "petabyte"];

/**
 * Writes a number of bytes in the largest unit that fits. Each is 1024 of the one before.
 *
 * @example
 * numberToHumanSize(1234567); // "1.18 MB"
 */
export const numberToHumanSize: NumberHelper<FormattedNumberOptions> = numberHelper<FormattedNumberOptions>({
  name: "numberToHumanSize",
  options: [...PRECISION_OPTIONS, "format"],
  defaults: HUMAN_DEFAULTS,
  write(number, options, locale) {
    const bytes = round(number, 0, "down");
    const step = Math.min(Math.floor((bytes.digits.toString(2).length - 1) / 10), UNITS.length - 1);
    const size = step === 0 ? bytes : roundAs(halve(number, step * 10), options);
    const digits = writeDigits(size, options, locale);
    if (locale.isEnglish || step >= INTL_UNITS.length) {
      return fillFormat(options.format ?? "%n %u", digits, bytes.digits === 1n ? "Byte" : UNITS[step]);
    }
    const parts = intl(Intl.NumberFormat, locale.foreign!, {
      style: "unit",
      unit: INTL_UNITS[step],
      unitDisplay: step === 0 ? "long" : "short",
    }).formatToParts(Math.abs(toNumber(size)));
    const unit = parts.find(({ type }) => type === "unit")?.value;
    return fillFormat(options.format ?? formatOf(parts), digits, unit);
  },
});
