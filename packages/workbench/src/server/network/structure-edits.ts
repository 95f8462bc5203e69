// Edits that add, move and take out exchangers.

import { SIDES, type Side } from "#diagram";
import type { EditOf, End } from "../../shared/network-edits.js";
import { rebalance } from "./balancing.js";
import { refuse, type Editor, type Unit } from "./editor.js";
import { roundedDown } from "./load-limits.js";
import { branchesAround, orderOn, putOn, takeOff } from "./placing.js";
import { equip } from "./size-edits.js";

/** Where the rules allow no load, a new match gets this share of the smaller duty, which shows what stands in its way. */
const TOKEN_SHARE = 0.1;

function checkMatch({ plant }: Editor, match: Record<Side, string>): void {
  if (match.hot === match.cold) refuse(`${match.hot} cannot heat itself.`);
  if (plant.sidesOf(match).every((side) => plant.isUtility(side))) refuse("An exchanger cannot join two utilities.");
}

function attach(editor: Editor, unit: Unit, side: Side, { stream, spot }: End): void {
  const { exchangers } = editor.network;
  const index = exchangers.indexOf(unit);
  editor.checkSide(stream, side);
  if (unit[side] !== stream && editor.isProcess(unit[side])) takeOff(exchangers, index, side);
  if (!editor.isProcess(stream)) return void (unit[side] = stream);
  putOn(exchangers, index, side, stream, spot);
  // The pressure drops of an existing split are those at its shares, so the case must state them.
  if (!editor.isExisting || !editor.plant.hydraulics) return;
  const branches = branchesAround(exchangers, unit, side);
  for (const each of branches.flat()) each[`${side}Fractions`] ??= editor.periods.map(() => 1 / branches.length);
}

function freeName(editor: Editor): string {
  for (let serial = 1; ; serial++) {
    const name = `${editor.isExisting ? "E" : "N"}${serial}`;
    if (!editor.isNameTaken(name)) return name;
  }
}

/** The most that the rules allow: it ticks a stream off, or meets the least approach. */
function giveFirstLoad(editor: Editor, unit: Unit): void {
  const { plant, periods } = editor;
  const index = editor.network.exchangers.indexOf(unit);
  const limits = editor.limits();
  const duties = periods.map((period) =>
    Math.min(...plant.sidesOf(unit).map((side) => plant.duty[side * plant.periodCount + period])),
  );
  unit.loads = periods.map((period) => (duties[period] < Infinity ? limits.raise(index, period) : 0));
  if (unit.loads.some(Boolean) || duties.includes(Infinity)) return;
  unit.loads = duties.map((duty) => duty && Math.max(plant.limits.minLoad, roundedDown(TOKEN_SHARE * duty, 2)));
  const served = [unit.hot, unit.cold].find((side) => editor.isProcess(side) && !limits.hasRest(plant.indexOf(side)));
  editor.note = duties.some(Boolean)
    ? `${served ? `${served} has no duty left` : "The temperatures allow no load there"}, so it has a token load.`
    : `${unit.hot} and ${unit.cold} never run together. A loop with a tank could carry the heat.`;
}

/** An existing exchanger is given by an estimate of its area, until its real area or load is typed. */
function estimateArea(editor: Editor, unit: Unit): void {
  const [index, limits] = [editor.network.exchangers.indexOf(unit), editor.limits()];
  const areas = editor.periods.map((period) => limits.areaOf(index, period)).filter(Boolean);
  unit.area = areas.length > 0 ? roundedDown(Math.min(...areas), 3) : 1;
  editor.markEstimated(unit.name, true);
  if (areas.length > 0 && SIDES.every((side) => editor.isProcess(unit[side]))) delete unit.loads;
  editor.note ??= "Type its real area or load.";
}

export function add(editor: Editor, edit: EditOf<"add">): void {
  const [hot, cold] = SIDES.map((side) => edit[side].stream);
  checkMatch(editor, { hot, cold });
  const unit: Unit = { name: freeName(editor), hot: "", cold: "", stage: 1 };
  editor.network.exchangers.push(unit);
  for (const side of SIDES) attach(editor, unit, side, edit[side]);
  giveFirstLoad(editor, unit);
  for (const circuit of [hot, cold].filter((side) => editor.isCircuit(side))) rebalance(editor, circuit);
  if (editor.isExisting) estimateArea(editor, unit);
  else equip(editor, unit);
  editor.subject = unit.name;
  editor.label = `Add ${unit.name} from ${hot} to ${cold}`;
}

export function move(editor: Editor, { unit: name, side, to }: EditOf<"move">): void {
  const unit = editor.unit(name);
  const from = unit[side];
  checkMatch(editor, { ...unit, [side]: to.stream });
  attach(editor, unit, side, to);
  const { where, unit: neighbour } = to.spot ?? {};
  editor.label = where === "beside" ? `Put ${name} on a branch beside ${neighbour}` : `Move ${name} along ${from}`;
  if (from === to.stream) return;
  editor.label = `Move ${name} from ${from} to ${to.stream}`;
  // Its old loads were those of another stream. An area that is installed stays, and the loads follow from it.
  const [isOwnFlow, isInstalled] = [SIDES.some((each) => !editor.isProcess(unit[each])), editor.installedOf(unit)];
  if (isOwnFlow) unit.mixers &&= [];
  if (isInstalled && !isOwnFlow) editor.setLoads(unit, undefined);
  else if (unit.loads || isOwnFlow) {
    editor.setLoads(unit, editor.loadsOf(unit));
    giveFirstLoad(editor, unit);
  }
  for (const circuit of [from, unit.hot, unit.cold].filter((each) => editor.isCircuit(each)))
    rebalance(editor, circuit);
  if (!isInstalled && unit.loads) equip(editor, unit);
}

