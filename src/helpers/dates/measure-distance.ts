/** A span of time, as roughly as a person would tell it. */
export interface Distance {
  readonly qualifier: "" | "lessThan" | "half" | "about" | "over" | "almost";
  readonly count: number;
  readonly unit: "second" | "minute" | "hour" | "day" | "month" | "year";
}

// In minutes.
const HOUR = 60;
const DAY = 24 * HOUR;
const MONTH = 30 * DAY;
const YEAR = 365 * DAY;

const distance = (qualifier: Distance["qualifier"], count: number, unit: Distance["unit"]): Distance => ({
  qualifier,
  count: Math.round(count),
  unit,
});

/** Measures by the same steps as Rails. */
export function measureDistance(one: Date, other: Date, includeSeconds: boolean): Distance {
  const [from, to] = one < other ? [one, other] : [other, one];
  const seconds = (to.getTime() - from.getTime()) / 1000;
  const minutes = Math.round(seconds / 60);
  if (minutes <= 1 && includeSeconds) return inSeconds(Math.round(seconds));
  if (minutes === 0) return distance("lessThan", 1, "minute");
  if (minutes < 45) return distance("", minutes, "minute");
  if (minutes < DAY) return distance("about", minutes / HOUR, "hour");
  if (minutes < 42 * HOUR) return distance("", 1, "day");
  if (minutes < MONTH) return distance("", minutes / DAY, "day");
  if (minutes < YEAR) return distance(minutes < 2 * MONTH ? "about" : "", minutes / MONTH, "month");
  return inYears(minutes - leapDaysBetween(from, to) * DAY);
}

function inSeconds(seconds: number): Distance {
  const bound = [5, 10, 20].find((each) => seconds < each);
  if (bound) return distance("lessThan", bound, "second");
  if (seconds < 40) return distance("half", 30, "second");
  return distance(seconds < 60 ? "lessThan" : "", 1, "minute");
}

function inYears(minutes: number): Distance {
  const years = Math.floor(minutes / YEAR);
  const rest = minutes % YEAR;
  if (rest < YEAR / 4) return distance("about", years, "year");
  return rest < (YEAR * 3) / 4 ? distance("over", years, "year") : distance("almost", years + 1, "year");
}

function leapDaysBetween(from: Date, to: Date): number {
  const leapDaysBefore = (date: Date): number => {
    const year = date.getUTCFullYear() - (date.getUTCMonth() < 2 ? 1 : 0);
    return Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  };
  return leapDaysBefore(to) - leapDaysBefore(from);
}
