export { heatPumpPlaces, placeHeatPump, type PumpPlace, type PumpPlacing } from "./heat-pump-place.js";
export { LoopPlacing, placeLoop, type LoopPlace, type Trade } from "./loop-place.js";
