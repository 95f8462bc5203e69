const KELVIN = 273.15;

/** The most heat that a unit of power can give at `condensing` °C, from heat at `evaporating` °C. */
export function carnotCop(evaporating: number, condensing: number): number {
  return (condensing + KELVIN) / (condensing - evaporating);
}

/** The heat that a pump takes for each kW that it gives. The rest is the part of its power that reaches the condenser. */
export function takenShare(cop: number, driveEfficiency: number): number {
  return 1 - driveEfficiency / cop;
}
