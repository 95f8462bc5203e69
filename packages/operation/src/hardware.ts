import {
  baselineOf,
  candidateOf,
  evaluateDesign,
  Flowsheet,
  StreamWalk,
  Prices,
  type CircuitKeys,
  type Design,
  type DesignDetails,
  type Plant,
} from "#core";

/** A design with every area stated, idle heaters and coolers too. Its loads and fractions are only a first guess. */
export type Hardware = Design;

/** A design's pumps and loops, each with its capacity or volume. An installed one has at least what it has today. */
export function circuitsWithSizes({ heatPumps, loops }: CircuitKeys, details: DesignDetails): CircuitKeys {
  return {
    ...(heatPumps && {
      heatPumps: heatPumps.map((pump) => {
        const { capacity, installedCapacity = 0 } = details.heatPumps!.find(({ name }) => name === pump.name)!;
        return { ...pump, capacity: pump.capacity ?? Math.max(capacity, installedCapacity) };
      }),
    }),
    ...(loops && {
      loops: loops.map((loop) => {
        const { volume, installedVolume = 0 } = details.loops!.find(({ name }) => name === loop.name)!;
        return { ...loop, volume: loop.volume ?? Math.max(volume, installedVolume) };
      }),
    }),
  };
}

/** The hardware of an evaluated design. With `asInstalled`, no existing unit has grown or been plugged. */
export function withAreas(design: Design, details: DesignDetails, plant: Plant, asInstalled = false): Hardware {
  function areaOf({ hot, cold, area, installedArea }: DesignDetails["exchangers"][number]): number {
    if (installedArea === undefined) return area;
    if (asInstalled || area === 0) return installedArea;
    return plant.joinsProcessStreams(...plant.sidesOf({ hot, cold })) ? area : Math.max(area, installedArea);
  }
  return {
    formatVersion: 1,
    ...circuitsWithSizes(design, details),
    exchangers: design.exchangers.map((unit, index) => ({ ...unit, area: areaOf(details.exchangers[index]) })),
    balanceUnits: details.balanceUnits.map((unit) => ({
      stream: unit.stream,
      utility: unit.hot === unit.stream ? unit.cold : unit.hot,
      area: areaOf(unit),
    })),
  };
}

/** The hardware with the settings of these of its periods, for a case that has others. */
export function withPeriods(hardware: Hardware, periods: readonly number[]): Hardware {
  const exchangers = hardware.exchangers.map((given) => {
    const unit = { ...given };
    for (const key of ["loads", "hotFractions", "coldFractions"] as const)
      if (given[key]) unit[key] = periods.map((period) => given[key]![period]);
    return unit;
  });
  const inPeriods = (values: number | number[]): number | number[] =>
    typeof values === "number" ? values : periods.map((period) => values[period]);
  const heatPumps = hardware.heatPumps?.map((pump) => ({
    ...pump,
    evaporating: inPeriods(pump.evaporating),
    condensing: inPeriods(pump.condensing),
  }));
  return { ...hardware, ...(heatPumps && { heatPumps }), exchangers };
}

/** Gives the share of its stream's flow that an exchanger's side gets in a period; undefined outside a split. */
export function sharesOf(
  plant: Plant,
  hardware: Hardware,
): (exchanger: number, isHot: boolean, period: number) => number | undefined {
  const candidate = candidateOf(plant, hardware);
  const flowsheet = new Flowsheet(plant, candidate.topology);
  const walk = new StreamWalk(flowsheet, candidate);
  return (exchanger, isHot, period) => {
    const slot = flowsheet.slotOf(exchanger, isHot);
    return slot >= 0 && flowsheet.isInSplit(slot) ? walk.shareOf(slot, isHot, candidate.loads, period) : undefined;
  };
}

/** The hardware of a design, or with none that of the plant as it stands. */
export function hardwareOf(
  plant: Plant,
  design?: Design,
  onWarning?: (message: string) => void,
  prices = new Prices(plant),
): Hardware {
  if (design === undefined) {
    const standing = baselineOf(plant, prices).design;
    const unlisted = standing.details.balanceUnits.filter(({ installedArea }) => installedArea === undefined);
    if (unlisted.length > 0) {
      const names = unlisted.map(({ name }) => name).join(", ");
      onWarning?.(`The case does not list ${names}; each is given just the area that the case's periods need.`);
    }
    return withAreas(standing, standing.details, plant, true);
  }
  const { details, violations } = evaluateDesign(plant, prices, design);
  if (violations.length > 0)
    onWarning?.(
      `The design is not feasible on this case, so its areas may not be those meant: ${violations[0].message}.`,
    );
  return withAreas(design, details, plant);
}
