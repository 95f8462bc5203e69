import { Prices, type CircuitKeys, type Curve, type Design, type OperatingPoint, type Plant } from "#core";
import { sharesOf, type Hardware } from "./hardware.js";
import { circuitsAt, pumpSettingsOf, runnable, type PumpSetting, type PumpSettings } from "./heat-pumps.js";
import { heatOf } from "./settings/circuits.js";
import type { Assessed } from "./settings/assessment.js";
import { subnetworksOf, type Subnetwork } from "./settings/subnetwork.js";
import { missesOf, type Miss } from "./settings/misses.js";
import type { Settings } from "./settings/subnetwork-rater.js";
import { openingsOf, workingArea, type MixerOpening } from "./settings/openings.js";
import { conditionsAt, type Conditions } from "./settings/conditions.js";
import { designedSettings, statedShares } from "./settings/stated-settings.js";
import { dropsOf, streamsWithDrops } from "./settings/pressure.js";
import { temperatureCheck } from "./settings/too-hot.js";
import { SettingsSolver } from "./settings/settings-solver.js";

export interface Verdict {
  holds: boolean;
  /** The sum of the misses in K; for a stream of a short span, by the share of its duty. */
  severity: number;
  misses: Miss[];
}

export interface StreamDrop {
  stream: string;
  kilopascals: number;
}

export interface Operated extends Verdict {
  /** kW by utility. Heat that a stream lacks is counted in, as if its heater or cooler had supplied it. */
  utilityLoads: number[];
  /** kW of all heat pumps, pumps and fans, where the point prices electricity. */
  power?: number;
  /** The kW that each gives, and a heat pump's kW of power. */
  heatPumps?: { name: string; heat: number; power: number }[];
  loops?: { name: string; heat: number }[];
  /** Of the streams that lose pressure. */
  pressureDrops?: StreamDrop[];
}

/** The hardware with its heat pumps at the temperatures of one of the design's periods. */
interface Regime {
  plant: Plant;
  circuits: CircuitKeys;
  pumps: readonly PumpSetting[];
}

/** `pumpPeriod` is the period whose temperatures the heat pumps try first, if it is not the base period. */
type Point = OperatingPoint & { pumpPeriod?: number };

/** Where a point fails, the pumps try the temperatures of this many other periods. */
const OTHER_REGIMES = 3;

/** Runs one set of hardware at any point. What it finds at a point does not depend on the points before. */
export class Operator {
  private readonly solversByLimits = new Map<string, SettingsSolver[]>();
  private readonly guesses = new Map<Subnetwork, Settings[]>();
  private designedShares?: ReturnType<typeof sharesOf>;
  private readonly tooHot: (curves: readonly Curve[]) => Miss[];
  private points = 0;
  private last: { solver: SettingsSolver; settings: Assessed }[] = [];

  /** By period. Periods with the same temperatures share one. */
  private readonly regimes: Regime[];
  private regime: Regime;

  /** The COPs are those of `performance`, or else the case's own. The hardware has no tank. */
  constructor(
    readonly plant: Plant,
    readonly hardware: Hardware,
    performance?: Prices | PumpSettings,
  ) {
    this.tooHot = temperatureCheck(plant, hardware);
    const source = performance ?? (hardware.heatPumps?.length ? new Prices(plant) : [[]]);
    const known = new Map<string, Regime>();
    this.regimes = runnable("cop" in source ? pumpSettingsOf(plant, source, hardware) : source).map((pumps) => {
      const [key, circuits] = [JSON.stringify(pumps), circuitsAt(hardware, pumps)];
      return known.get(key) ?? known.set(key, { plant: plant.forDesign(circuits), circuits, pumps }).get(key)!;
    });
    this.regime = this.regimes[0];
  }

  /** At a run's own COPs. */
  static in({ plant, prices }: { plant: Plant; prices: Prices }, hardware: Hardware): Operator {
    return new Operator(plant, hardware, prices);
  }

  /** Roughly the seconds that it has taken so far, counted so that they do not depend on the machine. */
  get effort(): number {
    const ratings = [...this.solversByLimits.values()].flat().reduce((sum, { rater }) => sum + rater.work, 0);
    const { streamCount } = this.plant;
    return 1e-6 * (ratings * (2 + streamCount / 8) + this.points * 15 * streamCount);
  }

  /** Whether a point holds, whatever it costs. */
  check(point: Point): Verdict {
    return this.solve(point, false);
  }

  /** The cheapest settings that hold, or else those that miss least. */
  operate(point: Point): Operated {
    const { plant } = this;
    const verdict = this.solve(point, true);
    const utilityLoads = point.utilities.map(() => 0);
    for (const { solver, settings } of this.last) {
      solver.rater.subnetwork.units.forEach(({ utility, balances }, index) => {
        if (utility < 0) return;
        const lack = verdict.misses.find(({ stream, kind }) => kind === "short" && stream === plant.names[balances]);
        utilityLoads[utility - plant.streamCount] += settings.loads[index] + (lack?.kilowatts ?? 0);
      });
    }
    const operated: Operated = { ...verdict, utilityLoads, ...this.pumping(point), ...this.circulation() };
    for (const { power } of operated.heatPumps ?? []) operated.power! += power;
    return operated;
  }

