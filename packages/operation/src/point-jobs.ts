import { deriveSeed, Plant, Random, type Case, type Design, type Uncertainty } from "#core";
import { Disturbances, type Disturbance } from "./flexibility/disturbances.js";
import type { Hardware } from "./hardware.js";
import type { PumpSettings } from "./heat-pumps.js";
import { Operator, type Operated } from "./operator.js";
import { billedLoadsOf, chargeAt } from "./points/billing.js";
import { type OperatingPoints, type NamedPoint, pointsByRow } from "./points/points.js";
import type { MixerOpening } from "./settings/openings.js";
import type { Miss } from "./settings/misses.js";

export interface OperatedPoint extends Pick<Operated, "power" | "pressureDrops" | "heatPumps" | "loops"> {
  name: string;
  hours: number;
  holds: boolean;
  /** Over the point's hours. Heat that a stream lacks is charged as if its heater or cooler had supplied it. */
  operatingCost: number;
  emissions: number;
  /** kW, in the order of the case's utilities. */
  utilityLoads: number[];
  misses: Miss[];
  mixers?: MixerOpening[];
  /** Where it holds: the proof, a design of one period with every area stated. */
  design?: Design;
}

/** Many independent points for one set of hardware, as plain data that can go to a thread. */
export type PointJob = { case: Case; hardware: Hardware; pumps?: PumpSettings } & (
  | {
      points: OperatingPoints | NamedPoint[];
      withSettings: boolean;
      /** By row: its entry of `pumps`, where those are not by the case's periods. */
      pumpPeriods?: ArrayLike<number>;
    }
  | { ranges: Uncertainty; seed: number }
);

export const drawOf = (disturbances: Disturbances, seed: number, serial: number): Disturbance =>
  disturbances.draw(serial, new Random(deriveSeed(seed, serial)));

/** What a job yields for each index: an operated point, or whether a draw holds. */
export function workerFor(job: PointJob): (index: number) => OperatedPoint | boolean {
  const operator = new Operator(new Plant(job.case), job.hardware, job.pumps);
  if ("ranges" in job) {
    const disturbances = new Disturbances(job.case, job.ranges);
    return (serial) => operator.check(disturbances.pointAt(drawOf(disturbances, job.seed, serial))).holds;
  }
  const pointAt = pointsByRow(job.case, job.points);
  return (row) => {
    const point = pointAt(row);
    const { name, hours } = point;
    const { holds, misses, utilityLoads, power, pressureDrops, heatPumps, loops } = operator.operate({
      ...point,
      pumpPeriod: job.pumpPeriods?.[row],
    });
    const loads = billedLoadsOf({ utilityLoads, power });
    const operated: OperatedPoint = {
      name,
      hours,
      holds,
      operatingCost: chargeAt(point, loads, hours, "price"),
      emissions: chargeAt(point, loads, hours, "emissionFactor"),
      utilityLoads,
      ...(power !== undefined && { power }),
      ...(pressureDrops && { pressureDrops }),
      ...(heatPumps && { heatPumps }),
      ...(loops && { loops }),
      misses,
    };
    if (job.withSettings) operated.mixers = operator.openings();
    if (job.withSettings && holds) operated.design = operator.design();
    return operated;
  };
}
