import type { Case } from "../files/case-schema.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { AreaPrice } from "./area-price.js";
import type { Circuit } from "./circuits.js";

/** The investment in a heat pump or a loop, without its exchangers. */
export class CircuitPrice {
  /** Of a new loop's pipes and pumps. */
  readonly lumpSum: number;
  /** Of a pump's kW, or of one vessel's m³. */
  readonly law: AreaPrice;

  constructor(
    { heatPumps = [], loops = [] }: Case,
    private readonly circuit: Circuit,
  ) {
    const pump = heatPumps.at(circuit.index)?.cost;
    const loop = circuit.isPump ? undefined : loops[circuit.index - heatPumps.length];
    const { fixed, exponent } = pump ?? loop?.tank?.cost ?? {};
    this.lumpSum = loop?.cost ?? 0;
    this.law = new AreaPrice({ fixed, perArea: pump?.perKilowatt ?? loop?.tank?.cost?.perVolume, exponent });
  }

  /** With this capacity or volume. An installed one pays only for more of it. */
  of(size: number): number {
    const { isPump, tank, installed } = this.circuit;
    if (installed === undefined && isPump) return this.law.of(size);
    const before = installed === undefined ? 0 : installed.size;
    const added = size > before * (1 + TOLERANCE.size) ? (tank?.vessels ?? 1) * this.law.of(size - before) : 0;
    return installed === undefined ? this.lumpSum + added : added;
  }
}
