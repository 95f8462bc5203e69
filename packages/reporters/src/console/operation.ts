import { counted, figure, fixed, printable } from "#documents";
import { SIDES, splitsOn, type Side } from "#diagram";
import { sizeOfMiss, type Flexibility, type Miss, type OperatedPoint } from "#operation";
import { mixerInWords, Plant, type Case, type Design } from "#core";
import { indexText, inKelvin, inPercent, rangesText, shareText } from "../view/drift-text.js";
import { textTable } from "./text-table.js";

const MOST_ROWS = 40;

/** Each branch of a split, by its name or else that of its one exchanger. `index` is that of an exchanger on it. */
function branchesOf(
  { streams }: Case,
  { exchangers }: Design,
): { title: string; stream: string; side: Side; index: number }[] {
  const branches = streams.flatMap(({ name: stream, kind: side }) =>
    splitsOn(exchangers, stream, side)
      .flatMap((split) => (split.length > 1 ? split : []))
      .map(([{ branch, index }]) => {
        const { name } = exchangers[index];
        return { title: branch === undefined ? name : `${name}'s branch ${branch}`, stream, side, index };
      }),
  );
  return branches.sort((a, b) => a.index - b.index || SIDES.indexOf(a.side) - SIDES.indexOf(b.side));
}

function settingsText(plantCase: Case, { mixers = [], heatPumps = [], loops = [], design }: OperatedPoint): string {
  return [
    ...heatPumps.map(({ name, heat, power }) =>
      heat > 0 ? `${name} gives ${figure(heat)} kW for ${figure(power)} kW of power` : `${name} is off`,
    ),
    ...loops.map(({ name, heat }) => (heat > 0 ? `${name} carries ${figure(heat)} kW` : `${name} is off`)),
    ...mixers.flatMap(({ unit, kind, fraction }) =>
      kind ? [`${unit} ${mixerInWords(kind)} ${fixed(100 * fraction)}%`] : [],
    ),
    ...(design ? branchesOf(plantCase, design) : []).map(
      ({ title, stream, side, index }) =>
        `${title} takes ${fixed(100 * (design!.exchangers[index][`${side}Fractions`]?.[0] ?? 0))}% of ${stream}`,
    ),
  ].join("; ");
}

/** The first points one by one, then the totals and the misses of all. It keeps no more than that. */
export class OperationSummary {
  private readonly rows: string[][] = [];
  private readonly totals = { points: 0, held: 0, hours: 0, hoursHeld: 0, cost: 0, emissions: 0 };
  private readonly causes = new Map<string, { count: number; size: number; at: string; message: string }>();

  constructor(private readonly plantCase: Case) {}

  add(point: OperatedPoint): void {
    const { name, holds, hours, operatingCost, emissions, misses } = point;
    const { totals, causes } = this;
    totals.points++;
    totals.held += Number(holds);
    totals.hours += hours;
    totals.hoursHeld += holds ? hours : 0;
    totals.cost += operatingCost;
    totals.emissions += emissions;
    const remark = (): string =>
      holds ? settingsText(this.plantCase, point) : misses.map(({ message }) => message).join("; ");
    if (this.rows.length < MOST_ROWS)
      this.rows.push([name, figure(hours), holds ? "yes" : "no", figure(operatingCost), figure(emissions), remark()]);
    for (const miss of misses) {
      const { stream, kind, unit, message } = miss;
      const size = sizeOfMiss(miss);
      const key = JSON.stringify([stream, kind, unit]);
      const known = causes.get(key);
      causes.set(key, {
        ...(known && known.size >= size ? known : { size, at: name, message }),
        count: (known?.count ?? 0) + 1,
      });
    }
  }

  toString(): string {
    const { points, held, hours, hoursHeld, cost, emissions } = this.totals;
    const { currency } = this.plantCase;
    const worst = [...this.causes.values()]
      .sort((a, b) => b.count - a.count)
      .map(({ count, at, message }) => [fixed(count), at, message]);
    const isCut = points > MOST_ROWS;
    const lines = [
      textTable(
        [
          ["Point", "Hours", "Holds", currency, "t CO₂e", "Settings, or what misses"],
          ...this.rows.slice(0, isCut ? 10 : MOST_ROWS),
        ],
        "lrlrrl",
      ),
      ...(isCut ? [`  and ${fixed(points - 10)} more; --csv and --json give them all`] : []),
      ...(isCut && worst.length > 0
        ? ["", "Misses", textTable([["Points", "Worst at", ""], ...worst.slice(0, MOST_ROWS)], "rll")]
        : []),
      "",
      `Holds at ${fixed(held)} of ${counted(points, "point")}${hours > 0 ? `, in ${shareText(Math.min(1, hoursHeld / hours))} of ${figure(hours)} hours` : ""}.`,
      `The utilities${this.plantCase.electricity ? " and the electricity" : ""} cost ${figure(cost)} ${currency} and emit ${figure(emissions)} t CO₂e${held < points ? ", with the missing heat counted in" : ""}.`,
    ];
    return printable(lines.join("\n"));
  }
}

