import { figure, TOLERANCE, type Curve, type Plant } from "#core";
import {
  branchRun,
  excessOf,
  inletDifference,
  isPastExtreme,
  utilityLoad,
  kelvinPerKilowatt,
  type Assessed,
} from "./assessment.js";
import { circuitExcess, heatOf } from "./circuits.js";
import { dropInUnit, dropsOf, isAboveLimit, isShut, streamsWithDrops } from "./pressure.js";
import { totalOf, type SubnetworkRater, type Settings } from "./subnetwork-rater.js";

/** Why a point does not hold. */
export interface Miss {
  stream: string;
  /** How far it ends beyond its tolerance. In a phase change only the kW show it. */
  kelvin: number;
  kilowatts: number;
  /** How far its pressure drop is above its limit. */
  kilopascals?: number;
  /**
   * `short` of its target, `past` it, a branch past its `extreme`, or through an `idle` unit that has no bypass.
   * Above its limit on `pressure` drop, or above the `temperature` that the type of a unit stands.
   * `unconverged`: the rating did not converge, so nothing is known of the point.
   */
  kind: "short" | "past" | "extreme" | "idle" | "pressure" | "temperature" | "unconverged";
  /** The unit that has run out, and of what. */
  unit: string;
  lacks: "area" | "control" | "utility" | "capacity" | "pressure" | "type";
  /** m² with which the stream's heater or cooler would make it up, if any will. */
  neededArea?: number;
  message: string;
}

/** Ranks misses of one kind. */
export const sizeOfMiss = ({ kind, kelvin, kilowatts, kilopascals }: Miss): number =>
  kilopascals ?? (kind === "temperature" ? kelvin : kilowatts);

/** Where a point fails, the search ends before it has closed misses of less than this share of them all. */
const NEGLIGIBLE = 2e-3;

const shown = (value: number): string => String(Number(value.toPrecision(value < 100 ? 2 : 3)));

type Blame = Pick<Miss, "unit" | "lacks" | "neededArea"> & { cause: string };

/** Why a unit that has area to spare gets no more from its pump or loop, if it has one. */
function circuitLimit(rater: SubnetworkRater, settings: Settings, index: number, stream: number): Blame[] {
  const { hot, cold, name: unit } = rater.subnetwork.units[index];
  const circuit = rater.circuits.find(({ steps: [step] }) => step.hot === hot.stream || step.cold === cold.stream);
  if (!circuit) return [];
  const { name, capacity } = circuit;
  const isHeated = cold.stream === stream;
  if (heatOf(rater, settings.loads, circuit).given >= capacity * (1 - TOLERANCE.area))
    return [{ unit: name, lacks: "capacity", cause: `${name} is at its capacity of ${shown(capacity)} kW` }];
  rater.enter(index, settings);
  if (rater.bound(index, 1, 0) <= settings.loads[index] * (1 + TOLERANCE.area))
    return [{ unit, lacks: "utility", cause: `${name} is not ${isHeated ? "hot" : "cold"} enough for ${unit}` }];
  return [{ unit: name, lacks: "utility", cause: `${name} ${isHeated ? "gets" : "can pass on"} no more heat` }];
}

