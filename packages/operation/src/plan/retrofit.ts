import {
  candidateOf,
  designOf,
  Flowsheet,
  placementsOf,
  renumbered,
  streamOrdersOf,
  TOLERANCE,
  type Change,
  type Design,
  type EvaluatedDesign,
  type Plant,
  type StreamOrder,
  type UnitDetails,
} from "#core";
import { withAreas, type Hardware } from "../hardware.js";
import { StreamWorks } from "./stream-works.js";

type Exchanger = Design["exchangers"][number];
type When = "before" | "after";

const PLACE_KEYS = /^(stage|(hot|cold)(Position|Branch|BranchPosition|Fractions))$/;

const keysOf = <Value extends object>(value: Value, isWanted: (key: string) => boolean): Value =>
  Object.fromEntries(Object.entries(value).filter(([key]) => isWanted(key))) as Value;

const circuitsOf = ({
  heatPumps = [],
  loops = [],
}: Partial<Record<"heatPumps" | "loops", { name: string }[]>>): { name: string }[] => [...heatPumps, ...loops];

/** The way from the plant as it stands to a design: which units change, and the hardware when only some of them have. */
export class Retrofit {
  /** The design's changes, without spare area, which is no work. */
  readonly changes: Change[];
  /** Names of units that must change together. Each unit that changes is in some group. */
  readonly ties: string[][];
  /** Heaters and coolers that today carry more than their listed area can, by the m² that they need for it. */
  readonly tooSmallOnPaper = new Map<string, number>();
  /** Its hardware, with the design's loads. */
  readonly finished: Hardware;
  private readonly today: Hardware;
  private readonly exchangerNames: string[];
  private readonly orders: Record<When, StreamOrder[]>;
  private readonly works: StreamWorks[];

  constructor(
    readonly plant: Plant,
    readonly baseline: EvaluatedDesign,
    readonly design: EvaluatedDesign,
  ) {
    this.changes = design.details.changes.filter(({ kind }) => kind !== "spare-area");
    this.today = withAreas(baseline, baseline.details, plant, true);
    this.finished = withAreas(design, design.details, plant);
    const names = [...new Set([...design.exchangers, ...baseline.exchangers].map(({ name }) => name))];
    this.exchangerNames = names;
    const ordersOf = (network: Design): StreamOrder[] =>
      streamOrdersOf(new Flowsheet(plant, candidateOf(plant, network).topology)).map((order) =>
        renumbered(order, (index) => names.indexOf(network.exchangers[index].name)),
      );
    this.orders = { before: ordersOf(baseline), after: ordersOf(design) };
    this.works = plant.case.streams.map((_, stream) => this.worksOn(stream));
    this.ties = [
      ...this.changes.map(({ unit }) => [unit]),
      ...this.works.flatMap(({ ties }) => ties.map((tie) => tie.map((exchanger) => names[exchanger]))),
      ...this.circuitTies(),
    ].filter(({ length }) => length > 0);
    for (const { name, installedArea = 0, periods } of plant.case.existing ? baseline.details.balanceUnits : []) {
      const required = Math.max(...periods.map(({ requiredArea }) => requiredArea));
      if (required > installedArea * (1 + TOLERANCE.area)) this.tooSmallOnPaper.set(name, required);
    }
  }

  /** The names of the streams and circuits that a unit joins, today or in the design. A stream or circuit gives itself. */
  sidesOf(unit: string): string[] {
    const sides = [this.baseline, this.design].flatMap(({ details }) =>
      [...details.exchangers, ...details.balanceUnits]
        .filter(({ name }) => name === unit)
        .flatMap(({ hot, cold }) => [hot, cold]),
    );
    const isUtility = (side: string): boolean => this.plant.case.utilities.some(({ name }) => name === side);
    return sides.length > 0 ? [...new Set(sides)].filter((side) => !isUtility(side)) : [unit];
  }

  /**
   * The hardware when these units have changed, with loads as a first guess. A stream that has no heater or cooler
   * gets one of no area. Where exchangers would serve pumps or loops that are not there, it gives those names instead.
   */
  hardwareWith(isBuilt: (unit: string) => boolean): Hardware | string[] {
    const { plant, today, finished } = this;
    const chosen = <Unit extends { name: string }>(now: Unit[] = [], then: Unit[] = []): Unit[] => [
      ...then.filter(({ name }) => isBuilt(name)),
      ...now.filter(({ name }) => !isBuilt(name)),
    ];
    const units = chosen(today.exchangers, finished.exchangers);
    const circuits = {
      ...(plant.case.heatPumps && { heatPumps: chosen(today.heatPumps, finished.heatPumps) }),
      ...(plant.case.loops && { loops: chosen(today.loops, finished.loops) }),
    };
    const missing = circuitsOf(plant.case)
      .map(({ name }) => name)
      .filter((name) => units.some(({ hot, cold }) => name === hot || name === cold))
      .filter((name) => !circuitsOf(circuits).some((circuit) => circuit.name === name));
    if (missing.length > 0) return missing;
    const balanceUnits = plant.case.streams.flatMap(({ name: stream }, index) => {
      const on = <Unit extends { stream: string }>(list: Unit[] = []): Unit | undefined =>
        list.find((unit) => unit.stream === stream);
      const name = on(this.design.details.balanceUnits)?.name;
      if (name !== undefined && isBuilt(name)) return [on(finished.balanceUnits)!];
      const { utility = plant.defaultUtility[index], area = 0 } = plant.balanceUnits[index] ?? {};
      return utility < 0 ? [] : [{ stream, utility: plant.names[utility], area }];
    });
    return { formatVersion: 1, ...circuits, exchangers: this.placed(units, isBuilt), balanceUnits };
  }