/** The header of a table of operated points, and the row of each. */
export function operationTable(
  plantCase: Case,
  hardware: Design,
): { header: string[]; rowOf(point: OperatedPoint): (string | number | boolean | undefined)[] } {
  const { currency, utilities, electricity } = plantCase;
  const pumped = (new Plant(plantCase).hydraulics?.streams ?? []).map((stream) => plantCase.streams[stream].name);
  const { exchangers, heatPumps = [], loops = [] } = hardware;
  const mixers = exchangers.flatMap(({ name, mixers }) => mixers.map((kind) => ({ name, kind })));
  const branches = branchesOf(plantCase, hardware);
  return {
    header: [
      ...["Point", "Hours", "Holds", `Operating cost [${currency}]`, "Emissions [t CO2e]", "Misses"],
      ...utilities.map(({ name }) => `${name} [kW]`),
      ...exchangers.map(({ name }) => `${name} load [kW]`),
      ...mixers.map(({ name, kind }) => `${name} ${kind} fraction`),
      ...branches.map(({ title, stream }) => `${title} share of ${stream}`),
      ...pumped.map((stream) => `${stream} pressure drop [kPa]`),
      ...(electricity ? [heatPumps.length > 0 ? "Electricity [kW]" : "Pumps and fans [kW]"] : []),
      ...heatPumps.flatMap(({ name }) => [`${name} heat [kW]`, `${name} power [kW]`]),
      ...loops.map(({ name }) => `${name} heat [kW]`),
    ],
    rowOf: ({
      name,
      hours,
      holds,
      operatingCost,
      emissions,
      misses,
      utilityLoads,
      mixers: open = [],
      design,
      pressureDrops,
      power,
      heatPumps: pumping = [],
      loops: circulating = [],
    }) => [
      ...[name, hours, holds, operatingCost, emissions, misses.map(({ message }) => message).join("; ")],
      ...utilityLoads,
      ...exchangers.map((_, index) => design?.exchangers[index].loads[0]),
      ...mixers.map(
        (mixer) => open.find(({ unit, kind }) => unit === mixer.name && kind === mixer.kind)?.fraction ?? 0,
      ),
      ...branches.map(({ index, side }) => design?.exchangers[index][`${side}Fractions`]?.[0]),
      ...pumped.map((name) => pressureDrops?.find(({ stream }) => stream === name)?.kilopascals),
      ...(electricity ? [power] : []),
      ...pumping.flatMap((pump) => [pump.heat, pump.power]),
      ...circulating.map(({ heat }) => heat),
    ],
  };
}

function pointText(period: string, disturbances: Flexibility["disturbances"]): string {
  const changes = disturbances.map(({ stream, quantity, change }) => {
    if (stream === undefined) return `coefficients −${inPercent(change)}`;
    return `${stream} ${quantity} ${change < 0 ? "−" : "+"}${(quantity === "flow" ? inPercent : inKelvin)(Math.abs(change))}`;
  });
  return `${period}, ${changes.length > 0 ? `with ${changes.join(", ")}` : "undisturbed"}`;
}

export function flexibilitySummary({
  index,
  shareHeld,
  draws,
  ranges,
  limitingPoint,
  misses,
  disturbances,
  worst,
}: Flexibility): string {
  const missRows = (title: string, own: Miss[]): string[][] =>
    own.map(({ message }, at) => [at === 0 ? title : "", message]);
  const rows = [
    ["Ranges", rangesText(ranges)],
    ["Flexibility index", `${limitingPoint ? "" : "at least "}${indexText(index)} times these ranges`],
    ["Holds at", `${shareText(shareHeld)} of ${counted(draws, "random point")} within them`],
    ...(limitingPoint ? [["Limiting point", pointText(limitingPoint.periods[0].name, disturbances)]] : []),
    // At the limiting point a miss is a mere trace, so the worst point says more.
    ...(worst ? [["Worst point", pointText(worst.period, worst.disturbances)]] : []),
    ...missRows("What fails there", worst?.misses ?? misses),
  ];
  return printable(
    `${textTable(rows, "ll")}\n\nThis is a search, not a proof: a point that it did not try may fail sooner.`,
  );
}
