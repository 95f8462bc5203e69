// The tables of streams, utilities, heat pumps and loops.
import type { CaseDraft } from "../work.js";
import { entriesAt, FILL_IN, isBatch, placeOf, type Path } from "./paths.js";
import {
  cellsOf,
  entryRows,
  label,
  withPeriodColumn,
  type Column,
  type Row,
  type Table,
  type TableView,
} from "./table.js";

const varying = (key: string, title: string, quantity: Column["quantity"], more?: Partial<Column>): Column => ({
  key,
  title,
  quantity,
  varies: true,
  ...more,
});
const extra = (column: Column, hint?: string): Column => ({ hint, ...column, isExtra: true });

export const NAME: Column = { key: "name", title: "Name", type: "text", width: 132 };
const kind: Column = {
  key: "kind",
  title: "Kind",
  type: "choice",
  choices: ["hot", "cold"],
  width: 62,
  hint: "A hot one gives heat, and a cold one takes it.",
};
const temperatures = [varying("supply", "Supply", "temperature"), varying("target", "Target", "temperature")];
const film = varying("filmCoefficient", "Film coefficient", "filmCoefficient", {
  isNeeded: true,
  hint: "In kW/(m² K), about 0.05 for a gas, 0.5 for an oil, 2 for water and 5 for condensing steam.",
});
const surface = [
  extra(varying("fouling", "Fouling", "fouling"), "Added to 1 / film coefficient."),
  extra(
    varying("approachContribution", "Approach share", "temperatureDifference"),
    "Its part of a unit's least approach. If empty, half of the plant's.",
  ),
  extra({ key: "zone", title: "Zone", type: "text" }, "Its part of the site."),
  extra({ key: "fluid", title: "Fluid", type: "text" }, "In your own words, for the types of exchanger that serve it."),
  extra({ key: "description", title: "Description", type: "text" }),
];

const TIME_HINT =
  "Hours into the cycle, or a clock time such as 6:30. For several runs, write 6:30; 14:00. If empty, it runs all the time.";
const times = ["Start", "End"].map((title): Column => ({
  key: title.toLowerCase(),
  title,
  type: "time",
  varies: true,
  width: 60,
  hint: TIME_HINT,
}));
const heat = varying("heat", "Heat per run", "energy", {
  replaces: ["heatCapacityFlow", "duty"],
  hint: "In place of the flow or the duty.",
});
const flows = [
  varying("heatCapacityFlow", "Heat capacity flow", "heatCapacityFlow", {
    replaces: ["duty", "heat"],
    hint: "Mass flow times specific heat; 0 while the stream is off.",
  }),
  varying("duty", "Duty", "power", {
    replaces: ["heatCapacityFlow", "heat"],
    hint: "In place of the heat capacity flow. A stream that condenses or boils needs it.",
  }),
];

function streamColumns(draft: CaseDraft): Column[] {
  return [
    NAME,
    kind,
    ...(isBatch(draft) ? times : []),
    ...temperatures,
    ...flows,
    ...(isBatch(draft) ? [extra(heat)] : []),
    film,
    {
      key: "soft",
      title: "Soft",
      type: "flag",
      varies: true,
      width: 54,
      hint: "Yes if it may stop short of its target, as flue gas may.",
    },
    extra(varying("extreme", "Extreme", "temperature"), "The temperature that no branch or bypassed flow may pass."),
    extra(
      varying("targetTolerance", "Target tolerance", "temperatureDifference"),
      "By how much it may miss its target, either way.",
    ),
    extra(
      varying("massFlow", "Mass flow", "massFlow"),
      "For data sheets and meters. It does not set the heat capacity flow.",
    ),
    extra(varying("volumeFlow", "Volume flow", "volumeFlow"), "For the power of its pump or fan."),
    extra(
      varying("pressureDropPerArea", "Drop per area", "pressurePerArea"),
      "The pressure drop of a unit that is built for the whole stream.",
    ),
    extra(varying("maxPressureDrop", "Allowed drop", "pressure"), "What its pump or fan allows for all its units."),
    ...surface,
  ];
}

/** A stream with segments has no target or flow of its own. */
export const OF_SEGMENTS = ["target", "heatCapacityFlow", "duty", "heat"];

function streamRows(draft: CaseDraft, path: Path, columns: Column[], view: TableView): Row[] {
  const segments = entriesAt(draft, ...path, "segments");
  if (segments.length === 0) return entryRows(draft, path, columns, view);
  const ofSegment = [...columns.filter(({ key }) => OF_SEGMENTS.includes(key)), { ...film, isNeeded: false }];
  const ofWhole = columns.filter(({ key }) => !OF_SEGMENTS.includes(key));
  return entryRows(draft, path, ofWhole, view).flatMap((row) => {
    const { period } = row.cells.supply!;
    const parts = segments.map((_, at): Row => {
      const own = [...path, "segments", at];
      const from = at === 0 ? [...path, "supply"] : [...path, "segments", at - 1, "target"];
      const cells = {
        ...cellsOf(draft, own, ofSegment, period),
        name: label(`segment ${at + 1}`),
        supply: { ...row.cells.supply!, path: from, isReadOnly: true },
      };
      return {
        key: `${row.key}/${placeOf(own)}`,
        title: `${row.title}, segment ${at + 1}`,
        path: own,
        cells,
        isContinued: true,
      };
    });
    return [row, ...parts];
  });
}