function blameForShortfall(plant: Plant, rater: SubnetworkRater, settings: Settings, member: number): Blame {
  const { units } = rater.subnetwork;
  const { stream, units: members } = rater.subnetwork.streams[member];
  const last = units[members[members.length - 1]]?.balances === stream ? members[members.length - 1] : -1;
  const noun = plant.isHot[stream] ? "cooler" : "heater";
  let needed = {};
  if (last >= 0) {
    const { name: unit, area, utility } = units[last];
    const exchange = rater.enter(last, settings);
    exchange.carry(settings.loads[last] - excessOf(rater, settings, member));
    if (exchange.isPossible && exchange.area > area) needed = { neededArea: exchange.area };
    const maxLoad = rater.conditions.maxLoads[utility];
    if (area > 0 && utilityLoad(rater, settings, utility) >= maxLoad * (1 - 1e-4))
      return { unit, lacks: "utility", cause: `${plant.names[utility]} is at its ${shown(maxLoad)} kW` };
    if (area > 0 && !exchange.isPossible)
      return {
        unit,
        lacks: "utility",
        cause: `${plant.names[utility]} is not ${plant.isHot[stream] ? "cold" : "hot"} enough for ${unit}`,
      };
    const more = exchange.area < 1.1 * area ? "more" : shown(exchange.area);
    if (area > 0)
      return {
        unit,
        lacks: "area",
        ...needed,
        cause: `${unit} has ${shown(area)} m², and would need ${more}`,
      };
  }
  const exchangers = members.filter((index) => index !== last);
  const isFull = (index: number): boolean => {
    const exchange = rater.enter(index, settings);
    exchange.carry(settings.loads[index]);
    return settings.loads[index] > 0 && exchange.area >= units[index].area * (1 - 2 * TOLERANCE.area);
  };
  const full = exchangers.findLast(isFull);
  const limited = exchangers.flatMap((index) => (isFull(index) ? [] : circuitLimit(rater, settings, index, stream)));
  if (limited.length > 0) return { ...limited[0], ...needed, cause: `${limited[0].cause}, and there is no ${noun}` };
  const blamed = units[full ?? exchangers[exchangers.length - 1]];
  if (!blamed) return { unit: `${plant.names[stream]} ${noun}`, lacks: "area", ...needed, cause: `it has no ${noun}` };
  const cause = `${blamed.name} ${full === undefined ? "can give no more" : "has run out of area"}, and there is no ${noun}`;
  return { unit: blamed.name, lacks: "area", ...needed, cause };
}

function blameForExcess(
  { subnetwork: { units } }: SubnetworkRater,
  { loads }: Settings,
  members: readonly number[],
): Blame {
  const loaded = members.filter((index) => loads[index] > 0);
  const { name: unit, mixers, hasBypass } = units[loaded.findLast((index) => !units[index].isThrottled) ?? loaded[0]];
  return {
    unit,
    lacks: "control",
    cause:
      mixers.length > 0
        ? `the ${hasBypass ? "bypass" : "recycle"} of ${unit} is at its limit`
        : `${unit} has no bypass`,
  };
}

function unconverged(plant: Plant, { subnetwork }: SubnetworkRater): Miss {
  const exchangers = subnetwork.units.filter(({ balances }) => balances < 0);
  const largest = exchangers.reduce((one, other) => (other.area > one.area ? other : one));
  const stream = plant.names[largest.utility === largest.hot.stream ? largest.cold.stream : largest.hot.stream];
  const message = `The rating of ${largest.name} and the units linked to it did not converge, so the point is not shown to hold`;
  return { stream, kelvin: 0, kilowatts: 0, kind: "unconverged", unit: largest.name, lacks: "control", message };
}

function pressureMisses(plant: Plant, rater: SubnetworkRater, settings: Settings): Miss[] {
  const { subnetwork, conditions } = rater;
  return streamsWithDrops(rater).flatMap((index): Miss[] => {
    const [drop, limit] = [dropsOf(rater, settings)[index], conditions.hydraulics!.maxDrop[index]];
    if (!isAboveLimit(drop, limit)) return [];
    const members = subnetwork.streams.find((each) => each.stream === index)!.units;
    const drops = members.map((at) => {
      const { branch } = subnetwork.units[at][plant.isHot[index] ? "hot" : "cold"];
      const share = branch < 0 ? 1 : isShut(rater, settings, branch) ? 0 : settings.shares[branch];
      return dropInUnit(rater, settings.loads, at, index, share);
    });
    const most = Math.max(...drops);
    const [stream, unit] = [plant.names[index], subnetwork.units[members[drops.indexOf(most)]].name];
    const message = `${stream} loses ${figure(drop)} kPa, ${shown(drop - limit)} more than its limit of ${figure(limit)} kPa: ${unit} takes most, ${figure(most)} kPa`;
    const kilopascals = drop - limit;
    return [{ stream, kelvin: 0, kilowatts: 0, kilopascals, kind: "pressure", unit, lacks: "pressure", message }];
  });
}

