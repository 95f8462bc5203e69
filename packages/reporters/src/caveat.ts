import { counted } from "#documents";
import type { Result } from "#core";

function findingOf(result: Result, isRecommended: boolean): string | false {
  const { designs, closest, inconclusive, evaluations, stoppedBy } = result;
  const tooShort = (question: string): string =>
    `The search was too short to tell ${question}: it made ${counted(evaluations, "evaluation")}. Run it for longer.`;
  if (result.isGiven) return !isRecommended && "The design does not work as it is given.";
  if (isRecommended) return inconclusive === true && tooShort("whether there is a better design");
  // The first release names the plant itself as the closest design, with no violation, when a search has not begun.
  if (designs.length === 0 && closest?.violations.length !== 0)
    return `No feasible design was found.${inconclusive ? ` ${tooShort("whether there is one")}` : ""}`;
  if (inconclusive || designs.length === 0 || stoppedBy === "interrupted")
    return tooShort("whether the plant can be improved");
  return "No design that was found beats the plant as it stands: leave it as it is.";
}

/** What the reader must know first: why nothing is recommended, or why a dearer design is. */
export function caveatOf(result: Result, isRecommended: boolean, breaches: readonly string[]): string | undefined {
  const mustChange = breaches.length > 0 && `The plant as it stands ${breaches.join(", and ")}, so it must change.`;
  return [findingOf(result, isRecommended), mustChange].filter(Boolean).join(" ") || undefined;
}