export const streamTable: Table = {
  title: "Streams",
  roots: ["streams"],
  list: { path: ["streams"], noun: "stream", entry: () => ({ filmCoefficient: FILL_IN }) },
  columns: (draft, view) => withPeriodColumn(streamColumns(draft), view),
  rows(draft, view) {
    const columns = streamColumns(draft);
    return entriesAt(draft, "streams").flatMap((_, at) => streamRows(draft, ["streams", at], columns, view));
  },
};

function sideTable(title: string, list: NonNullable<Table["list"]>, columns: Column[]): Table {
  return {
    title,
    roots: [String(list.path[0])],
    list,
    columns: (_, view) => withPeriodColumn(columns, view),
    rows: (draft, view) =>
      entriesAt(draft, ...list.path).flatMap((_, at) => entryRows(draft, [...list.path, at], columns, view)),
  };
}

export const utilityTable = sideTable(
  "Utilities",
  { path: ["utilities"], noun: "utility", entry: () => ({ filmCoefficient: FILL_IN, price: FILL_IN }) },
  [
    { ...NAME, hint: "Heaters and coolers use the first utility of each kind, unless they name another." },
    kind,
    ...temperatures,
    film,
    varying("price", "Price", "price", { isNeeded: true }),
    varying("emissionFactor", "Emission factor", "emissionFactor"),
    varying("maxLoad", "Most load", "power", { hint: "Of all its units together. If empty, there is no limit." }),
    ...surface,
  ],
);

const offeredFilm = { ...film, isNeeded: false };
const law = (key: string, per: string, perTitle: string, of: string): Column[] => [
  { key: `${key}.fixed`, title: `${of}, fixed`, quantity: "money", placeholder: "0" },
  {
    key: `${key}.${per}`,
    title: `${of} per ${perTitle}`,
    quantity: "money",
    placeholder: "0",
    hint: `The price is fixed + this × (size in ${perTitle}) ^ exponent.`,
  },
  { key: `${key}.exponent`, title: "Exponent", placeholder: "1" },
];

export const pumpTable = sideTable(
  "Heat pumps",
  {
    path: ["heatPumps"],
    noun: "heat pump",
    entry: () => ({}),
    typical: { filmCoefficient: 3, cost: { fixed: 50_000, perKilowatt: 900 } },
  },
  [
    {
      ...NAME,
      hint: "An offer. A design may use it once, and chooses its temperatures. Electricity is priced under Costs.",
    },
    {
      key: "efficiency",
      title: "Share of Carnot",
      quantity: "fraction",
      placeholder: "50",
      hint: "The share of Carnot's COP that it reaches.",
    },
    { key: "minEvaporating", title: "Evaporates from", quantity: "temperature" },
    { key: "maxCondensing", title: "Condenses up to", quantity: "temperature" },
    ...law("cost", "perKilowatt", "kW", "Price"),
    offeredFilm,
    extra({ key: "minLift", title: "Least lift", quantity: "temperatureDifference" }, "If empty, 10 K."),
    extra({ key: "maxLift", title: "Most lift", quantity: "temperatureDifference" }),
    extra(
      { key: "driveEfficiency", title: "Drive efficiency", quantity: "fraction", placeholder: "100" },
      "The share of the power that reaches the condenser.",
    ),
    ...surface,
  ],
);

export const loopTable = sideTable(
  "Loops",
  {
    path: ["loops"],
    noun: "loop",
    entry: () => ({}),
    typical: { filmCoefficient: 3, cost: 25_000, tank: { cost: { perVolume: 7500, exponent: 0.65 } } },
  },
  [
    { ...NAME, hint: "An offer. A design may use it once, and chooses its two temperatures." },
    { key: "minTemperature", title: "Coldest", quantity: "temperature" },
    { key: "maxTemperature", title: "Hottest", quantity: "temperature" },
    { key: "cost", title: "Pipes and pumps", quantity: "money", placeholder: "0", hint: "A lump sum." },
    offeredFilm,
    {
      key: "tank",
      title: "Tank",
      type: "part",
      width: 54,
      hint: "A tank stores heat over a batch cycle or a schedule; see Periods.",
    },
    ...law("tank.cost", "perVolume", "m³", "Tank"),
    extra({ key: "tank.maxVolume", title: "Most volume", quantity: "volume" }),
    extra({
      key: "tank.type",
      title: "Tank type",
      type: "choice",
      choices: ["stratified", "two-tank"],
      placeholder: "stratified",
    }),
    extra({ key: "tank.heatCapacity", title: "Heat capacity", unit: "kWh/(m³ K)", placeholder: "1.16" }),
    extra({ key: "tank.usableShare", title: "Usable share", quantity: "fraction", placeholder: "90" }),
    extra({ key: "minSpan", title: "Least span", quantity: "temperatureDifference" }, "If empty, 5 K."),
    ...surface,
  ],
);
