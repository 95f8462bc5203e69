import type { CaseDraft } from "../work.js";
import { installedTable } from "./installed-table.js";
import { isBatch } from "./paths.js";
import { costTable, cycleTable, generalTable, periodTable } from "./setting-tables.js";
import { loopTable, pumpTable, streamTable, utilityTable } from "./side-tables.js";
import type { Table } from "./table.js";

/** The tables of a draft, in the order of their tabs. */
export function tablesOf(draft: CaseDraft): Table[] {
  const periods = isBatch(draft) ? cycleTable : periodTable;
  return [streamTable, utilityTable, periods, costTable, pumpTable, loopTable, installedTable, generalTable];
}
