import type { Circuit, Plant } from "#core";
import { Subtotal } from "./bookkeeping.js";

/** What a circuit needs to know of a port. */
interface CircuitPort {
  readonly stream: { readonly isHot: boolean };
  readonly unit: { readonly loads: Float64Array };
}

/** A heat pump or loop on offer, as the network has it. It is in use while an exchanger is attached to it. */
export class CircuitState<Port extends CircuitPort> {
  /** The ports on both its sides, in no order; only the first `count` are valid. */
  readonly ports: Port[] = [];
  count = 0;
  /** °C by period: a pump's condensing and evaporating temperatures, or a loop's hot and cold ones. */
  readonly high: Float64Array;
  readonly low: Float64Array;
  /** The most kW that a pump may give, or the m³ of a tank that may be used. */
  sizeLimit = Infinity;
  /** As last priced: its capacity or volume, the kWh that it gives in a year, and a pump's kW of power by period. */
  size = 0;
  yearlyHeat = 0;
  readonly power: Float64Array;
  readonly subtotal = new Subtotal();
  /** The number of the move that last touched it. */
  touchedIn = -1;

  private readonly values: Float64Array;
  private readonly saved;

  /** `plant` is the network's own, whose temperatures follow this circuit's. */
  constructor(
    private readonly plant: Plant,
    readonly offer: Circuit,
  ) {
    const { periodCount } = plant;
    this.values = new Float64Array(3 * periodCount);
    [this.high, this.low, this.power] = [0, 1, 2].map((at) =>
      this.values.subarray(at * periodCount, (at + 1) * periodCount),
    );
    this.high.set(plant.supply.subarray(offer.hot * periodCount, (offer.hot + 1) * periodCount));
    this.low.set(plant.supply.subarray(offer.cold * periodCount, (offer.cold + 1) * periodCount));
    const values = this.values.slice();
    this.saved = {
      ports: [] as Port[],
      count: 0,
      sizeLimit: NaN,
      size: NaN,
      yearlyHeat: NaN,
      values,
      subtotal: new Subtotal(),
    };
  }

  get isInUse(): boolean {
    return this.count > 0;
  }

  /** The kW that it gives in a period. */
  given(period: number): number {
    let sum = 0;
    for (let at = 0; at < this.count; at++) if (this.ports[at].stream.isHot) sum += this.ports[at].unit.loads[period];
    return sum;
  }

  add(port: Port): void {
    this.ports[this.count++] = port;
  }

  drop(port: Port): void {
    const at = this.ports.indexOf(port);
    this.ports[at] = this.ports[--this.count];
  }

  save(): void {
    const { saved } = this;
    for (let at = 0; at < this.count; at++) saved.ports[at] = this.ports[at];
    saved.count = this.count;
    saved.sizeLimit = this.sizeLimit;
    saved.size = this.size;
    saved.yearlyHeat = this.yearlyHeat;
    saved.values.set(this.values);
    saved.subtotal.copy(this.subtotal);
  }

  restore(): void {
    const { saved, high, low } = this;
    for (let at = 0; at < saved.count; at++) this.ports[at] = saved.ports[at];
    this.count = saved.count;
    this.sizeLimit = saved.sizeLimit;
    this.size = saved.size;
    this.yearlyHeat = saved.yearlyHeat;
    for (let period = 0; period < high.length; period++) {
      const wasHigh = saved.values[period];
      const wasLow = saved.values[high.length + period];
      if (wasHigh !== high[period] || wasLow !== low[period])
        this.plant.setCircuit(this.offer.index, period, wasHigh, wasLow);
    }
    this.values.set(saved.values);
    this.subtotal.copy(saved.subtotal);
  }
}
