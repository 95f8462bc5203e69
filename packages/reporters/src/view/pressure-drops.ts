import { figure } from "#documents";
import type { DesignDetails } from "#core";
import type { PlantView } from "./model.js";

/** The share by which a limit may be passed. */
const LIMIT_TOLERANCE = 1e-6;
/** From this share of its limit, a stream has no pressure to spare. */
const AT_THE_LIMIT = 0.995;
/** A stream that states no limit is marked from this multiple of today's drop. */
const NOTABLE_RISE = 1.2;

const dropText = (drop: number): string => (drop === 0 ? "0" : figure(drop));

/** `shares` are the highest shares of a stream's limit that the networks use, today's first. */
function remarkOn(shares: number[]): string {
  const [isOverToday, isOver] = [shares[0], shares.at(-1)!].map((share) => share > 1 + LIMIT_TOLERANCE);
  if (isOver) return isOverToday && shares.length > 1 ? "too high, before and after" : "too high";
  const isAtLimit = shares.at(-1)! >= AT_THE_LIMIT;
  return [isOverToday && "too high today", isAtLimit && "at its limit"].filter(Boolean).join(", ");
}

/**
 * The kPa that each stream loses in one network, or in two as before and after, under a row of headings. Empty if no
 * stream loses any. Where `listed` leaves out periods, a column gives the one that comes nearest to the limit.
 */
export function pressureRows(plant: PlantView, networks: DesignDetails[], listed: number[]): string[][] {
  const hasAllPeriods = listed.length === plant.periods.length;
  const rows = plant.streams.flatMap(({ name, periods }, stream) => {
    const drops = networks.map(({ streams }) => streams[stream].pressureDrops);
    if (!drops.every((own) => own !== undefined)) return [];
    const limits = periods.map(({ maxPressureDrop }) => maxPressureDrop);
    const shares = drops.map((own) => own.map((drop, period) => drop && drop / (limits[period] ?? 1)));
    const worst = shares.at(-1)!.indexOf(Math.max(...shares.at(-1)!));
    const step = (period: number): string =>
      periods[period].duty > 0 ? drops.map((own) => dropText(own[period])).join(" → ") : "off";
    const cells = [...listed.map(step), ...(hasAllPeriods ? [] : [`${step(worst)} in ${plant.periods[worst].name}`])];
    const rises = drops[0].some((before, period) => drops.at(-1)![period] > NOTABLE_RISE * before);
    if (limits[0] === undefined) return [[name, ...cells, "–", rises ? "rises: check its pump or fan" : ""]];
    const allowed = [...listed, ...(hasAllPeriods ? [] : [worst])].map((period) => dropText(limits[period]!));
    const remark = remarkOn(shares.map((own) => Math.max(...own)));
    return [[name, ...cells, new Set(allowed).size > 1 ? allowed.join(" / ") : allowed[0], remark]];
  });
  const titles = [...listed.map((period) => plant.periods[period].name), ...(hasAllPeriods ? [] : ["Worst period"])];
  return rows.length > 0 ? [["Stream", ...titles, "Allowed", "Remark"], ...rows] : [];
}
