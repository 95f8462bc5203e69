export type { FittingPrices } from "./fitting-prices.js";
export { listedAnnuity, Prices, type InstalledUnitPrices } from "./prices.js";
export { mixerInWords } from "./mixer-sets.js";
export { PriceModels } from "./model-rates.js";
export { UtilityRates } from "./utility-rates.js";
export type {
  AreaLaw,
  AreaPurchase,
  CostModel,
  EmissionModel,
  Fitting,
  HeatPumpModel,
  HeatPumpPoint,
  PeriodOrigin,
  Rate,
  UtilityUse,
} from "./price-models.js";
export type { InstalledBalanceUnit, InstalledExchanger, Positions } from "./installed.js";
export { fillMetrics, zeroMetrics } from "./metrics.js";
export type { Limits } from "./limits.js";
export { Plant } from "./plant.js";
export * from "./operating-point.js";
export { NO_TYPE, type ExchangerType } from "./exchanger-types.js";
export { Hydraulics } from "./hydraulics.js";
export type { StartUnit } from "./start-units.js";
export type { AreaPrice } from "./area-price.js";
export { circuitKeysOf, circuitSettingsOf, type Circuit, type CircuitKeys, type CircuitSetting } from "./circuits.js";
export { heatInCycle, schedulesOf, storedHeat, type Schedule } from "./schedules.js";
