// A case with further points as periods of 0 hours, and designs on their way there and back.

import {
  baselineOf,
  inPeriod,
  parseCase,
  Plant,
  Prices,
  type Case,
  type Design,
  type ResultDesign,
  type RunSetup,
} from "#core";
import { caseOfPoints } from "../flexibility/disturbances.js";
import { hardwareOf, sharesOf, withAreas, withPeriods, type Hardware } from "../hardware.js";
import { Operator } from "../operator.js";
import { mapOffers, offersAt } from "../points/offers.js";
import { type NamedPoint, ownPoints } from "../points/points.js";

/** In the added periods no least approach binds, but for a unit's own, and unless a type of exchanger states one. */
export function withAddedPeriods(plantCase: Case, added: readonly NamedPoint[]): Case {
  const own = ownPoints(plantCase);
  const usual = (plantCase.limits?.minApproach ?? 0) / 2;
  // A stated contribution would override a type's own approach in the case's periods too.
  const hasTypeApproach = plantCase.exchangerTypes?.some(({ minApproach }) => minApproach !== undefined);
  const points = [...own, ...added].map((point, index) => {
    const ruled = <Side extends Pick<Case["utilities"][number], "approachContribution">>(side: Side): Side =>
      hasTypeApproach && side.approachContribution === undefined
        ? side
        : { ...side, approachContribution: index < own.length ? inPeriod(side.approachContribution ?? usual, 0) : 0 };
    return {
      ...point,
      hours: index < own.length ? point.hours : 0,
      streams: point.streams.map((stream) => ruled({ targetTolerance: 0, ...stream })),
      utilities: point.utilities.map(ruled),
      offers: mapOffers(offersAt(plantCase, point), ruled),
    };
  });
  const widened = parseCase(caseOfPoints(plantCase, points));
  // The stated loads stay, so that a payback is judged against the same baseline.
  const plant = new Plant(widened);
  const rated = baselineOf(plant, new Prices(plant)).design.exchangers;
  plantCase.existing?.exchangers?.forEach(({ loads }, index) => {
    if (loads) widened.existing!.exchangers![index].loads = [...loads, ...rated[index].loads.slice(own.length)];
  });
  return widened;
}

/** The run's case with the added points, and what the cost and emission models must know of them. */
export function widenedSetup(setup: RunSetup, added: readonly NamedPoint[]): Omit<RunSetup, "pipeline"> {
  const own = setup.origin?.periods ?? setup.case.periods.map((_, period) => ({ period }));
  const periods = [...own, ...added.map(({ origin, basePeriod }) => origin ?? { period: own[basePeriod].period })];
  return { case: withAddedPeriods(setup.case, added), origin: { case: setup.origin?.case ?? setup.case, periods } };
}

/** The hardware of a design for a case with added periods, with its settings in the plant's own periods. */
export function inOwnPeriods(
  plant: Plant,
  design: Pick<ResultDesign, "formatVersion" | "exchangers" | "heatPumps" | "loops" | "details">,
): Hardware {
  return withPeriods(withAreas(design, design.details, plant), [...plant.hours.keys()]);
}

/** The hardware with its first `kept` periods as they are, and then its cheapest settings at each point. */
export function operatedAt(operator: Operator, kept: number, points: readonly NamedPoint[]): Design {
  const { plant, hardware } = operator;
  const proofs = points.map((point) => {
    operator.operate(point);
    return operator.design();
  });
  const settings = proofs.map(({ exchangers }) => exchangers);
  const heatPumps = hardware.heatPumps?.map((pump, index) => {
    const byPeriod = (key: "evaporating" | "condensing"): number[] => [
      ...Array.from({ length: kept }, (_, period) => inPeriod(pump[key], period)),
      ...proofs.map((proof) => inPeriod(proof.heatPumps![index][key], 0)),
    ];
    return { ...pump, evaporating: byPeriod("evaporating"), condensing: byPeriod("condensing") };
  });
  const shareOf = sharesOf(plant, hardware);
  const exchangers = hardware.exchangers.map((unit, index) => {
    const operated = {
      ...unit,
      loads: [...unit.loads.slice(0, kept), ...settings.map((each) => each[index].loads[0])],
    };
    for (const side of ["hot", "cold"] as const) {
      const key = `${side}Fractions` as const;
      if (!settings[0]?.[index][key]) continue;
      const before = Array.from({ length: kept }, (_, period) => shareOf(index, side === "hot", period)!);
      operated[key] = [...before, ...settings.map((each) => each[index][key]![0])];
    }
    return operated;
  });
  return { ...hardware, ...(heatPumps && { heatPumps }), exchangers };
}

/**
 * A start for a case, as one for periods that were drawn from its `basePeriods`: its hardware is operated in each.
 * It states only the areas that it did, since those of kept exchangers bind.
 */
export function startInPeriods(plantCase: Case, start: Design, drawn: Case, basePeriods: readonly number[]): Design {
  const hardware = withPeriods(hardwareOf(new Plant(plantCase), start), basePeriods);
  const { exchangers, heatPumps } = operatedAt(new Operator(new Plant(drawn), hardware), 0, ownPoints(drawn));
  exchangers.forEach((unit, index) => start.exchangers[index].area === undefined && delete unit.area);
  heatPumps?.forEach((pump, index) => start.heatPumps![index].capacity === undefined && delete pump.capacity);
  return { ...start, ...(heatPumps && { heatPumps }), exchangers };
}
