import type { Design } from "../files/design.js";
import type { DesignDetails, UnitDetails } from "../files/evaluation-schema.js";
import { pressureDrop } from "../heat/pressure-drop.js";
import type { Plant } from "../plant/plant.js";
import type { StreamLayout } from "./layout.js";

type Exchanger = Design["exchangers"][number];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Adds to a design's details the kPa of each unit and each stream. */
export function addPressureDrops(
  plant: Plant,
  layouts: readonly StreamLayout<Exchanger>[],
  details: DesignDetails,
): void {
  const { hydraulics } = plant;
  if (!hydraulics) return;
  const periods = [...plant.hours.keys()];
  const detailsOf = new Map(details.exchangers.map((unit) => [unit.name, unit]));
  for (const stream of hydraulics.streams) {
    const { name, kind: side } = plant.case.streams[stream];
    const noted = (unit: UnitDetails, period: number, drop: number): number =>
      (unit.periods[period][`${side}PressureDrop`] = drop);

    function dropIn(unit: Exchanger, share: number, period: number): number {
      const own = detailsOf.get(unit.name)!;
      const data = hydraulics!.ofExchanger(
        plant.exchangers.findIndex((each) => each.name === unit.name),
        stream,
      )[period];
      const isBypassed = unit.loads[period] === 0 && unit.mixers.includes(`${side}-bypass`);
      return noted(own, period, isBypassed ? 0 : pressureDrop(data, own.area, share));
    }

    function dropAcross(split: Exchanger[][], period: number): number {
      const loadOf = (units: Exchanger[]): number => sum(units.map(({ loads }) => loads[period]));
      const total = loadOf(split.flat());
      const alongBranches = split.map((branch) => {
        const share =
          branch[0][`${side}Fractions`]?.[period] ?? (total > 0 ? loadOf(branch) / total : 1 / split.length);
        return sum(branch.map((unit) => dropIn(unit, split.length > 1 ? share : 1, period)));
      });
      return Math.max(...alongBranches);
    }

    const balanceUnit = details.balanceUnits.find((unit) => unit.stream === name);
    details.streams[stream].pressureDrops = periods.map((period) => {
      const data = hydraulics.ofBalanceUnit(stream)[period];
      const atOutlet = balanceUnit ? noted(balanceUnit, period, pressureDrop(data, balanceUnit.area, 1)) : 0;
      return sum(layouts[stream].map((split) => dropAcross(split, period))) + atOutlet;
    });
  }
}

/** kPa at `stream * periodCount + period`. */
export function pressureDropsIn({ streams }: DesignDetails): Float64Array {
  return Float64Array.from(streams.flatMap(({ outlets, pressureDrops }) => pressureDrops ?? outlets.map(() => 0)));
}
