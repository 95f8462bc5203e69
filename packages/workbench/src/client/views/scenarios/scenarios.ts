// What can be done with scenarios. Each is one step that can be undone.
import { LIMITS } from "../../../shared/limits.js";
import type { Scenario, Work } from "../../../shared/work.js";
import { change, currentWork } from "../../store/index.js";

export type Variant = Omit<Scenario, "id" | "name">;

const LONGEST_NAME = 80;

export const variantOf = ({ case: plant, design, kept }: Variant): Variant => ({ case: plant, design, kept });

/** Parts that were not edited are the same objects, but not after a reload. */
export function isSameVariant(a: Pick<Variant, "case" | "design">, b: Pick<Variant, "case" | "design">): boolean {
  return (["design", "case"] as const).every(
    (key) => a[key] === b[key] || JSON.stringify(a[key]) === JSON.stringify(b[key]),
  );
}

export function freeName(scenarios: readonly Scenario[]): string {
  for (let serial = scenarios.length + 1; ; serial++)
    if (scenarios.every(({ name }) => name !== `Scenario ${serial}`)) return `Scenario ${serial}`;
}

/** Why a scenario cannot have this name. */
export function nameFault(name: string, id?: string): string | undefined {
  if (name === "") return "Enter a name.";
  if (name.length > LONGEST_NAME) return `Use at most ${LONGEST_NAME} letters.`;
  const { scenarios } = currentWork();
  if (scenarios.some((each) => each.id !== id && each.name === name)) return "Another scenario has this name.";
  return id === undefined && scenarios.length >= LIMITS.scenarios
    ? `${LIMITS.scenarios} are the most; delete one first.`
    : undefined;
}

const withScenario = (work: Work, id: string, keys: Partial<Scenario>): Work => ({
  ...work,
  scenarios: work.scenarios.map((each) => (each.id === id ? { ...each, ...keys } : each)),
});

/** Returns its id. */
export function keepScenario(name: string): string {
  const id = crypto.randomUUID();
  change(`Keep "${name}"`, (work) => ({ ...work, scenarios: [...work.scenarios, { id, name, ...variantOf(work) }] }));
  return id;
}

export function renameScenario({ id, name: before }: Scenario, name: string): void {
  change(`Rename "${before}" to "${name}"`, (work) => withScenario(work, id, { name }));
}

export function updateScenario({ id, name }: Scenario): void {
  change(`Replace "${name}" with what is in the editor`, (work) => withScenario(work, id, variantOf(work)));
}

export function loadScenario(scenario: Scenario): void {
  change(`Load "${scenario.name}"`, (work) => ({ ...work, ...variantOf(scenario) }));
}

export function deleteScenario({ id, name }: Scenario): void {
  change(`Delete "${name}"`, (work) => ({ ...work, scenarios: work.scenarios.filter((each) => each.id !== id) }));
}
