export type { Arrangement, Terminals } from "./arrangement.js";
export { conductanceFor, loadAtEnd, loadPerKelvin, logMean } from "./counter-current.js";
export type { Curve } from "./curve.js";
export { Exchange } from "./exchange.js";
export { leastBalanceLoad, mixerMargin } from "./margins.js";
export { mixerSetting, type MixerSetting } from "./mixer-setting.js";
export {
  floodingRun,
  MIXER,
  mixerShortfall,
  shutRun,
  sizeAtRun,
  shortfallAlongCurves,
  type ExchangerState,
} from "./mixers.js";
export { loadAtArea } from "./rating.js";
export { loadAtApproach } from "./reach.js";
export type { Service } from "./service.js";
export { TOLERANCE } from "./tolerance.js";
export { powerPerKilopascal, pressureDrop, type DropData } from "./pressure-drop.js";
export { carnotCop, takenShare } from "./heat-pump.js";
