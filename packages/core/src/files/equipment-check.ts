import { listed } from "../wording.js";
import type { CaseInput, ExchangerTypeInput, PerPeriod } from "./case-schema.js";
import type { CrossCheck } from "./cross-check.js";
import { hasOutlets } from "./measured-check.js";
import { suggest } from "./suggest.js";
import type { Path } from "./validate.js";

type Side = Pick<CaseInput["streams"][number], "name" | "fluid" | "zone"> & { supply?: PerPeriod<number> };
type Installed = NonNullable<NonNullable<CaseInput["existing"]>["exchangers"]>[number];

/**
 * Whether one of a type's services fits the two fluids, and the hot side is never too hot for it. The offer of a heat
 * pump or loop has no `supply`: a design sets that.
 */
export function typeServes(
  { services, maxTemperature = Infinity }: ExchangerTypeInput,
  hot: Side,
  cold: Side,
): boolean {
  const fits = (wanted: string | undefined, { fluid }: Side): boolean => wanted === undefined || wanted === fluid;
  const isServed = services?.some((service) => fits(service.hot, hot) && fits(service.cold, cold)) ?? true;
  return isServed && [hot.supply ?? []].flat().every((supply) => supply <= maxTemperature);
}

export function checkTypeName(
  check: CrossCheck,
  { exchangerTypes = [] }: Pick<CaseInput, "exchangerTypes">,
  name: unknown,
  path: Path,
): void {
  const known = exchangerTypes.map((type) => type.name);
  if (typeof name !== "string" || known.includes(name)) return;
  const hint = known.length > 0 ? suggest(name, known) : 'the case lists no "exchangerTypes"';
  check.report(path, `"${name}" is not a type of exchanger; ${hint}`);
}

/** Checks types, required matches and pressure drops against the rest of a case whose shape is right. */
export function checkEquipment(check: CrossCheck, plantCase: CaseInput): void {
  const { exchangerTypes = [], existing, electricity } = plantCase;
  check.unique(
    exchangerTypes.map((type, at) => [type, ["exchangerTypes", at]]),
    "name",
  );
  if (electricity) check.onePerPeriod(electricity, ["electricity"], ["price", "emissionFactor"]);
  existing?.exchangers?.forEach((unit, at) => {
    const path = ["existing", "exchangers", at];
    checkTypeName(check, plantCase, unit.type, [...path, "type"]);
    check.onePerPeriod(unit, path, ["hotPressureDrop", "coldPressureDrop"]);
  });
  existing?.balanceUnits?.forEach((unit, at) =>
    check.onePerPeriod(unit, ["existing", "balanceUnits", at], ["pressureDrop"]),
  );
  checkRequiredMatches(check, plantCase);
  checkSharesToday(check, plantCase);
}

function checkRequiredMatches(
  check: CrossCheck,
  { streams, utilities, heatPumps = [], loops = [], exchangerTypes = [], existing, limits }: CaseInput,
): void {
  const sideNamed = (name: string): Side =>
    [...streams, ...utilities, ...heatPumps, ...loops].find((side) => side.name === name)!;
  limits?.requiredMatches?.forEach((match, at) => {
    const path = ["limits", "requiredMatches", at];
    const [hot, cold] = [sideNamed(match.hot), sideNamed(match.cold)];
    const utilityCount = utilities.filter((utility) => utility === hot || utility === cold).length;
    const pair = `${hot.name} and ${cold.name}`;
    if (utilityCount === 2) return check.report(path, `${pair} are both utilities; one side must be a process stream`);
    const forbidding = limits.forbiddenMatches?.findIndex((entry) =>
      "zones" in entry
        ? [entry.zones, entry.zones.toReversed()].some(([from, to]) => from === hot.zone && to === cold.zone)
        : entry.hot === hot.name && entry.cold === cold.name,
    );
    if (forbidding !== undefined && forbidding >= 0)
      return check.report(
        path,
        `the match of ${pair} is both required and forbidden; see limits.forbiddenMatches[${forbidding}]`,
      );
    const isThere = existing?.exchangers?.some((unit) => unit.hot === hot.name && unit.cold === cold.name);
    if (isThere || utilityCount > 0 || exchangerTypes.length === 0) return;
    if (exchangerTypes.some((type) => typeServes(type, hot, cold))) return;
    const described = ({ name, fluid }: Side): string => `${name} (${fluid === undefined ? "no fluid" : `"${fluid}"`})`;
    check.report(
      path,
      `no type of exchanger serves ${described(hot)} with ${described(cold)}; add a service for these fluids to a type${hot.supply === undefined ? "" : ` whose "maxTemperature" allows ${Math.max(...[hot.supply].flat())} °C`}`,
    );
  });
}

