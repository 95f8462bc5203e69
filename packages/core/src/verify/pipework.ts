import type { Change } from "../files/evaluation-schema.js";
import type { PlacedUnit } from "../files/placement-schema.js";
import { cheapestCover, maximumMatching } from "../numerics/graphs.js";
import { cheapestToMove, PRICE_OF_FIXED } from "../numerics/heaviest-chain.js";
import type { Plant } from "../plant/plant.js";
import type { FittingPrices } from "../plant/fitting-prices.js";
import type { Prices } from "../plant/prices.js";
import { figure } from "../wording.js";
import { matchChanges, mixerChanges } from "./changes.js";
import { layoutOf, positionOf, type Side, type StreamLayout } from "./layout.js";

/** Where an exchanger lies on a stream. */
interface Place {
  unit: PlacedUnit;
  /** They count along the flow. */
  position: number;
  onBranch: number;
  branch: PlacedUnit[];
  isInSplit: boolean;
}

/** An existing exchanger that stays on a stream. */
interface Staying {
  existing: number;
  before: Place;
  now: Place;
}

function placesIn(layout: StreamLayout<PlacedUnit>): Map<string, Place> {
  const places = layout.flatMap((split, position) =>
    split.flatMap((branch) =>
      branch.map((unit, onBranch) => ({ unit, position, onBranch, branch, isInSplit: split.length > 1 })),
    ),
  );
  return new Map(places.map((place) => [place.unit.name, place]));
}

/** The work on pipes that a design calls for, item by item. It shares no code with the searches' price of pipework. */
export class PipeworkSurvey {
  readonly changes: Change[] = [];
  /** The names of the exchangers that are new, removed, re-piped, re-sequenced, or moved into or out of a split. */
  readonly modified = new Set<string>();
  private readonly installed: readonly PlacedUnit[];
  private readonly indices: Map<string, number>;

  constructor(
    private readonly plant: Plant,
    private readonly prices: Prices,
    units: readonly PlacedUnit[],
    layouts: readonly StreamLayout<PlacedUnit>[],
  ) {
    this.installed = plant.case.existing?.exchangers ?? [];
    this.indices = new Map(this.installed.map(({ name }, index) => [name, index]));
    for (const unit of units) this.connect(unit);
    const names = new Set(units.map(({ name }) => name));
    for (const [name, existing] of this.indices) if (!names.has(name)) this.remove(existing);
    plant.case.streams.forEach(({ name, kind }, stream) =>
      this.rearrange(name, kind, layoutOf(this.installed, name, kind), layouts[stream]),
    );
  }

  private add(kind: Change["kind"], unit: string, description: string, cost: number): void {
    this.changes.push({ kind, unit, description, cost });
  }

  private pricesOf(name: string): FittingPrices {
    return this.prices.exchangers[this.indices.get(name) ?? -1] ?? this.prices.newUnit;
  }

  private connect(unit: PlacedUnit): void {
    const { plant, prices } = this;
    const before = this.installed[this.indices.get(unit.name) ?? -1] as PlacedUnit | undefined;
    const moved = (["hot", "cold"] as const).filter((side) => before?.[side] !== unit[side]);
    if (moved.length === 0) return;
    this.modified.add(unit.name);
    for (const side of before ? moved : [])
      this.add("repipe", unit.name, `re-pipe from ${before![side]} to ${unit[side]}`, this.pricesOf(unit.name).repipe);
    this.changes.push(...matchChanges(unit, prices.match(...plant.sidesOf(unit))));
  }

  private remove(existing: number): void {
    const { name, area } = this.plant.exchangers[existing];
    const own = this.prices.exchangers[existing];
    this.modified.add(name);
    this.changes.push(
      { kind: "removed-unit", unit: name, description: `remove, ${figure(area)} m²`, area, cost: own.removal },
      ...mixerChanges(name, 0, own),
    );
  }

