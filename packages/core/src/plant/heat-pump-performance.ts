import { NO_ATTRIBUTES } from "../files/attributes.js";
import type { Case } from "../files/case-schema.js";
import { CIRCUIT_DEFAULTS } from "../files/circuit-schema.js";
import { carnotCop } from "../heat/heat-pump.js";
import type { HeatPumpModel, PeriodOrigin } from "./price-models.js";

/** The COPs of a case's heat pumps: a share of Carnot's, or what a plugin's model says. */
export class HeatPumpPerformance {
  private readonly efficiencies: Float64Array;
  /** By pump and period: the two temperatures at which the model was last asked, and its answer. */
  private readonly last: Float64Array;

  constructor(
    private readonly plantCase: Case,
    private readonly model?: HeatPumpModel,
    private readonly origins?: readonly PeriodOrigin[],
  ) {
    const { heatPumps = [], periods } = plantCase;
    this.efficiencies = Float64Array.from(heatPumps, ({ efficiency = CIRCUIT_DEFAULTS.efficiency }) => efficiency);
    this.last = new Float64Array(model ? 3 * heatPumps.length * periods.length : 0).fill(NaN);
  }

  /** 0 where the pump cannot run. Nor can it where a model promises more than Carnot, which a search would exploit. */
  cop(pump: number, period: number, evaporating: number, condensing: number): number {
    if (!(condensing > evaporating)) return 0;
    const carnot = carnotCop(evaporating, condensing);
    const listed = this.efficiencies[pump] * carnot;
    const { model, last } = this;
    if (model === undefined) return listed;
    const at = 3 * (pump * this.plantCase.periods.length + period);
    if (last[at] !== evaporating || last[at + 1] !== condensing) {
      const { name, attributes = NO_ATTRIBUTES } = this.plantCase.heatPumps![pump];
      const casePeriod = this.origins?.[period].period ?? period;
      const cop =
        model.cop({ name, attributes, period: casePeriod, evaporating, condensing, carnot, listed }) ?? listed;
      last.set([evaporating, condensing, cop <= carnot ? cop : 0], at);
    }
    return last[at + 2];
  }
}
