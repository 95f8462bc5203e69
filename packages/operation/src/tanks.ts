import { InputError, listed, type Case, type CircuitKeys } from "#core";

/** Why no tank is operated at single points. */
export const TANK_REASON = "its points are independent of each other, and a tank carries heat from one to the next";

/** The loops that have a tank, of hardware that states its volumes or of a design's details. */
export const tanksIn = ({ loops = [] }: { loops?: readonly { name: string; volume?: number }[] }): string[] =>
  loops.flatMap(({ name, volume = 0 }) => (volume > 0 ? name : []));

function refuse(names: string[], source: string, task: string, remedy: string): void {
  if (names.length === 0) return;
  const loops = listed(
    names.map((name) => `"${name}"`),
    ", ",
  );
  const tanks = names.length > 1 ? `the tanks of the loops ${loops}` : `the tank of the loop ${loops}`;
  throw new InputError(source, `${task} cannot take ${tanks}: ${TANK_REASON}. ${remedy}`);
}

export function refuseTanks(hardware: CircuitKeys, source: string, task: string): void {
  const remedy = "To try other conditions, state them in the case's periods, and run `henkit evaluate --rate`";
  refuse(tanksIn(hardware), source, task, remedy);
}

/** For a task that would let a search choose a tank, or would lose the schedules. */
export function refuseOfferedTanks({ loops = [] }: Case, source: string, task: string): void {
  const names = loops.flatMap(({ name, tank }) => (tank ? name : []));
  refuse(
    names,
    source,
    task,
    'Remove the "tank" from the case, or state the other conditions as schedules of their own',
  );
}