export function removeExchanger(editor: Editor, unit: Unit): void {
  const { parts, network } = editor;
  const index = network.exchangers.indexOf(unit);
  for (const side of SIDES) if (editor.isProcess(unit[side])) takeOff(network.exchangers, index, side);
  network.exchangers.splice(index, 1);
  editor.markEstimated(unit.name, false);
  if (!editor.isExisting) parts.kept = parts.kept.filter((name) => name !== unit.name);
}

export function remove(editor: Editor, { unit: name }: EditOf<"remove">): void {
  const { network, parts } = editor;
  editor.label = `Delete ${name}`;
  const balancing = editor.before.design.details.balanceUnits.find((unit) => unit.name === name);
  if (balancing) {
    if (balancing.periods.some(({ load }) => load > 0))
      refuse(`${name} brings ${balancing.stream} to its target. It goes when the exchangers leave it nothing to do.`);
    if (!editor.isExisting && balancing.installedArea !== undefined)
      refuse(`${name} is installed and idle, which costs nothing. It stays as a spare.`);
    network.balanceUnits = network.balanceUnits?.filter(({ stream }) => stream !== balancing.stream);
    return editor.markEstimated(name, false);
  }
  const isCircuit = editor.isCircuit(name);
  const units = isCircuit
    ? network.exchangers.filter(({ hot, cold }) => hot === name || cold === name)
    : [editor.unit(name)];
  for (const unit of units) removeExchanger(editor, unit);
  if (isCircuit) {
    network.heatPumps &&= network.heatPumps.filter((pump) => pump.name !== name);
    network.loops &&= network.loops.filter((loop) => loop.name !== name);
    editor.markEstimated(name, false);
    if (!editor.isExisting) parts.kept = parts.kept.filter((each) => each !== name);
  }
  const sides = new Set(units.flatMap(({ hot, cold }) => [hot, cold]));
  for (const other of sides) if (other !== name && editor.isCircuit(other)) rebalance(editor, other);
}

/** Where an existing exchanger lies today, told by the neighbours that the design still has on that stream. */
function formerEnd(editor: Editor, name: string, side: Side): End {
  const { exchangers: today } = editor.run.baseline.design;
  const index = today.findIndex((unit) => unit.name === name);
  const stream = today[index][side];
  if (!editor.isProcess(stream)) return { stream };
  const staying = (indices: readonly number[]): string[] =>
    indices
      .map((each) => today[each].name)
      .filter((each) => editor.network.exchangers.some((unit) => unit.name === each && unit[side] === stream));
  const order = orderOn(today, stream, side);
  const rank = order.findIndex((split) => split.flat().includes(index));
  const branch = order[rank].find((each) => each.includes(index))!;
  const along = branch.indexOf(index);
  const spots = [
    { where: "after", unit: staying(branch.slice(0, along)).at(-1), onBranch: true },
    { where: "before", unit: staying(branch.slice(along + 1)).at(0), onBranch: true },
    { where: "beside", unit: staying(order[rank].flat()).at(0) },
    { where: "after", unit: staying(order.slice(0, rank).flat(2)).at(-1) },
    { where: "before", unit: staying(order.slice(rank + 1).flat(2)).at(0) },
  ];
  return { stream, spot: spots.find(({ unit }) => unit !== undefined) as End["spot"] };
}

export function restore(editor: Editor, { unit: name }: EditOf<"restore">): void {
  const today = editor.run.baseline.design.exchangers.find((unit) => unit.name === name);
  if (!today || editor.detailsOf({ name })) refuse(`${name} is not an exchanger that this design takes out.`);
  const unit: Unit = { name, hot: "", cold: "", stage: 1, mixers: [...today.mixers] };
  if (!editor.plant.joinsProcessStreams(...editor.plant.sidesOf(today))) unit.loads = [...today.loads];
  editor.network.exchangers.push(unit);
  for (const side of SIDES) attach(editor, unit, side, formerEnd(editor, name, side));
  editor.subject = name;
  editor.label = `Put ${name} back`;
}

export function rename(editor: Editor, edit: EditOf<"rename">): void {
  const { parts } = editor;
  const [unit, from, to] = [editor.unit(edit.unit), edit.unit, edit.name.trim()];
  if (to === "" || editor.isNameTaken(to)) refuse(to ? `The name ${to} is taken.` : "Type a name.");
  if (!editor.isExisting && editor.installedOf(unit)) refuse(`Rename ${from} in the plant as it stands.`);
  // A design knows an existing exchanger by its name.
  for (const each of [unit, ...(parts.design?.exchangers ?? [])]) if (each.name === from) each.name = to;
  parts.kept = parts.kept.map((name) => (name === from ? to : name));
  if (editor.estimated.delete(from)) editor.estimated.add(to);
  editor.subject = to;
  editor.label = `Rename ${from} to ${to}`;
}

export function keep(editor: Editor, { unit: name, isKept }: EditOf<"keep">): void {
  if (editor.isExisting) refuse("Only a unit of the proposed design can be kept.");
  if (!editor.isCircuit(name)) editor.unit(name);
  const others = editor.parts.kept.filter((each) => each !== name);
  editor.parts.kept = isKept ? [...others, name] : others;
  editor.label = isKept ? `Keep ${name}` : `Release ${name}`;
}
