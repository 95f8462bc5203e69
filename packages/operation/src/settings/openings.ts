// What settings mean for an exchanger's bypasses and recycles.

import { areaAtFurthest, canHold, MIXER, mixerSetting, TOLERANCE, type Exchange, type MixerKind } from "#core";
import type { Settings, SubnetworkRater } from "./subnetwork-rater.js";

export interface MixerOpening {
  unit: string;
  /** Absent while all its mixers are shut. */
  kind?: MixerKind;
  fraction: number;
}

const MIXER_KINDS = new Map<number, MixerKind>([
  [MIXER.hotBypass, "hot-bypass"],
  [MIXER.coldBypass, "cold-bypass"],
  [MIXER.hotAdmixer, "hot-admixer"],
  [MIXER.coldAdmixer, "cold-admixer"],
]);

/** K of approach below which rounding blurs the area that a load requires. */
const BLURRED_APPROACH = 1e-5;

/**
 * The area that a proof states. A unit that is far too large for its flows closes its approach to nothing, and only a
 * part of its area can be shown to work.
 */
export function workingArea(exchange: Exchange, load: number, area: number, mixers: readonly number[]): number {
  exchange.carry(load);
  const { area: shut, approach } = exchange;
  if (Math.abs(shut - area) <= TOLERANCE.area * area) return area;
  if (approach < BLURRED_APPROACH) return shut;
  const most = Math.max(...mixers.map((mixer) => areaAtFurthest(mixer, exchange, load)));
  return most < area ? Math.min(area, Math.max(shut, 0.99 * most)) : area;
}

export function openingsOf(rater: SubnetworkRater, settings: Settings): MixerOpening[] {
  return rater.subnetwork.units.flatMap(({ name: unit, mixers, area }, index): MixerOpening[] => {
    const load = settings.loads[index];
    const exchange = rater.enter(index, settings);
    if (load === 0) {
      const bypass = mixers.find(
        (mixer) =>
          (mixer === MIXER.hotBypass ? exchange.hot.duty : mixer === MIXER.coldBypass ? exchange.cold.duty : 0) > 0,
      );
      return bypass ? [{ unit, kind: MIXER_KINDS.get(bypass), fraction: 1 }] : [];
    }
    if (mixers.length === 0) return [];
    exchange.carry(load);
    const open =
      exchange.area < area * (1 - TOLERANCE.area) && mixers.find((mixer) => canHold(mixer, exchange, area, load));
    if (!open) return [{ unit, fraction: 0 }];
    return [{ unit, kind: MIXER_KINDS.get(open), fraction: mixerSetting(open, exchange, area, 0).fraction }];
  });
}
