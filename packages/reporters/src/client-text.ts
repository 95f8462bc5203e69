import type { Case } from "#core";
import { inTradeWords } from "./view/trade-words.js";

const FILE_NAME = String.raw`[^\\/\n:"]*\.(?:jsonc?|xls[xmb]?|csv|tsv|txt|sol|nl|[cm]?[jt]s|log)\b`;
const START = String.raw`(?<=^|[\s"'(\x60=])`;
/** The folders before a file's name. Those of a path from the root may have spaces in their names. */
const FOLDERS = new RegExp(
  [
    String.raw`${START}(?:file:\/\/)?(?:[A-Za-z]:|~|\.\.?|\\)?[\\/](?!\s)(?:[^\\/\n:"]+[\\/])*?(?=${FILE_NAME})`,
    String.raw`${START}(?:[^\s\\/:"]+[\\/])+(?=(?=\S*\.)${FILE_NAME})`,
    String.raw`${START}(?:[A-Za-z]:)?[\\/](?:[\w.-]+[\\/])+`,
  ].join("|"),
  "gi",
);

/** A report leaves the machine that it was made on, so a file keeps only its name. */
export const withoutFolders = (text: string): string => text.replace(FOLDERS, "");

/** Puts the messages of a run, which speak of files and their keys, into words for a client. */
export function clientWording({
  streams,
  utilities,
  periods,
  existing,
  heatPumps = [],
  loops = [],
}: Case): (text: string) => string {
  const named = [...streams, ...utilities, ...periods, ...(existing?.exchangers ?? []), ...heatPumps, ...loops];
  const names = named.map(({ name }) => name);
  return (text) => inTradeWords(withoutFolders(text), names).replace(/`(henkit [^`]*)`/g, "“$1”");
}
