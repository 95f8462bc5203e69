import { parseCase, Random } from "henkit/core";

/**
 * A plant with a pump and a loop on offer, and a schedule of all its periods. With `isRich` it also has zones, several
 * utilities, glides and capacities; without, one heating and one cooling that reach everything.
 */
export function plantWithOffers(seed, { isRich = true, periodCount = 1, streamCount } = {}) {
  const random = new Random(seed);
  const whole = (low, high) => Math.round(random.between(low, high));
  const sometimes = (chance, keys) => (random.chance(chance) ? keys : {});
  const periods = Array.from({ length: periodCount }, (_, at) => ({
    name: `P${at + 1}`,
    hours: (whole(1, 4) * 2000) / periodCount,
  }));
  const isZoned = isRich && random.chance(0.5);
  const streams = Array.from({ length: streamCount ?? whole(4, 8) }, (_, at) => {
    const isHot = at % 2 === 0;
    const low = isHot ? whole(10, 80) : whole(25, 100);
    const high = low + whole(4, 50);
    const [supply, target] = isHot ? [high, low] : [low, high];
    const byPeriod = (from, to) => periods.map(() => (periodCount > 1 && random.chance(0.5) ? 0 : whole(from, to)));
    const shape = random.pick([
      { target, heatCapacityFlow: byPeriod(2, 30) },
      { target, heatCapacityFlow: byPeriod(2, 30) },
      { target: supply, duty: byPeriod(100, 900) },
      {
        segments: [
          { target: supply, duty: byPeriod(100, 600) },
          { target, heatCapacityFlow: byPeriod(2, 10) },
        ],
      },
    ]);
    return {
      name: `S${at + 1}`,
      kind: isHot ? "hot" : "cold",
      supply,
      ...shape,
      filmCoefficient: 1,
      ...sometimes(isRich ? 0.2 : 0, { soft: true }),
      ...sometimes(0.25, { approachContribution: whole(1, 8) }),
      ...sometimes(isZoned ? 0.8 : 0, { zone: random.pick(["A", "B"]) }),
    };
  });
  const utility = (name, kind, supply, target, price) => ({ name, kind, supply, target, price, filmCoefficient: 2 });
  const others = [
    {
      ...utility("Hot water", "hot", whole(75, 95), whole(55, 75), whole(10, 40)),
      ...sometimes(0.5, { maxLoad: 200 }),
    },
    utility("Water", "cold", 20, 28, 2),
  ];
  const zones = new Set(streams.map(({ zone }) => zone));
  return parseCase({
    formatVersion: 1,
    name: `Plant ${seed} with offers`,
    currency: "EUR",
    periods,
    schedules: [{ name: "Cycle", cycles: 2000 / periodCount, periods: periods.map(({ name }) => name) }],
    streams,
    utilities: [
      utility("Steam", "hot", 250, 250, whole(40, 80)),
      utility("Brine", "cold", -60, -60, isRich ? whole(10, 40) : whole(0, 5)),
      ...(isRich ? others : []),
    ],
    electricity: { price: whole(90, 220) },
    heatPumps: [
      {
        name: "Pump",
        filmCoefficient: 3,
        efficiency: whole(35, 65) / 100,
        minEvaporating: whole(-10, 30),
        maxCondensing: whole(80, 140),
        ...sometimes(0.5, { driveEfficiency: 0.9, approachContribution: 1 }),
        ...sometimes(0.5, { maxLift: whole(30, 70) }),
        ...sometimes(zones.has("A") ? 0.3 : 0, { zone: "A" }),
      },
    ],
    loops: [{ name: "Loop", filmCoefficient: 3, minTemperature: 5, maxTemperature: whole(80, 130), tank: {} }],
    costs: { annuityFactor: 0.15, newExchanger: { fixed: 4000, perArea: 600, exponent: 0.8 } },
    limits: {
      minApproach: whole(2, 10),
      ...(zones.has("A") && zones.has("B") && { forbiddenMatches: [{ zones: ["A", "B"] }] }),
    },
  });
}