  private placed(units: Exchanger[], isBuilt: (unit: string) => boolean): Exchanger[] {
    const { plant, exchangerNames } = this;
    const orders = this.works.map((works) => works.orderWith((exchanger) => isBuilt(exchangerNames[exchanger])));
    const indices = new Map(units.map(({ name }, index) => [name, index]));
    const { topology, loads } = candidateOf(plant, { formatVersion: 1, exchangers: units });
    const exchangers = placementsOf(
      plant,
      topology.exchangers,
      orders.map((order) => renumbered(order, (exchanger) => indices.get(exchangerNames[exchanger])!)),
    ).map((own) => ({ ...own, hotPosition: own.hotPosition || 1, coldPosition: own.coldPosition || 1 }));
    const places = designOf(plant, { topology: { exchangers }, loads }).exchangers;
    return units.map((unit, index) => ({
      ...keysOf(unit, (key) => !PLACE_KEYS.test(key)),
      ...keysOf(places[index], (key) => PLACE_KEYS.test(key)),
      ...this.fractionsOf(unit, "hot", orders),
      ...this.fractionsOf(unit, "cold", orders),
    }));
  }

  /** A split that is as it is today, or as in the design, starts from its shares there. */
  private fractionsOf(unit: Exchanger, side: "hot" | "cold", orders: StreamOrder[]): Partial<Exchanger> {
    const stream = this.plant.indexOf(unit[side]);
    if (!this.plant.isProcess(stream)) return {};
    const exchanger = this.exchangerNames.indexOf(unit.name);
    const splitIn = (all: StreamOrder[]): string | undefined =>
      all[stream]
        .find((split) => split.flat().includes(exchanger))
        ?.map(String)
        .sort()
        .join(";");
    const when = (["after", "before"] as const).find((each) => splitIn(this.orders[each]) === splitIn(orders));
    const known = when && (when === "after" ? this.finished : this.today);
    const fractions = known?.exchangers.find(({ name }) => name === unit.name)![`${side}Fractions`];
    return fractions ? { [`${side}Fractions`]: fractions } : {};
  }

  private worksOn(stream: number): StreamWorks {
    const side = this.plant.isHot[stream] ? "hot" : "cold";
    const names = this.exchangerNames;
    const has = (exchanger: number, kind: Change["kind"]): boolean =>
      this.changes.some((change) => change.kind === kind && change.unit === names[exchanger]);
    return new StreamWorks({
      before: this.orders.before[stream],
      after: this.orders.after[stream],
      isResequenced: (exchanger) => has(exchanger, "resequence"),
      changesBranch: (exchanger) => has(exchanger, "split-added") || has(exchanger, "split-removed"),
      temperatureIn: (exchanger, when) => {
        const { details } = when === "before" ? this.baseline : this.design;
        const { hot, cold, periods } = details.exchangers.find(({ name }) => name === names[exchanger])!;
        // A heater or cooler that is yet to go stands downstream of what is new, and takes only what that leaves.
        const hasUtility = this.plant.hasUtility(...this.plant.sidesOf({ hot, cold }));
        if (when === "before" && hasUtility) return side === "hot" ? -Infinity : Infinity;
        return periods.reduce((sum, at) => sum + at[`${side}Inlet`] + at[`${side}Outlet`], 0) / (2 * periods.length);
      },
    });
  }

  /** A new pump or loop comes with its chief source and sink. One that is taken out of use goes with its exchangers. */
  private circuitTies(): string[][] {
    const [now, then] = [circuitsOf(this.today), circuitsOf(this.finished)];
    const heatOf = ({ periods }: UnitDetails): number =>
      periods.reduce((sum, { load }, period) => sum + load * this.plant.hours[period], 0);
    const byHeat = this.design.details.exchangers.toSorted((a, b) => heatOf(b) - heatOf(a));
    return circuitsOf(this.plant.case).map(({ name }) => {
      const [before, after] = [now, then].map((list) => list.find((circuit) => circuit.name === name));
      const join = (units: (Pick<UnitDetails, "name"> | undefined)[]): string[] => [
        name,
        ...units.flatMap((unit) => unit?.name ?? []),
      ];
      if (before && after) return this.runsAlike(before, after) ? [] : [name];
      if (after) return join((["hot", "cold"] as const).map((side) => byHeat.find((unit) => unit[side] === name)));
      return before ? join(this.today.exchangers.filter(({ hot, cold }) => hot === name || cold === name)) : [];
    });
  }

  private runsAlike(before: Record<string, unknown>, after: Record<string, unknown>): boolean {
    const valuesOf = (value: unknown): string =>
      String([...new Set([value].flat())].length > 1 ? value : [value].flat()[0]);
    return ["evaporating", "condensing", "hot", "cold"].every((key) => valuesOf(before[key]) === valuesOf(after[key]));
  }
}
