// Edits of what a unit carries and of what it is built as.

import { candidateOf, designOf, evaluateDesign, MIXER_KINDS, TOLERANCE, type DesignDetails } from "#core";
import { SIDES } from "#diagram";
import { figure, percent } from "#documents";
import { calibrateCase } from "#operation";
import type { EditOf } from "../../shared/network-edits.js";
import { rebalance } from "./balancing.js";
import { refuse, type Editor, type Network, type Unit } from "./editor.js";
import { roundedDown } from "./load-limits.js";
import { branchesAround, completedShares } from "./placing.js";

export const mixerName = (kind: string): string =>
  `${kind.split("-")[0]}-side ${kind.endsWith("bypass") ? "bypass" : "recycle"}`;

/** Lets a unit's area follow from its loads. A quote is for one size only. */
function freeArea(editor: Editor, unit: Unit): void {
  if (editor.isExisting) return editor.markEstimated(unit.name, true);
  delete unit.area;
  delete unit.quote;
}

/** The area that it has now, or that is installed if it only leans on the tolerance. */
function presentArea(editor: Editor, unit: Unit): number {
  const { area = 0, installedArea = area } = editor.detailsOf(unit) ?? {};
  const isInstalled = area === 0 || Math.abs(area - installedArea) <= TOLERANCE.area * installedArea;
  return unit.area ?? (isInstalled ? installedArea : area);
}

/** States the loads of a unit. If they followed from its area so far, the area of a design now follows from them. */
export function pinLoads(editor: Editor, unit: Unit, loads = editor.loadsOf(unit)): void {
  if (!unit.loads && !editor.isExisting && unit.quote === undefined) freeArea(editor, unit);
  editor.setLoads(unit, [...loads]);
}

/** Gives an exchanger of a design the mixers, type, shells and size that a search would choose for its loads. */
export function equip(editor: Editor, unit: Unit): void {
  const { plant, run } = editor;
  const index = editor.network.exchangers.indexOf(unit);
  if (editor.isExisting) refuse("The plant as it stands has the equipment that it has.");
  pinLoads(editor, unit);
  const { topology, loads, hotFractions, coldFractions } = candidateOf(plant, editor.design);
  const { candidate } = run.compile(topology, { hotFractions, coldFractions }).solution(loads);
  const chosen = designOf(plant, candidate).exchangers[index];
  freeArea(editor, unit);
  for (const key of ["area", "type", "shells", "enhanced"] as const) {
    delete unit[key];
    if (chosen[key] !== undefined) Object.assign(unit, { [key]: chosen[key] });
  }
  // The whole set means that no mixer can hold the loads. The unit then carries what its least area gives.
  if (chosen.mixers.length < MIXER_KINDS.length) return void (unit.mixers = chosen.mixers);
  const { periods } = evaluateDesign(plant, run.prices, editor.design).details.exchangers[index];
  const areas = periods.map(({ requiredArea }) => requiredArea).filter(Boolean);
  if (areas.length === 0) return;
  unit.mixers = [areas.length < periods.length ? MIXER_KINDS.slice(0, 2) : ["hot-bypass" as const]].flat();
  unit.area = editor.installedOf(unit)?.area ?? unit.area ?? roundedDown(Math.min(...areas), 3);
  delete unit.loads;
}

export function load(editor: Editor, { unit: name, period, load }: EditOf<"load">): void {
  const unit = editor.unit(name);
  editor.checkPeriod(period);
  pinLoads(editor, unit, editor.loadsOf(unit).with(period, load));
  for (const side of SIDES) if (editor.isCircuit(unit[side])) rebalance(editor, unit[side], unit);
  editor.label = `Set ${name} to ${figure(load)} kW`;
}

export function fitLoad(editor: Editor, { unit: name, onlyDown }: EditOf<"fit load">): void {
  const unit = editor.unit(name);
  const [index, limits, before] = [editor.network.exchangers.indexOf(unit), editor.limits(), editor.loadsOf(unit)];
  const loads = before.map((now, period) => limits.raise(index, period, onlyDown ? now : Infinity));
  if (!loads.some(Boolean)) refuse(`The rules allow ${name} no load where it is.`);
  pinLoads(editor, unit, loads);
  if (!editor.isExisting && unit.quote === undefined) freeArea(editor, unit);
  for (const side of SIDES) if (editor.isCircuit(unit[side])) rebalance(editor, unit[side]);
  const changed = loads.filter((each, period) => each !== before[period]);
  const amount = changed.length === 1 ? `${figure(changed[0])} kW` : "the most that the rules allow";
  editor.label = `${onlyDown ? "Cut" : "Set"} ${name} to ${amount}`;
}

type Balancing = DesignDetails["balanceUnits"][number];

/** The entry of a heater or cooler, which is made if the network has none yet. */
export function balanceEntryOf(
  network: Network,
  { stream, hot, cold }: Balancing,
): NonNullable<Network["balanceUnits"]>[number] {
  const entries = (network.balanceUnits ??= []);
  if (!entries.some((entry) => entry.stream === stream)) entries.push({ stream, utility: hot === stream ? cold : hot });
  return entries.find((entry) => entry.stream === stream)!;
}