/** In a phase change, a miss is told in kW. At a target, its K count from the target itself. */
function missText(
  curve: Curve,
  kind: "short" | "past" | "extreme" | "idle",
  { kelvin, kilowatts = 0 }: { kelvin?: number; kilowatts?: number },
): string {
  if (kind === "idle") return "flows through an idle exchanger";
  const isHot = curve.sign < 0;
  const how = (kind === "short") === isHot ? "too hot" : "too cold";
  if (kelvin === undefined) {
    const heat = `${shown(kilowatts)} kW too ${kind === "short" ? "little" : "much"} ${isHot ? "cooling" : "heating"}`;
    return kind === "extreme" ? `has a branch that gets ${heat}` : `gets ${heat}`;
  }
  if (kind === "extreme") return `has a branch that is ${shown(kelvin)} K ${how}`;
  const edge = kind === "short" ? curve.leastHeat : curve.mostHeat;
  const allowed = Math.abs(curve.temperatureAt(edge) - curve.temperatureAt(curve.duty));
  if (allowed < TOLERANCE.temperature) return `ends ${shown(kelvin)} K ${how}`;
  const off = shown(kelvin + allowed);
  return off === shown(allowed)
    ? `ends just over the ${off} K ${how} that it may be`
    : `ends ${off} K ${how}, where ${shown(allowed)} K is allowed`;
}

export function missesOf(plant: Plant, rater: SubnetworkRater, settings: Assessed): Miss[] {
  const isUnbalanced = rater.circuits.some((circuit) => circuitExcess(rater, settings.loads, circuit) > 0);
  if (!settings.converged || isUnbalanced) return [unconverged(plant, rater)];
  const { subnetwork, conditions } = rater;
  const { loads, shares } = settings;
  const misses: Miss[] = [];
  function add(
    stream: number,
    kind: "short" | "past" | "extreme" | "idle",
    [from, to]: number[],
    { cause, ...blame }: Blame,
    share = 1,
  ): void {
    const curve = conditions.curves[stream];
    const kelvin = Math.abs(curve.temperatureAt(to) - curve.temperatureAt(from));
    const kilowatts = Math.abs(to - from) * share;
    if (kind !== "idle" && kelvinPerKilowatt(curve) * kilowatts < NEGLIGIBLE * settings.miss) return;
    const isLatent = kelvin < 0.1 * kelvinPerKilowatt(curve) * kilowatts;
    const what = missText(curve, kind, isLatent ? { kilowatts } : { kelvin });
    const name = plant.names[stream];
    misses.push({ stream: name, kelvin, kilowatts, kind, ...blame, message: `${name} ${what}: ${cause}` });
  }

  subnetwork.streams.forEach(({ stream, units }, member) => {
    const [excess, total] = [excessOf(rater, settings, member), totalOf(loads, units)];
    if (excess < 0) add(stream, "short", [total, total - excess], blameForShortfall(plant, rater, settings, member));
    if (excess > 0) add(stream, "past", [total - excess, total], blameForExcess(rater, settings, units));
  });
  subnetwork.branches.forEach(({ stream, units }, branch) => {
    if (!isPastExtreme(rater, settings, branch)) return;
    const run = [conditions.curves[stream].furthestHeat, branchRun(rater, settings, branch).to];
    add(stream, "extreme", run, blameForExcess(rater, settings, units), shares[branch]);
  });
  subnetwork.units.forEach(({ name: unit, hot, cold, utility }, index) => {
    if (utility >= 0 && loads[index] > 0) {
      const excess = utilityLoad(rater, settings, utility) - conditions.maxLoads[utility];
      const { hotFrom, coldFrom } = rater.enter(index, settings);
      const [stream, from] = hot.stream === utility ? [cold.stream, coldFrom] : [hot.stream, hotFrom];
      const to = from + loads[index];
      if (!plant.isProcess(stream)) return;
      if (excess > 0.999 * TOLERANCE.limit * Math.max(1, conditions.maxLoads[utility]) && misses.length === 0)
        add(stream, "short", [to - excess, to], {
          unit,
          lacks: "utility",
          cause: `${plant.names[utility]} is at its limit`,
        });
    }
    if (loads[index] > 0 || inletDifference(rater, settings, index) === Infinity) return;
    const why = rater.scales[index] === 0 ? "its other side stands still" : "its heat would flow backwards";
    const stream = conditions.curves[hot.stream].duty > 0 ? hot.stream : cold.stream;
    add(stream, "idle", [0, 0], { unit, lacks: "control", cause: `${unit} needs a bypass, since ${why}` });
  });
  return [...misses, ...pressureMisses(plant, rater, settings)];
}
