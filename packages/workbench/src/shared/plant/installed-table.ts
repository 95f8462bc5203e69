// The table of the exchangers, heaters and coolers that are installed.
import type { CaseDraft } from "../work.js";
import { entriesAt, namesAt, placeOf } from "./paths.js";
import { NAME } from "./side-tables.js";
import { cellsOf, entryRows, label, withPeriodColumn, type Column, type Row, type Table } from "./table.js";

const MIXERS = ["hot-bypass", "cold-bypass", "hot-admixer", "cold-admixer"];

const ofKind = (draft: CaseDraft, list: string, kind: string): string[] =>
  entriesAt(draft, list).flatMap((side) => (side.kind === kind ? String(side.name) : []));

function columnsOf(draft: CaseDraft): Column[] {
  const circuits = [...namesAt(draft, "existing", "heatPumps"), ...namesAt(draft, "existing", "loops")];
  const side = (key: string, title: string): Column => {
    const choices = [...ofKind(draft, "streams", key), ...ofKind(draft, "utilities", key), ...circuits];
    return { key, title, type: "choice", choices, width: 132 };
  };
  const position = "Counted from the stream's hot end. Two units at one place are a split.";
  const extra = (key: string, title: string, more: Partial<Column>): Column => ({ key, title, isExtra: true, ...more });
  const outlet = {
    quantity: "temperature",
    varies: true,
    hint: "As measured after the unit and its bypass, in place of its load.",
  } as const;
  return [
    { ...NAME, hint: "The Network view draws these, and is the easier place to arrange them." },
    side("hot", "Hot"),
    side("cold", "Cold"),
    { key: "stage", title: "Stage", width: 62, replaces: ["hotPosition", "coldPosition"], hint: position },
    extra("hotPosition", "Hot place", { width: 62, replaces: ["stage"], hint: position }),
    extra("coldPosition", "Cold place", { width: 62, replaces: ["stage"], hint: position }),
    { key: "area", title: "Area", quantity: "area" },
    {
      key: "loads",
      title: "Load today",
      quantity: "power",
      varies: "always",
      hint: "If empty, the unit is rated from its area.",
    },
    {
      key: "mixers",
      title: "Bypasses, recycles",
      type: "words",
      choices: MIXERS,
      hint: `Any of ${MIXERS.join(", ")}. An admixer is a recycle.`,
    },
    extra("overallCoefficient", "Measured U", { quantity: "filmCoefficient", varies: true }),
    extra("hotOutlet", "Hot outlet", outlet),
    extra("coldOutlet", "Cold outlet", outlet),
    extra("shells", "Shells", { width: 64, hint: "1-2 shells in series. If empty, it is counter-current." }),
    extra("maxAddedArea", "Room to add", { quantity: "area" }),
    extra("fixed", "Fixed", { type: "flag", width: 58, hint: "Yes if it must stay where it is." }),
    extra("locked", "Locked", { type: "flag", width: 70, hint: "Yes if its area and its bypasses must stay too." }),
  ];
}

function balanceRows(draft: CaseDraft, columns: Column[]): Row[] {
  return entriesAt(draft, "existing", "balanceUnits").map(({ stream }, at) => {
    const path = ["existing", "balanceUnits", at];
    const isCooler = ofKind(draft, "streams", "hot").includes(String(stream));
    const [own, other] = isCooler ? ["hot", "cold"] : ["cold", "hot"];
    const title = `${String(stream)} ${isCooler ? "cooler" : "heater"}`;
    const utilities = ofKind(draft, "utilities", other);
    const cells: Row["cells"] = {
      ...cellsOf(
        draft,
        path,
        columns.filter(({ key }) => ["area", "overallCoefficient", "maxAddedArea"].includes(key)),
      ),
      name: label(title),
      [own]: { path: [...path, "stream"], type: "choice", choices: namesAt(draft, "streams") },
      [other]: { path: [...path, "utility"], type: "choice", choices: utilities, placeholder: utilities[0] },
    };
    return { key: placeOf(path), title, path, cells };
  });
}

export const installedTable: Table = {
  title: "Installed",
  roots: ["existing"],
  list: {
    path: ["existing", "exchangers"],
    noun: "exchanger",
    entry(draft) {
      const places = entriesAt(draft, "existing", "exchangers").flatMap((unit) => [
        unit.stage,
        unit.hotPosition,
        unit.coldPosition,
      ]);
      return { stage: 1 + Math.max(0, ...places.filter((place) => typeof place === "number")) };
    },
  },
  columns: (draft, view) => withPeriodColumn(columnsOf(draft), view),
  rows(draft, view) {
    const columns = columnsOf(draft);
    const exchangers = entriesAt(draft, "existing", "exchangers");
    // The exchangers come last, so that a pasted block runs on into new ones.
    return [
      ...balanceRows(draft, columns),
      ...exchangers.flatMap((_, at) => entryRows(draft, ["existing", "exchangers", at], columns, view)),
    ];
  },
};
