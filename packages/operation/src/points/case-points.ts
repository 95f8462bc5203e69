import { inPeriod, InputError, Plant, suggest, type Case, type Problem } from "#core";
import { statedDropsOf, withPressureData } from "./flow-share.js";
import { inOnePeriod } from "./moved-sides.js";
import { statedOffers } from "./offers.js";
import type { NamedPoint } from "./points.js";

function faultsOf(plantCase: Case, data: Case): Problem[] {
  const unknown = (["streams", "utilities"] as const).flatMap((list) =>
    data[list].flatMap(({ name, kind }, index): Problem[] => {
      const own = plantCase[list].find((side) => side.name === name);
      if (own)
        return own.kind === kind
          ? []
          : [{ place: `${list}[${index}].kind`, message: `"${name}" is ${own.kind} in the case` }];
      const hint = suggest(
        name,
        plantCase[list].map((side) => side.name),
      );
      return [{ place: `${list}[${index}].name`, message: `"${name}" is not among the case's ${list}; ${hint}` }];
    }),
  );
  const missing = plantCase.streams.filter(({ name }) => !data.streams.some((stream) => stream.name === name));
  return [
    ...unknown,
    ...missing.map(({ name }) => ({ place: "streams", message: `lacks the case's stream "${name}"` })),
  ];
}

/** The periods of `data`, a case with the same streams, as points of the plant. What it leaves out is the case's. */
export function pointsOfCase(plantCase: Case, data: Case, source: string): NamedPoint[] {
  const faults = faultsOf(plantCase, data);
  if (faults.length > 0) throw new InputError(source, faults);
  const [plant, other] = [new Plant(plantCase), new Plant(data)];

  /** The case's period of that name, or else the one with the most similar duties. */
  function basePeriodOf(period: number): number {
    const named = plantCase.periods.findIndex(({ name }) => name === data.periods[period].name);
    if (named >= 0) return named;
    const distances = plantCase.periods.map((_, own) =>
      plantCase.streams.reduce((sum, { name }, stream) => {
        const duties = [
          plant.duty[stream * plant.periodCount + own],
          other.duty[other.indexOf(name) * other.periodCount + period],
        ];
        return sum + (Math.abs(duties[0] - duties[1]) / Math.max(...duties) || 0);
      }, 0),
    );
    return distances.indexOf(Math.min(...distances));
  }

  return data.periods.map(({ name, hours }, period) => {
    const basePeriod = basePeriodOf(period);
    function sideAt<Side extends { name: string }>(own: Side, given: readonly Side[]): Side {
      const stated = given.find((side) => side.name === own.name);
      return stated ? inOnePeriod(stated, period) : inOnePeriod(own, basePeriod);
    }
    const { exchangers = [], balanceUnits = [] } = data.existing ?? {};
    const electricity = data.electricity
      ? inOnePeriod(data.electricity, period)
      : plantCase.electricity && inOnePeriod(plantCase.electricity, basePeriod);
    return {
      name,
      hours,
      basePeriod,
      streams: plantCase.streams.map((stream) => withPressureData(stream, basePeriod, sideAt(stream, data.streams))),
      utilities: plantCase.utilities.map((utility) => sideAt(utility, data.utilities)),
      ...(electricity && { electricity }),
      offers: statedOffers(plantCase, basePeriod, data, period),
      pressureDrops: statedDropsOf(data, period),
      measured: {
        exchangers: plant.exchangers.map((own) =>
          inPeriod(exchangers.find((unit) => unit.name === own.name)?.overallCoefficient, period),
        ),
        balanceUnits: plantCase.streams.map((own) =>
          inPeriod(balanceUnits.find((unit) => unit.stream === own.name)?.overallCoefficient, period),
        ),
      },
    };
  });
}
