import { InputError, type Problem } from "../errors.js";
import { withCycleCut } from "./batch.js";
import { caseSchema, type Case } from "./case-schema.js";
import { checkCircuits, checkListedCircuits } from "./circuit-check.js";
import { CrossCheck, entriesAt, type Entry } from "./cross-check.js";
import { refuseOversize } from "./size-limits.js";
import { checkPlacements } from "./placement-check.js";
import { checkMeasured } from "./measured-check.js";
import { inOwnSpelling } from "./spelling.js";
import { checkBesideSegments, checkDirection, checkedStream, checkStreamKeys } from "./streams.js";
import { suggest } from "./suggest.js";
import { isRecord, refuseNewerFormat, validate, type Path } from "./validate.js";
import { checkEquipment } from "./equipment-check.js";

const PER_PERIOD_KEYS = [
  ...["supply", "target", "heatCapacityFlow", "duty", "filmCoefficient", "extreme", "soft", "fouling"],
  ...["approachContribution", "targetTolerance", "price", "emissionFactor", "maxLoad", "massFlow", "volumeFlow"],
  ...["pressureDropPerArea", "maxPressureDrop"],
];

/** The part of `parseCase` that needs no network: it checks a case, and converts duties to heat capacity flows. */
export function checkCase(stated: unknown, source = "case"): Case {
  refuseNewerFormat(stated, source);
  refuseOversize(stated, source);
  const data = inOwnSpelling(withCycleCut(stated, source), caseSchema);
  const { value, problems } = validate(caseSchema, data);
  const all = [...problems, ...crossCheck(data)];
  if (value === undefined || all.length > 0) throw new InputError(source, all);
  const check = new CrossCheck(value);
  value.streams.forEach((stream, index) => checkBesideSegments(check, stream, ["streams", index]));
  checkEquipment(check, value);
  checkMeasured(check, value);
  checkCircuits(check, value);
  if (check.problems.length > 0) throw new InputError(source, check.problems);
  return { ...value, streams: value.streams.map((stream) => checkedStream(stream, value.periods.length)) };
}

function crossCheck(data: unknown): Problem[] {
  const check = new CrossCheck(data);
  const streams = entriesAt(data, "streams");
  const sides = [...streams, ...entriesAt(data, "utilities")];
  check.unique(entriesAt(data, "periods"), "name");
  const offers = [...entriesAt(data, "heatPumps"), ...entriesAt(data, "loops")];
  check.unique([...sides, ...offers], "name");
  for (const [offer, path] of offers) check.onePerPeriod(offer, path, PER_PERIOD_KEYS);
  for (const [side, path] of sides) {
    check.onePerPeriod(side, path, PER_PERIOD_KEYS);
    checkDirection(check, side, path);
  }
  for (const [stream, path] of streams) checkStreamKeys(check, stream, path);
  checkInstalled(check, data);
  checkMatches(check, data, [...sides, ...offers]);
  const ranges = isRecord(data) && isRecord(data.uncertainty) ? data.uncertainty.streams : undefined;
  for (const name of isRecord(ranges) ? Object.keys(ranges) : [])
    check.processStream(name, ["uncertainty", "streams", name]);
  const costs = isRecord(data) ? data.costs : undefined;
  if (isRecord(costs) && costs.lifetime === undefined && costs.annuityFactor === undefined)
    check.report(["costs"], 'needs "lifetime" (with "interestRate") or "annuityFactor"');
  return check.problems;
}

function checkMatches(check: CrossCheck, data: unknown, sides: [Entry, Path][]): void {
  const zones = [...new Set(sides.map(([{ zone }]) => zone).filter((zone) => typeof zone === "string"))];
  for (const [match, path] of entriesAt(data, "limits", "requiredMatches")) check.match(match, path);
  const priced = entriesAt(data, "costs", "matches");
  for (const [match, path] of [...priced, ...entriesAt(data, "limits", "forbiddenMatches")]) {
    check.match(match, path);
    (Array.isArray(match.zones) ? match.zones : []).forEach((zone: unknown, at) => {
      if (typeof zone !== "string" || zones.includes(zone)) return;
      const hint = zones.length > 0 ? suggest(zone, zones) : 'give the streams a "zone"';
      check.report([...path, "zones", at], `no stream or utility has the zone "${zone}"; ${hint}`);
    });
  }
  const keyed = priced.map(([{ hot, cold, zones }, path]): [Entry, Path] => [
    Array.isArray(zones)
      ? { zones: zones.map(String).sort().join(" – ") }
      : { cold: `${String(hot)} – ${String(cold)}` },
    path,
  ]);
  for (const key of ["cold", "zones"]) check.unique(keyed, key);
}

function checkInstalled(check: CrossCheck, data: unknown): void {
  const exchangers = entriesAt(data, "existing", "exchangers");
  const balanceUnits = entriesAt(data, "existing", "balanceUnits");
  check.exchangers(exchangers);
  checkPlacements(check, exchangers, true);
  check.balanceUnits(balanceUnits);
  checkListedCircuits(check, data, data, "existing");
  for (const [unit, path] of [...exchangers, ...balanceUnits]) check.onePerPeriod(unit, path, ["overallCoefficient"]);
}