export function area(editor: Editor, { unit: name, area }: EditOf<"area">): void {
  const balancing = editor.before.design.details.balanceUnits.find((unit) => unit.name === name);
  editor.label = area === null ? `Size ${name} for its load` : `Set ${name} to ${figure(area)} m²`;
  if (balancing) {
    const entry = balanceEntryOf(editor.network, balancing);
    if (area === null && !editor.isExisting) delete entry.area;
    else entry.area = area ?? balancing.area;
    return editor.markEstimated(name, area === null);
  }
  const unit = editor.unit(name);
  if (area === null) {
    pinLoads(editor, unit);
    return freeArea(editor, unit);
  }
  if (unit.area === undefined) editor.setLoads(unit, undefined);
  if (unit.area !== area) delete unit.quote;
  unit.area = area;
  editor.markEstimated(name, false);
}

export function givenBy(editor: Editor, { unit: name, by }: EditOf<"given by">): void {
  if (by === "load") return area(editor, { type: "area", unit: name, area: null });
  const unit = editor.unit(name);
  unit.area = presentArea(editor, unit);
  editor.setLoads(unit, by === "both" ? editor.loadsOf(unit) : undefined);
  editor.markEstimated(name, false);
  editor.label =
    by === "both"
      ? `State the area and the load of ${name}`
      : `Let ${name} carry what its ${figure(unit.area)} m² give`;
}

export function rateAll(editor: Editor): void {
  for (const unit of editor.network.exchangers) {
    unit.area = presentArea(editor, unit);
    editor.setLoads(unit, undefined);
  }
  editor.label = "Keep every area, and let the loads follow";
}

export function mixer(editor: Editor, { unit: name, kind, isFitted }: EditOf<"mixer">): void {
  const unit = editor.unit(name);
  unit.mixers = MIXER_KINDS.filter((each) => (each === kind ? isFitted : unit.mixers?.includes(each)));
  editor.label = isFitted ? `Fit a ${mixerName(kind)} to ${name}` : `Take the ${mixerName(kind)} off ${name}`;
}

export function build(editor: Editor, { unit: name, exchangerType, shells }: EditOf<"build">): void {
  const unit = editor.unit(name);
  if (exchangerType !== undefined) {
    unit.type = exchangerType;
    if (!editor.isExisting) delete unit.shells;
  }
  if (shells !== undefined) unit.shells = shells;
  editor.label =
    exchangerType === undefined ? `Set the shells of ${name} to ${shells}` : `Build ${name} as ${exchangerType}`;
}

export function share(editor: Editor, { unit: name, side, period, share }: EditOf<"share">): void {
  const unit = editor.unit(name);
  const key = `${side}Fractions` as const;
  editor.checkPeriod(period);
  const branches = editor.isProcess(unit[side]) ? branchesAround(editor.network.exchangers, unit, side) : [];
  if (branches.length === 0) refuse(`${name} is not on a branch of ${unit[side]}.`);
  // Rating chooses the shares of a design's split, unless all its loads are stated.
  if (!editor.isExisting) for (const each of branches.flat()) pinLoads(editor, each);
  if (share === null) {
    for (const each of branches.flat()) delete each[key];
    editor.label = `Let the branches of ${unit[side]} leave at one temperature`;
    return;
  }
  const own = branches.findIndex((branch) => branch.includes(unit));
  const isSameThroughout = branches.every(([first]) => first[key]?.every((each) => each === first[key]![0]) ?? true);
  const byPeriod = editor.periods.map((at) => {
    const loadOf = (branch: Unit[]): number => branch.reduce((sum, each) => sum + editor.loadsOf(each)[at], 0);
    const present = completedShares(branches.map((branch) => branch[0][key]?.[at] ?? loadOf(branch)));
    if (at !== period && !isSameThroughout) return present;
    return completedShares(present.toSpliced(own, 1), 1 - share).toSpliced(own, 0, share);
  });
  branches.forEach((branch, at) => branch.forEach((each) => (each[key] = byPeriod.map((shares) => shares[at]))));
  editor.label = `Send ${percent(share)} of ${unit[side]} through ${name}`;
}

export function calibrate(editor: Editor, { unit: name }: EditOf<"calibrate">): void {
  const { coefficients } =
    (editor.isExisting && calibrateCase(editor.case).units.find((unit) => unit.name === name)) || {};
  if (!coefficients) refuse(`No U makes the area and the loads of ${name} agree.`);
  const balancing = editor.before.design.details.balanceUnits.find((unit) => unit.name === name);
  Object.assign(balancing ? balanceEntryOf(editor.network, balancing) : editor.unit(name), {
    overallCoefficient: coefficients,
  });
  editor.label = `Give ${name} the U that its area and load imply`;
}

export function utility(editor: Editor, { stream, utility }: EditOf<"utility">): void {
  const balancing = editor.before.design.details.balanceUnits.find((unit) => unit.stream === stream);
  if (!balancing) refuse(`${stream} has no heater or cooler at its end.`);
  const entry = balanceEntryOf(editor.network, balancing);
  entry.utility = utility;
  if (editor.isExisting && entry.area === undefined) {
    entry.area = balancing.area;
    editor.markEstimated(balancing.name, true);
  }
  editor.label = `Run ${balancing.name} on ${utility}`;
}
