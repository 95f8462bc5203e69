import type { readColumns } from "./tables/columns.js";
import type { readPoints } from "./tables/load-points.js";

export { drawPeriods, type DrawnPeriods, type PeriodOptions, type StreamFit } from "./periods/typical-periods.js";
export { yearRounds } from "./replay/year-run.js";
export { TABLE_OPTIONS, tableOptionsIn, type TableOptions } from "./tables/options.js";
export { withListedPrices } from "./periods/listed-prices.js";

/** Reads a table of operating points. The reader, with its library for dates, is loaded only when a table is read. */
export const loadPoints: typeof readPoints = async (...input) =>
  (await import("./tables/load-points.js")).readPoints(...input);

/** The columns of such a table, with what is known of their meanings. */
export const loadColumns: typeof readColumns = async (...input) =>
  (await import("./tables/columns.js")).readColumns(...input);
