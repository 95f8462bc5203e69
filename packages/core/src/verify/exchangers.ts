import type { Design } from "../files/design.js";
import type { Change, UnitDetails } from "../files/evaluation-schema.js";
import { TOLERANCE } from "../heat/tolerance.js";
import type { InstalledBalanceUnit, InstalledExchanger } from "../plant/installed.js";
import { mixerSetOf } from "../plant/mixer-sets.js";
import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";
import { areaChanges, matchChanges, mixerChanges } from "./changes.js";
import { figure } from "../wording.js";
import { type Findings } from "./findings.js";
import type { StreamProfile } from "./temperatures.js";
import { operateMixers, sizeUnit, type UnitDuty } from "./units.js";
import { checkAreaChange, checkNewArea, checkSizeIsSold, checkType } from "./equipment.js";

/** What every unit of a design is worked out from. `profiles` are by stream and period. */
export interface Verification {
  plant: Plant;
  prices: Prices;
  design: Design;
  profiles: StreamProfile[][];
  findings: Findings;
}

export function exchangerOf(
  { plant, prices, profiles, findings }: Verification,
  exchanger: Design["exchangers"][number],
): { unit: UnitDetails; changes: Change[] } {
  const { name, loads, mixers, area, enhanced = false, shells: newShells = 1, quote } = exchanger;
  const [hot, cold] = plant.sidesOf(exchanger);
  const existing = plant.exchangers.findIndex((unit) => unit.name === name);
  const installed = existing >= 0 ? plant.exchangers[existing] : undefined;
  const type = installed?.type ?? plant.types.indexOf(exchanger.type);
  const own = installed && prices.exchangers[existing];
  const isThrottled = !plant.joinsProcessStreams(hot, cold);
  const stated = area ?? (installed?.locked ? installed.area : undefined);
  const duty: UnitDuty = {
    name,
    hot,
    cold,
    loads,
    service: plant.services.ofExchanger(existing, hot, cold, newShells, enhanced, type),
    installedArea: installed?.area,
    statedArea: stated !== undefined && isThrottled ? Math.max(stated, installed?.area ?? 0) : stated,
    passage: (stream, period) => profiles[stream][period].passages.get(name)!,
  };
  const unit = sizeUnit(plant, duty, findings);
  if (duty.service.arrangement) unit.shells = installed?.shells ?? newShells;
  if (enhanced) unit.enhanced = true;
  if (type >= 0) unit.type = plant.types.of(type).name;
  checkType(plant, unit, installed, findings);
  if (!installed) checkSizeIsSold(plant, unit, findings);
  checkLoads(plant, unit, findings);
  if (!isThrottled) operateMixers(plant, duty, unit, mixers, findings);

  const changes = [
    ...areaChanges(plant, prices, unit, own, quote),
    ...mixerChanges(name, mixerSetOf(mixers), own ?? prices.newUnit),
  ];
  if (enhanced && own) {
    const description = `fit inserts that raise U by a factor of ${installed.enhancement?.factor}`;
    changes.push({ kind: "enhancement", unit: name, description, cost: own.serving(hot, cold).enhancement });
  }
  if (installed?.locked) {
    for (const { description, area = 1 } of changes)
      findings.add("locked", name, undefined, area, `is locked, but the design changes it (${description})`);
  } else if (installed) {
    checkAddedArea(unit, installed, findings);
    if (!isThrottled) checkAreaChange(plant, unit, findings);
  } else if (!plant.hasUtility(hot, cold)) checkNewArea(plant, unit, !isThrottled, findings);
  return { unit, changes };
}

export function balanceUnitOf(
  { plant, prices, design, profiles, findings }: Verification,
  stream: number,
): { unit: UnitDetails; changes: Change[]; isModified: boolean } | undefined {
  const isHot = plant.isHot[stream];
  const installed = plant.balanceUnits[stream];
  const named = design.balanceUnits?.find((unit) => unit.stream === plant.names[stream]);
  const utility = named ? plant.indexOf(named.utility) : plant.defaultUtility[stream];
  const loads = profiles[stream].map(({ rest }) => rest);
  if (utility < 0) {
    loads.forEach((load, period) => {
      const cause = `${figure(load)} kW are left, and the case has no ${isHot ? "cold" : "hot"} utility`;
      if (load > 0) findings.add("duty", plant.names[stream], period, load, cause);
    });
    return undefined;
  }
  const stated = named?.area;
  const statedArea = stated === undefined ? undefined : Math.max(stated, installed?.area ?? 0);
  const isWanted = loads.some((load) => load > 0) || Boolean(statedArea);
  if (!isWanted && !installed) return undefined;

  const served = isWanted ? utility : installed!.utility;
  const [hot, cold] = isHot ? [stream, served] : [served, stream];
  const name = `${plant.names[stream]} ${isHot ? "cooler" : "heater"}`;
  const duty: UnitDuty = {
    name,
    hot,
    cold,
    loads,
    service: plant.services.ofBalanceUnit(stream, served),
    installedArea: installed?.area,
    statedArea,
    passage(_, period) {
      const { carried, rest } = profiles[stream][period];
      return { from: carried, to: carried + rest };
    },
  };
  const unit = sizeUnit(plant, duty, findings);
  const own = prices.balanceUnits[stream];
  const changes = areaChanges(plant, prices, unit, own);
  const isModified = installed?.utility !== served;
  if (installed) checkAddedArea(unit, installed, findings);
  if (isModified) {
    if (installed) {
      const description = `re-pipe from ${plant.names[installed.utility]} to ${plant.names[served]}`;
      changes.push({ kind: "repipe", unit: name, description, cost: own!.repipe });
    }
    changes.push(...matchChanges(unit, prices.match(hot, cold)));
    if (plant.isForbidden(hot, cold)) findings.add("forbiddenMatches", name, undefined, 1, "is a forbidden match");
  }
  return { unit, changes, isModified };
}

function checkLoads(plant: Plant, unit: UnitDetails, findings: Findings): void {
  const { minLoad } = plant.limits;
  const sides = plant.sidesOf(unit);
  unit.periods.forEach(({ load }, period) => {
    if (load === 0) return;
    if (!(load >= minLoad * (1 - TOLERANCE.load)))
      findings.add(
        "minLoad",
        unit.name,
        period,
        minLoad - load,
        `its load of ${figure(load)} kW is neither 0 nor at least ${minLoad} kW`,
      );
    const soft = sides.find((side) => plant.soft[side * plant.periodCount + period]);
    if (soft !== undefined && sides.some((side) => plant.isUtility(side)))
      findings.add("soft", unit.name, period, load, `joins the soft stream ${plant.names[soft]} to a utility`);
  });
}

function checkAddedArea(
  { name, area }: UnitDetails,
  installed: InstalledExchanger | InstalledBalanceUnit,
  findings: Findings,
): void {
  const added = area - installed.area;
  if (added <= installed.area * TOLERANCE.area || added <= installed.maxAddedArea * (1 + TOLERANCE.limit)) return;
  const cause = `needs ${figure(added)} m² more, but may get only ${figure(installed.maxAddedArea)} m²`;
  findings.add("maxAddedArea", name, undefined, added - installed.maxAddedArea, cause);
}