  private rearrange(stream: string, side: Side, before: StreamLayout<PlacedUnit>, now: StreamLayout<PlacedUnit>): void {
    const [oldPlaces, places] = [placesIn(before), placesIn(now)];
    const staying = [...oldPlaces]
      .filter(([name]) => places.has(name))
      .map(([name, place]) => ({ existing: this.indices.get(name)!, before: place, now: places.get(name)! }))
      .sort((a, b) => a.existing - b.existing);
    const listed = this.changeBranches(stream, before, now);
    for (const { before, now } of staying) {
      if (before.isInSplit === now.isInSplit) continue;
      const { name } = now.unit;
      this.modified.add(name);
      if (listed.has(name)) continue;
      if (now.isInSplit) this.add("split-added", name, `put on a branch of ${stream}`, 0);
      else this.add("split-removed", name, `take off its branch of ${stream}`, 0);
    }
    for (const { now } of this.mustMove(staying, side)) {
      this.modified.add(now.unit.name);
      this.add("resequence", now.unit.name, `move along ${stream}`, this.pricesOf(now.unit.name).resequence);
    }
  }

  /** Lists the branches that are built and those that are taken away, and returns the exchangers on them. */
  private changeBranches(stream: string, before: StreamLayout<PlacedUnit>, now: StreamLayout<PlacedUnit>): Set<string> {
    const [oldBranches, branches] = [before, now].map((layout) =>
      layout.flatMap((split) => (split.length > 1 ? split.map((branch) => branch.map(({ name }) => name)) : [])),
    );
    const heirs = maximumMatching(
      oldBranches.map((old) => [...branches.keys()].filter((at) => branches[at].some((name) => old.includes(name)))),
    );
    const built = branches.filter((_, at) => !heirs.includes(at));
    const dropped = oldBranches.filter((_, at) => heirs[at] < 0);
    const pricesOf = (branch: string[]): FittingPrices =>
      branch.length === 1 ? this.pricesOf(branch[0]) : this.prices.newUnit;
    const company = ([, ...others]: string[]): string => (others.length > 0 ? `, with ${others.join(", ")}` : "");
    for (const branch of built)
      this.add("split-added", branch[0], `put on a branch of ${stream}${company(branch)}`, pricesOf(branch).split);
    for (const branch of dropped) {
      const description = `take off its branch of ${stream}${company(branch)}`;
      this.add("split-removed", branch[0], description, pricesOf(branch).splitRemoval);
    }
    return new Set([...built, ...dropped].flat());
  }

  private mustMove(staying: Staying[], side: Side): Staying[] {
    const priceOf = ({ existing }: Staying): number => this.prices.exchangers[existing].resequence;
    const isFixed = ({ existing }: Staying): boolean => this.plant.exchangers[existing].fixed;
    if (staying.some(({ before, now }) => (before.unit[`${side}Branch`] ?? now.unit[`${side}Branch`]) !== undefined))
      return cheapestCover(staying, clashAmong(staying), (each) => (isFixed(each) ? PRICE_OF_FIXED : priceOf(each)));
    const sequenced = staying.map((each) => ({
      each,
      before: positionOf(each.before.unit, side),
      after: positionOf(each.now.unit, side),
      price: priceOf(each),
      fixed: isFixed(each),
    }));
    return cheapestToMove(sequenced).map(({ each }) => each);
  }
}

/** Two clash if they swap order, or change between series and parallel while one shares its branch with a third. */
function clashAmong(staying: Staying[]): (a: Staying, b: Staying) => boolean {
  /** 0 if they are parallel. */
  const order = (a: Place, b: Place): number =>
    a.position - b.position || (a.branch === b.branch ? a.onBranch - b.onBranch : 0);
  return (a, b) => {
    const [before, now] = [order(a.before, b.before), order(a.now, b.now)];
    if ((before === 0) === (now === 0)) return before * now < 0;
    const when = before === 0 ? "before" : "now";
    const branches = [a[when].branch, b[when].branch];
    return staying.some((other) => other !== a && other !== b && branches.includes(other[when].branch));
  };
}
