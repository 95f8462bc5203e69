import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";
import { BalanceUnitSizer } from "./balance-unit.js";
import { ExchangerSizer } from "./exchanger.js";
import type { CircuitSizer } from "./circuit-sizer.js";
import { HeatPumpSizer } from "./heat-pump.js";
import { LoopSizer } from "./loop.js";
import type { MixerSelector } from "./mixer-selector.js";

/** One sizer for each kind of unit. */
export interface Sizers {
  readonly exchanger: ExchangerSizer;
  readonly balanceUnit: BalanceUnitSizer;
  /** In the order of the plant's circuits. */
  readonly circuits: readonly CircuitSizer[];
}

export function sizersOf(plant: Plant, prices: Prices, selector: MixerSelector, cautious = false): Sizers {
  return {
    exchanger: new ExchangerSizer(plant, prices, selector, cautious),
    balanceUnit: new BalanceUnitSizer(plant, prices, cautious),
    circuits: plant.circuits.map(({ isPump }) => new (isPump ? HeatPumpSizer : LoopSizer)(plant, prices, cautious)),
  };
}
