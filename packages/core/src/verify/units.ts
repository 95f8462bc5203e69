import type { MixerKind } from "../files/case-schema.js";
import type { Operation, UnitDetails } from "../files/evaluation-schema.js";
import { Exchange } from "../heat/exchange.js";
import { mixerSetting } from "../heat/mixer-setting.js";
import { shortfallAlongCurves } from "../heat/mixers.js";
import type { Service } from "../heat/service.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { mixerInWords, mixerSetOf } from "../plant/mixer-sets.js";
import type { Plant } from "../plant/plant.js";
import { figure } from "../wording.js";
import { type Findings } from "./findings.js";
import type { Passage } from "./temperatures.js";

/** An exchanger or a balance unit, before it is sized. */
export interface UnitDuty {
  name: string;
  hot: number;
  cold: number;
  service: Service;
  installedArea?: number;
  statedArea?: number;
  loads: readonly number[];
  /** Of a process side. */
  passage(stream: number, period: number): Passage;
}

function exchangeOf(plant: Plant, unit: UnitDuty, period: number): Exchange {
  const [hot, cold] = [unit.hot, unit.cold].map((side) =>
    plant.isProcess(side) ? unit.passage(side, period) : { from: 0, to: 1 },
  );
  const runs = { hotFrom: hot.from, hotTo: hot.to, coldFrom: cold.from, coldTo: cold.to };
  const exchange = Object.assign(new Exchange().select(unit.service, period), runs, { load: unit.loads[period] });
  exchange.size();
  return exchange;
}

function checkDrivingForce(name: string, exchange: Exchange, findings: Findings): void {
  const { service, period, approach, correction } = exchange;
  const minApproach = service.minApproach[period];
  if (approach <= 0 || approach < minApproach - TOLERANCE.temperature) {
    const ends = { hot: exchange.hotInlet - exchange.coldOutlet, cold: exchange.hotOutlet - exchange.coldInlet };
    const end = ends.hot < ends.cold ? "hot" : "cold";
    const place = ends[end] > approach + TOLERANCE.temperature ? "inside it" : `at its ${end} end`;
    const shown = figure(approach) === figure(minApproach) ? Number(approach.toFixed(6)) : figure(approach);
    const needed = minApproach > 0 ? `at least ${minApproach} K` : "positive";
    const cause = `the difference ${place} is ${shown} K; it must be ${needed}`;
    findings.add("minApproach", name, period, minApproach - approach, cause);
  } else if (correction <= 0) {
    findings.add("shells", name, period, 1, "its shells cannot reach these temperatures with any area");
  } else if (correction < service.minCorrection * (1 - TOLERANCE.limit)) {
    const cause = `its correction factor is ${figure(correction)}; it must be at least ${service.minCorrection}`;
    findings.add("minCorrection", name, period, service.minCorrection - correction, cause);
  }
}

/** Finds a unit's temperatures and areas, and checks its temperature differences and its stated area. */
export function sizeUnit(plant: Plant, unit: UnitDuty, findings: Findings): UnitDetails {
  const periods = unit.loads.map((load, period): Operation => {
    const exchange = exchangeOf(plant, unit, period);
    const { hotInlet, hotOutlet, coldInlet, coldOutlet, approach, correction, conductance, area } = exchange;
    const operation = { load, hotInlet, hotOutlet, coldInlet, coldOutlet, requiredArea: 0 };
    if (load === 0) return operation;
    checkDrivingForce(unit.name, exchange, findings);
    if (!exchange.isPossible) return { ...operation, approach };
    return {
      ...operation,
      approach,
      requiredArea: area,
      coefficient: conductance / area,
      meanDifference: load / (conductance * correction),
      ...(unit.service.arrangement && { correction }),
    };
  });
  const area = unit.statedArea ?? Math.max(...periods.map(({ requiredArea }) => requiredArea));
  periods.forEach(({ requiredArea }, period) => {
    if (requiredArea <= area * (1 + TOLERANCE.area)) return;
    const cause = `needs ${figure(requiredArea)} m², but has ${figure(area)} m²`;
    findings.add("area", unit.name, period, requiredArea - area, cause);
  });
  return {
    name: unit.name,
    hot: plant.names[unit.hot],
    cold: plant.names[unit.cold],
    area,
    ...(unit.installedArea !== undefined && { installedArea: unit.installedArea }),
    periods,
  };
}

/** Sets a working mixer in each period in which an exchanger between process streams has too much area. */
export function operateMixers(
  plant: Plant,
  duty: UnitDuty,
  unit: UnitDetails,
  mixers: readonly MixerKind[],
  findings: Findings,
): void {
  unit.periods.forEach((operation, period) => {
    const { load, requiredArea } = operation;
    if (load === 0) {
      const curves = [duty.service.hot[period], duty.service.cold[period]];
      const usable = (["hot-bypass", "cold-bypass"] as const).filter((_, side) => curves[side].duty > 0);
      const kind = usable.find((bypass) => mixers.includes(bypass));
      if (kind) operation.mixer = { kind, fraction: 1 };
      else if (usable.length > 0)
        findings.add(
          "mixer",
          unit.name,
          period,
          1,
          `has no load, so it needs a ${usable.map(mixerInWords).join(" or a ")}`,
        );
      return;
    }
    // With no required area its temperatures are impossible, which is reported already.
    if (requiredArea === 0 || requiredArea >= unit.area * (1 - TOLERANCE.area)) return;

    const exchange = exchangeOf(plant, duty, period);
    const minApproach = duty.service.minApproach[period];
    const [nearest] = mixers
      .map((kind) => ({ kind, miss: shortfallAlongCurves(mixerSetOf([kind]), exchange, unit.area, minApproach) }))
      .sort((a, b) => a.miss - b.miss);
    if (nearest?.miss === 0) {
      const { kind } = nearest;
      const { fraction, temperature, approach, isFlooded } = mixerSetting(
        mixerSetOf([kind]),
        exchange,
        unit.area,
        minApproach,
      );
      operation.mixer = { kind, fraction, temperature, ...(isFlooded && { flooded: true }) };
      operation.approach = approach;
      return;
    }
    const surplus = `needs only ${figure(requiredArea)} of its ${figure(unit.area)} m²`;
    const cause = nearest
      ? `its ${mixerInWords(nearest.kind)} cannot hold the load (${figure(nearest.miss)} K short)`
      : "has no bypass or recycle";
    findings.add("mixer", unit.name, period, nearest?.miss ?? unit.area - requiredArea, `${surplus}, and ${cause}`);
  });
}
