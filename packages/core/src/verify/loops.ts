import { CIRCUIT_DEFAULTS, type DesignLoop, type LoopOffer, type ScheduleInput } from "../files/circuit-schema.js";
import type { Change, LoopDetails } from "../files/evaluation-schema.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { figure } from "../wording.js";
import { checkRange, heatExchangedBy, isEnlarged, isOutOfBalance, outOfUse, type VerifiedCircuit } from "./circuits.js";
import type { Verification } from "./exchangers.js";

/** The design's loops, then the installed ones that it takes out of use. */
export function loopsOf(verification: Verification): VerifiedCircuit<"loops">[] {
  const { loops = [] } = verification.design;
  const idle = (verification.plant.case.existing?.loops ?? []).filter(({ name }) =>
    loops.every((loop) => loop.name !== name),
  );
  return [
    ...loops.map((loop) => loopOf(verification, loop, true)),
    ...idle.map((loop) => {
      const { unit } = loopOf(verification, loop, false);
      return { unit: { ...unit, status: "out-of-use" as const }, changes: [outOfUse(loop.name)] };
    }),
  ];
}

/** Follows the tank's level through one cycle, straight from the keys of the case. */
function cycleOf(
  { plant, findings }: Verification,
  name: string,
  exchanged: LoopDetails["periods"],
  schedule: ScheduleInput,
): LoopDetails["cycles"][number] {
  const { periods } = plant.case;
  const [times, running] = [[0], [0]];
  const indices = new Map(periods.map((period, index) => [period.name, index]));
  const counts = new Map<string, number>();
  for (const step of schedule.periods) counts.set(step, (counts.get(step) ?? 0) + 1);
  let [taken, given] = [0, 0];
  for (const step of schedule.periods) {
    const period = indices.get(step)!;
    const hours = periods[period].hours / (schedule.cycles * counts.get(step)!);
    taken += exchanged[period].heatTaken * hours;
    given += exchanged[period].heatGiven * hours;
    times.push(times.at(-1)! + hours);
    running.push(taken - given);
  }
  if (isOutOfBalance(taken, given)) {
    const cause = `is out of balance by ${figure(Math.abs(taken - given))} kWh in a cycle of "${schedule.name}": it takes ${figure(taken)} kWh, and gives ${figure(given)} kWh`;
    findings.add("balance", name, undefined, Math.abs(taken - given), cause);
  }
  const lowest = Math.min(...running);
  const swing = Math.max(...running) - lowest;
  const isNone = swing <= TOLERANCE.swing * taken;
  const levels = running.map((level) => (isNone ? 0 : level - lowest));
  return { schedule: schedule.name, stored: isNone ? 0 : swing, times, levels };
}

function checkUnscheduled({ plant, findings }: Verification, name: string, exchanged: LoopDetails["periods"]): void {
  const scheduled = new Set(plant.case.schedules?.flatMap(({ periods }) => periods));
  exchanged.forEach(({ heatTaken, heatGiven }, period) => {
    if (scheduled.has(plant.case.periods[period].name) || !isOutOfBalance(heatTaken, heatGiven)) return;
    const size = Math.abs(heatTaken - heatGiven);
    const cause = `is out of balance by ${figure(size)} kW: it takes ${figure(heatTaken)} kW, and gives ${figure(heatGiven)} kW, in a period that is in no schedule`;
    findings.add("balance", name, period, size, cause);
  });
}

function checkTank(
  { findings }: Verification,
  { name, tank }: LoopOffer,
  { stored, requiredVolume, volume }: Pick<LoopDetails, "stored" | "requiredVolume" | "volume">,
): void {
  const add = (size: number, cause: string): void => findings.add("volume", name, undefined, size, cause);
  if (!tank && stored + volume > 0)
    add(stored || volume, `must store ${figure(stored)} kWh, but the case states no "tank" for it`);
  if (isEnlarged(requiredVolume, volume))
    add(
      requiredVolume - volume,
      `needs ${figure(requiredVolume)} m³ to store ${figure(stored)} kWh, but has ${figure(volume)} m³`,
    );
  const { maxVolume = Infinity } = tank ?? {};
  if (volume > maxVolume * (1 + TOLERANCE.limit))
    add(volume - maxVolume, `its tank has ${figure(volume)} m³; its maxVolume is ${maxVolume} m³`);
}

function loopOf(verification: Verification, loop: DesignLoop, isInUse: boolean): VerifiedCircuit<"loops"> {
  const { plant, prices, findings } = verification;
  const { name, hot, cold } = loop;
  const circuit = plant.circuitAt(plant.indexOf(name));
  const offer = plant.case.loops!.find((each) => each.name === name)!;
  const { type, heatCapacity, usableShare } = { ...CIRCUIT_DEFAULTS, type: CIRCUIT_DEFAULTS.tankType, ...offer.tank };
  const periods = heatExchangedBy(verification, name);
  const cycles = (plant.case.schedules ?? []).map((schedule) => cycleOf(verification, name, periods, schedule));
  const stored = Math.max(0, ...cycles.map((cycle) => cycle.stored));
  const requiredVolume = offer.tank && hot > cold ? stored / (heatCapacity * (hot - cold) * usableShare) : 0;
  const sizes = { stored, requiredVolume, volume: loop.volume ?? requiredVolume };
  if (isInUse) {
    checkRange(circuit, hot, cold, findings);
    checkUnscheduled(verification, name, periods);
    checkTank(verification, offer, sizes);
  }

  const { installed } = circuit;
  const { volume } = sizes;
  const before = installed?.size ?? 0;
  const { law, lumpSum } = prices.circuits[circuit.index];
  const isBought = isEnlarged(volume, before);
  const tankInvestment = isBought ? (type === "two-tank" ? 2 : 1) * law.of(volume - before) : 0;
  const changes: Change[] = [];
  if (!installed) {
    const description = `new loop between ${figure(cold)} and ${figure(hot)} °C`;
    changes.push({ kind: "new-loop", unit: name, description, cost: lumpSum });
  }
  if (isBought) {
    const vessels = type === "two-tank" ? "pair of tanks, each" : "stratified tank";
    const description =
      before > 0
        ? `enlarge ${type === "two-tank" ? "each tank" : "its tank"} from ${figure(before)} to ${figure(volume)} m³`
        : `new ${vessels} of ${figure(volume)} m³`;
    changes.push({ kind: before > 0 ? "added-volume" : "new-tank", unit: name, description, cost: tankInvestment });
  }
  const unit: LoopDetails = {
    name,
    status: !installed ? "new" : isBought ? "enlarged" : "kept",
    investment: (installed ? 0 : lumpSum) + tankInvestment,
    hot,
    cold,
    periods,
    ...sizes,
    ...(installed && { installedVolume: before }),
    ...(volume + before > 0 && { tankType: type }),
    tankInvestment,
    cycles,
  };
  return { unit, changes };
}
