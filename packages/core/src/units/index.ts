export { BalanceUnitSizer } from "./balance-unit.js";
export { connectionPrice } from "./connection.js";
export { ExchangerSizer } from "./exchanger.js";
export { MixerDemand } from "./mixer-demand.js";
export type { MixerNeeds, MixerSelector } from "./mixer-selector.js";
export { placeExchange, type NetworkState, type Runs } from "./network-state.js";
export { sizersOf, type Sizers } from "./sizers.js";
export { OPEN, UnitBuild, UNSTATED } from "./unit-build.js";
export type { CircuitSizer } from "./circuit-sizer.js";