  private circulation(): Pick<Operated, "heatPumps" | "loops"> {
    const { circuits, pumps } = this.regime;
    const heatFrom = (name: string): number =>
      this.last.reduce((sum, { solver: { rater }, settings }) => {
        const circuit = rater.circuits.find((each) => each.name === name);
        return circuit ? sum + heatOf(rater, settings.loads, circuit).given : sum;
      }, 0);
    const heatPumps = pumps.map(({ name, cop }) => ({
      name,
      heat: heatFrom(name),
      power: cop && heatFrom(name) / cop,
    }));
    const loops = (circuits.loops ?? []).map(({ name }) => ({ name, heat: heatFrom(name) }));
    return { ...(heatPumps.length > 0 && { heatPumps }), ...(loops.length > 0 && { loops }) };
  }

  private pumping({ electricity }: OperatingPoint): Pick<Operated, "power" | "pressureDrops"> {
    const { names, streamCount } = this.plant;
    const { hydraulics } = this.last[0].solver.rater.conditions;
    if (!hydraulics) return electricity ? { power: 0 } : {};
    const drops = new Float64Array(streamCount);
    for (const { solver, settings } of this.last) {
      const own = dropsOf(solver.rater, settings);
      for (const stream of streamsWithDrops(solver.rater)) drops[stream] = own[stream];
    }
    const pressureDrops = hydraulics.streams.map((stream) => ({ stream: names[stream], kilopascals: drops[stream] }));
    return { ...(electricity && { power: hydraulics.powerFor(drops)[0] }), pressureDrops };
  }

  /** The settings at the last point, as a design of one period. */
  design(): Design {
    const exchangers: Design["exchangers"] = [];
    for (const {
      solver: { rater },
      settings,
    } of this.last) {
      const shares = statedShares(rater, settings);
      rater.subnetwork.units.forEach(({ exchanger, hot, cold, isThrottled, mixers, area }, index) => {
        if (exchanger < 0) return;
        const load = settings.loads[index];
        const unit = (exchangers[exchanger] = { ...this.hardware.exchangers[exchanger], loads: [load] });
        delete unit.hotFractions;
        delete unit.coldFractions;
        if (hot.branch >= 0) unit.hotFractions = [shares[hot.branch]];
        if (cold.branch >= 0) unit.coldFractions = [shares[cold.branch]];
        if (load === 0 || isThrottled) return;
        unit.area = workingArea(rater.enter(index, settings), load, area, mixers);
      });
    }
    return { formatVersion: 1, ...this.regime.circuits, exchangers, balanceUnits: this.hardware.balanceUnits };
  }

  /** How far the mixers are open at the last point, for each exchanger that has any and whose streams flow. */
  openings(): MixerOpening[] {
    return this.last.flatMap(({ solver: { rater }, settings }) => openingsOf(rater, settings));
  }

  private solve(point: Point, cheapest: boolean): Verdict {
    const own = this.regimes[point.pumpPeriod ?? point.basePeriod] ?? this.regimes[0];
    const verdict = this.solveIn(own, point, cheapest);
    if (verdict.holds) return verdict;
    const { last } = this;
    for (const regime of [...new Set(this.regimes)].filter((each) => each !== own).slice(0, OTHER_REGIMES)) {
      const other = this.solveIn(regime, point, cheapest);
      if (other.holds) return other;
    }
    // The other tries have left the raters at their conditions.
    return this.last === last ? verdict : this.solveIn(own, point, cheapest);
  }

  private solveIn(regime: Regime, point: OperatingPoint, cheapest: boolean): Verdict {
    const { plant } = this;
    this.points++;
    this.regime = regime;
    const conditions = conditionsAt(regime.plant, point, regime.circuits, regime.pumps);
    const designed = (stream: number): Curve => plant.curves[stream * plant.periodCount + point.basePeriod];
    const misses = this.tooHot(conditions.curves);
    const severity = misses.reduce((sum, { kelvin }) => sum + kelvin, 0);
    const verdict: Verdict = { holds: misses.length === 0, severity, misses };
    this.last = this.solversFor(conditions).map((solver) => {
      const { subnetwork } = solver.rater;
      const isOwn = subnetwork.streams.every(({ stream }) => {
        const [now, then] = [conditions.curves[stream], designed(stream)];
        return now.supply === then.supply && Math.abs(now.duty - then.duty) <= 1e-12 * then.duty;
      });
      const settings = solver.solve(conditions, this.guessFor(subnetwork, point.basePeriod), {
        cheapest,
        isOwn,
        restarts: true,
      });
      if (!settings.holds) {
        verdict.holds = false;
        verdict.severity += settings.miss;
        verdict.misses.push(...missesOf(plant, solver.rater, settings));
      }
      return { solver, settings };
    });
    verdict.misses.sort((a, b) => b.kelvin - a.kelvin);
    return verdict;
  }

  private solversFor({ maxLoads }: Conditions): SettingsSolver[] {
    const { plant, solversByLimits } = this;
    const key = maxLoads.slice(plant.streamCount).map(Number.isFinite).join();
    if (!solversByLimits.has(key)) {
      const subnetworks = subnetworksOf(plant, this.hardware, (utility) => maxLoads[utility] < Infinity);
      solversByLimits.set(
        key,
        subnetworks.map((subnetwork) => new SettingsSolver(subnetwork)),
      );
    }
    return solversByLimits.get(key)!;
  }

  /** The design's own settings in a period. */
  private guessFor(subnetwork: Subnetwork, period: number): Settings {
    if (!this.guesses.has(subnetwork)) this.guesses.set(subnetwork, []);
    const shareOf = (this.designedShares ??= sharesOf(this.plant, this.hardware));
    return (this.guesses.get(subnetwork)![period] ??= designedSettings(subnetwork, this.hardware, shareOf, period));
  }
}
