import { UNSTATED, type Plant, type Sizers } from "#core";
import type { EditableNetwork } from "./editable-network.js";
import type { NetworkCircuit } from "./network-circuit.js";

/** Puts one heat pump or loop at a time to core's sizer, and adds up the pumps' power. */
export class IncrementalCircuits {
  /** kW by period. */
  readonly power: Float64Array;
  /** The sizer's, for the circuit last priced. */
  violation = NaN;
  private readonly plant: Plant;
  private readonly loads: Float64Array;

  constructor(
    private readonly network: EditableNetwork,
    private readonly sizers: Sizers,
  ) {
    const { plant } = network;
    this.plant = plant;
    this.power = new Float64Array(plant.periodCount);
    this.loads = new Float64Array((plant.names.length - plant.firstCircuitSide) * plant.periodCount);
  }

  /** Sets all of its subtotal but the violation. */
  price(circuit: NetworkCircuit): void {
    const { plant, loads } = this;
    const { periodCount, firstCircuitSide, hours } = plant;
    const { offer, subtotal, ports, power } = circuit;
    const giving = (offer.hot - firstCircuitSide) * periodCount;
    const taking = (offer.cold - firstCircuitSide) * periodCount;
    subtotal.clear();
    this.violation = circuit.size = circuit.yearlyHeat = 0;
    for (let period = 0; period < periodCount; period++)
      power[period] = loads[giving + period] = loads[taking + period] = 0;
    if (!circuit.isInUse) return;
    for (let at = 0; at < circuit.count; at++) {
      const { stream, unit } = ports[at];
      const offset = stream.isHot ? giving : taking;
      for (let period = 0; period < periodCount; period++) loads[offset + period] += unit.loads[period];
    }
    const sizer = this.sizers.circuits[offer.index];
    sizer.fit(plant, offer.index, loads, UNSTATED);
    for (let period = 0; period < periodCount; period++) {
      circuit.yearlyHeat += loads[giving + period] * hours[period];
      if (offer.isPump) power[period] = sizer.power[period];
    }
    circuit.size = sizer.size;
    subtotal.capital = sizer.capital;
    subtotal.modifications = offer.installed === undefined ? 1 : 0;
    this.violation = sizer.violation;
  }

  addUpPower(): void {
    const { power } = this;
    const { circuits } = this.network;
    for (let period = 0; period < power.length; period++) {
      power[period] = 0;
      for (let at = 0; at < circuits.length; at++) power[period] += circuits[at].power[period];
    }
  }
}
