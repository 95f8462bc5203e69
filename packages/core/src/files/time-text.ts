/** A time within a batch cycle, in hours from its beginning, and how it was written. */
export interface CycleTime {
  hours: number;
  style: "hours" | "clock" | "weekday";
}

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const DAY_THEN_REST = /^(?:(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?|day ?(\d{1,3})\b)[ ,]*(?:at )?(.*)$/;
const CLOCK = /^(\d{1,4})(?:([:.h])(\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?)? ?(a\.? ?m\.?|p\.? ?m\.?|uhr|o'clock|h|hrs?)?$/;
const HOURS_AND_MINUTES = /^(\d{1,4}) ?(?:h|hrs?|hours?) ?([0-5]?\d) ?(?:m|mins?|minutes?)?$/;
const AMOUNT = /^(\d+(?:\.\d+|,\d{1,2})?) ?(?:h|hrs?|hours?|(mins?|minutes?)|(s|sec|seconds?)|(d|days?))?$/;
const MAX_LENGTH = 40;

const plain = (text: string): string =>
  text.slice(0, MAX_LENGTH).normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim().replace(/^'/, "");

function hoursOnClock(text: string): number | undefined {
  if (/^(12 )?(noon|midday)$/.test(text)) return 12;
  if (/^(12 )?midnight$/.test(text)) return 0;
  const [, hour, mark, minute = "0", second, suffix = ""] = CLOCK.exec(text) ?? [];
  if (hour === undefined) return undefined;
  const [hours, minutes, seconds] = [hour, minute, second ?? "0"].map((part) => Number(part.replace(",", ".")));
  // 6.30 and 6.30 h are decimal hours, but 6.30 pm is not.
  const isClock = mark === ":" || mark === "h" || second !== undefined || /^[apuo]/.test(suffix);
  const isHalfDay = /^[ap]/.test(suffix);
  if (!isClock || minutes >= 60 || seconds >= 60 || (isHalfDay && hours > 12)) return undefined;
  return (isHalfDay ? (hours % 12) + (suffix[0] === "p" ? 12 : 0) : hours) + minutes / 60 + seconds / 3600;
}

/** Reads 6:30, 06:30:00, 6:30 PM, 6h30, 24:00, 30:00, Tue 06:30, Day 2 06:30 and 1 h 30 min, but no plain number. */
export function clockTimeIn(typed: string): CycleTime | undefined {
  const text = plain(typed);
  const [, weekday, day, rest = text] = DAY_THEN_REST.exec(text) ?? [];
  const hours = hoursOnClock(rest);
  if (hours === undefined) {
    const [, whole, minutes] = HOURS_AND_MINUTES.exec(text) ?? [];
    return whole === undefined ? undefined : { hours: Number(whole) + Number(minutes) / 60, style: "hours" };
  }
  if (weekday === undefined) return { hours: hours + 24 * (Number(day ?? 1) - 1), style: "clock" };
  return { hours: hours + 24 * WEEKDAYS.findIndex((name) => name.toLowerCase().startsWith(weekday)), style: "weekday" };
}

/** A number of hours, a clock time, or text such as "90 min". */
export function timeIn(value: number | string): CycleTime | undefined {
  if (typeof value === "number") return { hours: value, style: "hours" };
  const [, amount, minutes, seconds, days] = AMOUNT.exec(plain(value)) ?? [];
  if (amount === undefined) return clockTimeIn(value);
  const perHour = minutes ? 60 : seconds ? 3600 : days ? 1 / 24 : 1;
  return { hours: Number(amount.replace(",", ".")) / perHour, style: "hours" };
}

/** A time to the second. Hours come with no unit. */
export function timeText({ hours, style }: CycleTime): string {
  if (style === "hours") return String(Number(hours.toFixed(4)));
  const day = style === "weekday" ? Math.min(6, Math.floor(hours / 24)) : 0;
  const seconds = Math.round((hours - 24 * day) * 3600);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, ...(seconds % 60 ? [seconds % 60] : [])];
  const clock = parts.map((part) => String(part).padStart(2, "0")).join(":");
  return style === "weekday" ? `${WEEKDAYS[day].slice(0, 3)} ${clock}` : clock;
}

export function periodNameOf(start: CycleTime, end: CycleTime): string {
  return `${timeText(start)} to ${timeText(end)}${end.style === "hours" ? " h" : ""}`;
}

/** When a period starts and ends in its cycle, if its name is one that a batch table gave it. */
export function timesInPeriodName(name: string): { start: CycleTime; end: CycleTime } | undefined {
  const [start, end, more] = name.split(" to ").map(timeIn);
  return start && end && !more ? { start, end } : undefined;
}
