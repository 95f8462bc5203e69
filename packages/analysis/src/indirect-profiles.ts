import type { Case } from "#core";
import { cascadeOf } from "./cascade.js";
import { spansOf, aligned, dutyOf, levelsOf, type Level, type Span } from "./spans.js";
import { hoursByPeriod, stepsOfSchedule } from "./steps.js";

/** kWh a cycle against shifted temperatures, hottest first. They overlap by the most heat that loops could carry. */
export interface IndirectProfiles {
  source: Level[];
  sink: Level[];
}

/** Walking along a grand composite curve towards the pinch: the stretches that lie in no pocket. */
function outsidePockets(levels: readonly Level[], isHot: boolean, hours: number): Span[] {
  let least = levels[0]?.heat;
  return levels.flatMap(({ temperature, heat }, at) => {
    if (heat >= least) return [];
    const before = levels[at - 1];
    const from = temperature + ((before.temperature - temperature) * (least - heat)) / (before.heat - heat);
    const duty = hours * (least - heat);
    least = heat;
    const [top, bottom] = [Math.max(from, temperature), Math.min(from, temperature)];
    return { stream: 0, isHot, isSoft: false, top, bottom, duty, shift: 0 };
  });
}

/**
 * The heat that a schedule's periods have left, and that they still lack, after direct recovery. A loop pays its own
 * contribution to the approach on each side, so the profiles are kept `gap` K apart. Soft streams count as sources only.
 */
export function indirectProfiles(
  plantCase: Case,
  schedule: number,
  minApproach: number,
  gap: number,
): IndirectProfiles {
  const left = [...hoursByPeriod(stepsOfSchedule(plantCase, schedule))].flatMap(([period, hours]) => {
    const { levels } = cascadeOf(spansOf(plantCase, period, minApproach).filter((it) => it.isHot || !it.isSoft));
    return [...outsidePockets(levels, false, hours), ...outsidePockets(levels.toReversed(), true, hours)];
  });
  const apart = left.map((it) => (it.isHot ? { ...it, top: it.top - gap, bottom: it.bottom - gap } : it));
  const { coldUtility } = cascadeOf(aligned(apart));
  const [source, sink] = [true, false].map((isHot) => {
    const own = aligned(left.filter((span) => span.isHot === isHot));
    const end = dutyOf(own) + (isHot ? 0 : coldUtility);
    return levelsOf(own).map(({ temperature, heat }) => ({ temperature, heat: Math.max(0, end - heat) }));
  });
  return { source, sink };
}
