import type { AreaPrice } from "../plant/area-price.js";
import {
  add,
  divide,
  expressionOf,
  multiply,
  power,
  subtract,
  type Expression,
  type Operand,
} from "./algebra/expression.js";
import { NOT_NEGATIVE, type NonlinearProgramme } from "./algebra/nonlinear-programme.js";
import { boughtArea, type Unit } from "./units.js";

/** A unit with its choices made. */
export interface Hardware {
  unit: Unit;
  isEnlarged: boolean;
  keepsArea: boolean;
  keepsLeastChange: boolean;
  /** The parts in which it is bought: 1 for all but a new exchanger of shells. */
  shells: number;
}

export interface Area {
  area: Expression;
  /** Its price, but for lump sums that no load changes. */
  price: Expression;
  /** What that gives for the unit as the model has scored it. */
  priceOf(unit: Unit, area: number, shells: number): number;
  /** The m² that its streams pass through, which is no less than is installed. */
  built(): Expression;
}

/** Rounding must not take a change of area below the least. */
const CHANGE_MARGIN = 1 + 1e-5;

/** The part of a cost law that varies with the area, shifted a little so that its slope at 0 is finite. */
export function smoothAreaCost({ law }: AreaPrice, area: Operand, usualArea: number): Expression {
  const { perArea, exponent } = law!;
  const shift = 1e-4 * usualArea;
  return multiply(perArea, subtract(power(add(area, shift), exponent), shift ** exponent));
}

/** A unit's m², within what its choices allow. `scale` is its usual size. */
export function areaOf(programme: NonlinearProgramme, hardware: Hardware, start: number, scale: number): Area {
  const { unit, isEnlarged, keepsArea, keepsLeastChange, shells } = hardware;
  const { name, installedArea, settledArea, leastArea, mostArea } = unit;
  function priced({ areaPrice }: Unit, bought: Operand, parts: number): Expression {
    const lumpSum = installedArea === undefined ? areaPrice.law!.fixed : 0;
    return multiply(parts, add(smoothAreaCost(areaPrice, divide(bought, parts), scale), lumpSum));
  }
  const result = (area: Operand, bought: Operand, built = (): Operand => area): Area => ({
    area: expressionOf(area),
    price: priced(unit, bought, shells),
    priceOf: (scored, scoredArea, parts) => priced(scored, boughtArea(scored, scoredArea), parts).constant,
    built: () => expressionOf(built()),
  });
  const variable = (lower: number, upper: number): Expression =>
    programme.variable(`${name} area`, start, { lower, upper: Math.max(lower, upper) }, scale);
  const keepAbove = (what: string, high: Expression, low: Expression): void =>
    programme.constrain(`${name} ${what}`, divide(subtract(high, low), scale), NOT_NEGATIVE);

  if (settledArea !== undefined)
    return result(settledArea, boughtArea(unit, settledArea), () => Math.max(settledArea, installedArea ?? 0));
  if (installedArea === undefined) {
    const area = variable(leastArea, shells * mostArea);
    return result(area, area);
  }
  const pricedChange = keepsLeastChange ? unit.leastChange : 0;
  const leastChange = unit.utility === undefined ? CHANGE_MARGIN * pricedChange : 0;
  if (!isEnlarged)
    return result(keepsArea ? installedArea : variable(0, installedArea - leastChange), 0, () => installedArea);

  const mayShrink = !keepsArea && leastChange === 0;
  const area = variable(mayShrink ? 0 : installedArea + leastChange, mostArea);
  // A cost law is steepest at 0, where a start would stay.
  const startAdded = start > 1.01 * installedArea ? start - installedArea : 0.2 * scale;
  const added = programme.variable(`${name} added area`, startAdded, { lower: pricedChange }, scale);
  keepAbove("enlargement", add(installedArea, added), area);
  return result(area, added, () => {
    if (!mayShrink) return area;
    const built = programme.variable(`${name} built area`, start, { lower: installedArea }, scale);
    keepAbove("area in use", built, area);
    return built;
  });
}
