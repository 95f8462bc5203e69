// Savings that the model allows, but that rest on a U which the plant has not shown.

import type { DesignDetails, Operation, UnitDetails } from "../files/evaluation-schema.js";
import { conductanceFor, loadPerKelvin } from "../heat/counter-current.js";
import { figure, listed } from "../wording.js";
import { mixerInWords } from "../plant/mixer-sets.js";
import type { Plant } from "../plant/plant.js";
import type { UtilityRates } from "../plant/utility-rates.js";

/** A new unit's U is far better from this multiple of an existing one's. */
const FAR_BETTER = 1.5;
/** The share of the saving below which a doubt is not worth a word. */
const NOTABLE_SHARE = 0.01;

/** What a design is held against. Without `operatingCost`, savings are counted in MWh. */
export interface SavingBasis {
  baseline: DesignDetails;
  operatingCost?: UtilityRates;
}

interface Doubt {
  unit: UnitDetails;
  /** m² of clean area that the unit is worth if the doubt holds. */
  areaIn(operation: Operation): number;
  text: string;
}

const loaded = ({ periods }: UnitDetails): Operation[] => periods.filter(({ requiredArea }) => requiredArea > 0);
const highest = (unit: UnitDetails, value: (operation: Operation) => number): number =>
  Math.max(0, ...loaded(unit).map(value));

/** An existing unit with stated loads that never needed all its area: its mixer was open, or else it is fouled. */
function openMixerDoubts(plant: Plant, units: UnitDetails[], baseline: DesignDetails): Doubt[] {
  return (plant.case.existing?.exchangers ?? []).flatMap(({ name, loads, mixers = [] }, index) => {
    const [today, unit] = [baseline.exchangers[index], units.find((each) => each.name === name)];
    const [installed, shown] = [today.installedArea ?? 0, highest(today, ({ requiredArea }) => requiredArea)];
    if (!unit || !loads || mixers.length === 0 || shown === 0 || shown >= installed) return [];
    const worth = unit.area - Math.min(unit.area, installed) * (1 - shown / installed);
    const text = `the ${mixers.map(mixerInWords).join(" or ")} of ${name} is open today (its loads need ${figure(shown)} of its ${figure(installed)} m²)`;
    return [{ unit, areaIn: () => worth, text }];
  });
}

/** The highest U that an existing exchanger is known to have. Behind a mixer, its loads do not show it. */
function shownCoefficient(plant: Plant, today: UnitDetails, index: number): number {
  const { loads, mixers, area } = plant.exchangers[index];
  return highest(today, ({ coefficient = 0, requiredArea }) =>
    loads && !mixers ? (coefficient * requiredArea) / area : coefficient,
  );
}

function coefficientDoubts(plant: Plant, units: UnitDetails[], baseline: DesignDetails): Doubt[] {
  return units.flatMap((unit) => {
    if (unit.installedArea !== undefined) return [];
    const [best] = baseline.exchangers
      .flatMap((today, index) =>
        today.hot === unit.hot && today.cold === unit.cold
          ? [{ name: today.name, shown: shownCoefficient(plant, today, index) }]
          : [],
      )
      .sort((a, b) => b.shown - a.shown);
    const assumed = highest(unit, ({ coefficient = 0 }) => coefficient);
    if (!best?.shown || assumed < FAR_BETTER * best.shown) return [];
    const [own, shown] = [assumed, best.shown].map((value) => Number(value.toPrecision(3)));
    const text = `the new ${unit.name} keeps a U of ${own} kW/(m² K), where ${best.name} shows ${shown} on the same streams`;
    return [{ unit, areaIn: ({ coefficient = 0 }) => unit.area * Math.min(1, best.shown / coefficient), text }];
  });
}

/** The kW that a unit loses with less area, from the same inlets, with each side at its mean heat capacity flow. */
function lostLoad({ load, requiredArea, hotInlet, hotOutlet, coldInlet, coldOutlet }: Operation, area: number): number {
  if (area >= requiredArea) return 0;
  const conductance = (conductanceFor(load, hotInlet - coldOutlet, hotOutlet - coldInlet) * area) / requiredArea;
  const [hotFlow, coldFlow] = [hotInlet - hotOutlet, coldOutlet - coldInlet].map((run) => load / Math.max(run, 1e-9));
  return Math.max(0, load - loadPerKelvin(conductance, hotFlow, coldFlow) * (hotInlet - coldInlet));
}

const utilityLoadsOf = ({ utilities }: DesignDetails): Float64Array =>
  Float64Array.from(utilities.flatMap(({ loads }) => loads));

/** The utilities' loads if the heaters and coolers make up for what the doubted units lose. */
function loadsDespite(plant: Plant, details: DesignDetails, doubts: Doubt[]): Float64Array {
  const { periodCount, streamCount } = plant;
  const loads = utilityLoadsOf(details);
  for (const { unit, areaIn } of doubts) {
    for (const name of [unit.hot, unit.cold]) {
      const stream = plant.indexOf(name);
      if (!plant.isProcess(stream)) continue;
      const own = details.balanceUnits.find((each) => each.stream === name);
      const utility = own ? plant.indexOf(own.hot === name ? own.cold : own.hot) : plant.defaultUtility[stream];
      unit.periods.forEach((operation, period) => {
        if (utility < 0 || operation.load === 0 || plant.soft[stream * periodCount + period]) return;
        loads[(utility - streamCount) * periodCount + period] += lostLoad(operation, areaIn(operation));
      });
    }
  }
  return loads;
}

/** A sentence for each kind of doubt, with the part of the saving that rests on it. */
export function doubtfulSavings(
  plant: Plant,
  details: DesignDetails,
  { baseline, operatingCost }: SavingBasis,
): string[] {
  const yearly = (loads: Float64Array): number =>
    operatingCost?.total(loads) ??
    loads.reduce((sum, load, at) => sum + (load * plant.hours[at % plant.periodCount]) / 1000, 0);
  const designed = yearly(utilityLoadsOf(details));
  const saving = yearly(utilityLoadsOf(baseline)) - designed;
  if (!(saving > 1e-9 * Math.abs(designed))) return [];
  const shareOn = (doubts: Doubt[]): number => (yearly(loadsDespite(plant, details, doubts)) - designed) / saving;
  const units = details.exchangers.filter(
    ({ hot, cold }) => ![hot, cold].some((name) => plant.isUtility(plant.indexOf(name))),
  );
  const kinds: [Doubt[], string][] = [
    [
      openMixerDoubts(plant, units, baseline),
      'Look at the valve: if it is shut, the unit is fouled; take it out of the unit\'s "mixers" and run `henkit calibrate`.',
    ],
    [
      coefficientDoubts(plant, units, baseline),
      'If a new unit will foul as the old one has, state the streams\' "fouling".',
    ],
  ];
  const amount = (value: number): string => `${Math.round(value).toLocaleString("en")}`;
  return kinds.flatMap(([found, advice]) => {
    const doubts = found.filter((doubt) => shareOn([doubt]) >= NOTABLE_SHARE);
    if (doubts.length === 0) return [];
    const share = Math.min(1, shareOn(doubts));
    const whole = `${amount(saving)} ${operatingCost ? plant.case.currency : "MWh"} a year that it saves in utilities`;
    const part =
      share > 0.995
        ? `All of the ${whole} rests`
        : `Up to ${amount(share * saving)} (${amount(100 * share)}%) of the ${whole} rests`;
    return [`This design assumes that ${listed(doubts.map(({ text }) => text))}. ${part} on that. ${advice}`];
  });
}
