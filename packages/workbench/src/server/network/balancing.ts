// Sets the loads of a pump's or a loop's exchangers so that it gives what it takes.

import { CircuitBalancer } from "#core";
import type { Editor, Unit } from "./editor.js";

const unitsOn = ({ network }: Editor, circuit: string): Unit[] =>
  network.exchangers.filter(({ hot, cold }) => hot === circuit || cold === circuit);

/** A circuit and those that exchange heat with it, at any remove: they balance together or not at all. */
function chainOf(editor: Editor, circuit: string): string[] {
  const chain = new Set([circuit]);
  for (const name of chain)
    for (const { hot, cold } of unitsOn(editor, name))
      for (const side of [hot, cold]) if (editor.isCircuit(side)) chain.add(side);
  return [...chain];
}

/** The balanced loads of a chain's exchangers. Those that `fills` accepts may rise; `first` is the last to be cut. */
function balancedLoads(
  editor: Editor,
  chain: string[],
  fills: (unit: Unit) => boolean,
  first?: Unit,
): Map<Unit, number[]> {
  const { exchangers, heatPumps = [], loops = [] } = editor.network;
  const { periods } = editor;
  const limits = editor.limits();
  const { plant, candidate } = limits;
  const own = [...exchangers.entries()].filter(([, { hot, cold }]) => chain.includes(hot) || chain.includes(cold));
  const filled = own.filter(([, unit]) => fills(unit));
  for (const [index] of filled) for (const period of periods) limits.setLoad(index, period, 0);
  for (const [index] of filled) for (const period of periods) limits.raise(index, period);

  const balancer = new CircuitBalancer(plant, editor.run.prices);
  const sizes = [
    ...heatPumps.map((pump) => [pump.name, pump.capacity]),
    ...loops.map((loop) => [loop.name, loop.volume]),
  ];
  for (const [name, size] of sizes as [string, number | undefined][])
    if (size !== undefined && !editor.estimated.has(name))
      balancer.sizeLimits[plant.circuitAt(plant.indexOf(name)).index] = size;
  const matches = candidate.topology.exchangers.map((match, index) => ({
    ...match,
    rank: Number(exchangers[index] === first),
  }));
  const { loads } = candidate;
  const isSettled = balancer.balance(plant, matches, loads);
  return new Map(
    own.map(([index, unit]) => [unit, periods.map((at) => (isSettled ? loads[index * periods.length + at] : 0))]),
  );
}

function write(editor: Editor, balanced: Map<Unit, number[]>): void {
  for (const [unit, loads] of balanced) {
    editor.setLoads(unit, loads);
    if (!editor.isExisting && unit.quote === undefined) delete unit.area;
  }
}

const carriesHeat = (balanced: Map<Unit, number[]>): boolean => [...balanced.values()].flat().some(Boolean);

/** Returns false, and changes nothing, if no heat can pass through the circuit. */
export function balance(editor: Editor, circuit: string, fills: boolean): boolean {
  const balanced = balancedLoads(editor, chainOf(editor, circuit), () => fills);
  if (carriesHeat(balanced)) write(editor, balanced);
  return carriesHeat(balanced);
}

/**
 * After another edit, balances a circuit again where that overrides nothing: no area that is stated, and not the loads of
 * `typed`, which the far side is then made to follow.
 */
export function rebalance(editor: Editor, circuit: string, typed?: Unit): void {
  const chain = chainOf(editor, circuit);
  const isGiven = ({ name, area, loads }: Unit): boolean =>
    editor.isExisting ? area !== undefined && !editor.estimated.has(name) : area !== undefined || !loads;
  if (chain.some((name) => unitsOn(editor, name).some(isGiven))) return;
  const side = typed?.hot === circuit ? "hot" : "cold";
  const balanced = balancedLoads(editor, chain, (unit) => !typed || unit[side] !== circuit, typed);
  const keepsTyped = !typed || balanced.get(typed)!.every((load, at) => load >= typed.loads![at] * (1 - 1e-9));
  if (!carriesHeat(balanced) || !keepsTyped) return;
  write(editor, balanced);
  editor.note = `The loads of ${circuit} are set so that it balances.`;
}