/** An installed unit's drop is known at the share of the flow that it has today, so that share must be known. */
function checkSharesToday(check: CrossCheck, { streams, existing }: CaseInput): void {
  const units = existing?.exchangers ?? [];
  for (const { name, kind, pressureDropPerArea } of streams) {
    const onStream = units.filter((unit) => unit[kind] === name);
    if (pressureDropPerArea === undefined && onStream.every((unit) => unit[`${kind}PressureDrop`] === undefined))
      continue;
    const positionOf = (unit: Installed): number | undefined => unit.stage ?? unit[`${kind}Position`];
    for (const position of new Set(onStream.map(positionOf))) {
      const split = onStream.filter((unit) => positionOf(unit) === position);
      const branchCount = new Set(split.map((unit) => unit[`${kind}Branch`] ?? unit)).size;
      if (branchCount === 1 || split[0][`${kind}Fractions`] || split.every((unit) => unit.loads || hasOutlets(unit)))
        continue;
      check.report(
        ["existing", "exchangers", units.indexOf(split[0])],
        `${listed(
          split.map((unit) => `"${unit.name}"`),
          ", ",
        )} share the flow of ${name}, whose pressure drop depends on how; state their "${kind}Fractions" or their "loads"`,
      );
    }
  }
}

/** A fluid that no type mentions is mostly a slip of the pen, and keeps its stream from all but the types that serve any fluid. */
function unservedFluidWarnings({
  streams,
  utilities,
  heatPumps = [],
  loops = [],
  exchangerTypes = [],
}: CaseInput): string[] {
  const mentioned = exchangerTypes.flatMap(({ services = [] }) =>
    services.flatMap(({ hot, cold }) => [hot ?? [], cold ?? []].flat()),
  );
  const sides = mentioned.length > 0 ? [...streams, ...utilities, ...heatPumps, ...loops] : [];
  const unknown = new Set(
    sides.flatMap(({ fluid }) => (fluid === undefined || mentioned.includes(fluid) ? [] : [fluid])),
  );
  return [...unknown].map((fluid) => {
    const owners = namesOf(sides.filter((side) => side.fluid === fluid));
    return `No type of exchanger mentions the fluid "${fluid}" of ${owners}; ${suggest(fluid, [...new Set(mentioned)])}`;
  });
}

/** Streams whose fluid is known to the types, or that have none, and yet can get no new exchanger with another stream. */
function unservedStreamWarnings({ streams, exchangerTypes = [] }: CaseInput): string[] {
  const isMentioned = (fluid: string): boolean =>
    exchangerTypes.some(({ services }) => services?.some(({ hot, cold }) => hot === fluid || cold === fluid));
  const unserved = streams.filter((stream) => {
    const partners = streams.filter(({ kind }) => kind !== stream.kind);
    const isServed = partners.some((other) => {
      const [hot, cold] = stream.kind === "hot" ? [stream, other] : [other, stream];
      return exchangerTypes.some((type) => typeServes(type, hot, cold));
    });
    return partners.length > 0 && !isServed && (stream.fluid === undefined || isMentioned(stream.fluid));
  });
  if (exchangerTypes.length === 0 || unserved.length === 0) return [];
  return [
    `No type of exchanger serves ${namesOf(unserved)} with any other stream, so no new exchanger can recover that heat; check the streams' "fluid", and the types' "services" and "maxTemperature".`,
  ];
}

const namesOf = (sides: Side[]): string =>
  listed(
    sides.map(({ name }) => name),
    ", ",
  );

/** Limits and prices that the case states, but that lack the figures to bear on a design. */
function pressureWarnings({ streams, heatPumps = [], existing, electricity }: CaseInput): string[] {
  const isMeasured = ({ name, kind }: CaseInput["streams"][number]): boolean | undefined =>
    existing?.exchangers?.some((unit) => unit[kind] === name && unit[`${kind}PressureDrop`] !== undefined) ||
    existing?.balanceUnits?.some((unit) => unit.stream === name && unit.pressureDrop !== undefined);
  const losing = streams.filter((stream) => stream.pressureDropPerArea !== undefined || isMeasured(stream));
  const unrated = streams.filter((it) => it.maxPressureDrop !== undefined && it.pressureDropPerArea === undefined);
  const unpumped = electricity ? losing.filter(({ volumeFlow }) => volumeFlow === undefined) : [];
  return [
    unrated.length > 0 &&
      `The "maxPressureDrop" of ${namesOf(unrated)} does not bind new units: without a "pressureDropPerArea", they lose no pressure.`,
    unpumped.length > 0 && `No power is counted for the pressure drop of ${namesOf(unpumped)}; state the "volumeFlow".`,
    electricity !== undefined &&
      losing.length + heatPumps.length === 0 &&
      'The price of "electricity" has no effect, since no stream has a "pressureDropPerArea" or a measured drop.',
  ].filter((warning) => warning !== false);
}

/** What a case may say of its equipment, but seldom means. */
export function equipmentWarnings(plantCase: CaseInput): string[] {
  return [unservedFluidWarnings, unservedStreamWarnings, pressureWarnings].flatMap((warnings) => warnings(plantCase));
}
