// How the Plant view changes the work.
import { isBatch, withValue, entriesAt } from "../../../shared/plant/paths.js";
import { hasLoads, timesOf, withoutLoads } from "../../../shared/plant/periods.js";
import { withTypical, withTypicalNoted } from "../../../shared/plant/typical.js";
import type { Work } from "../../../shared/work.js";
import { call } from "../../api/index.js";
import { announce, change, currentWork, showError } from "../../store/index.js";

const RATED = "; the exchangers are now rated from their areas";

/** The design by its sizes alone. Where the old plant cannot give them it stays as it is, and the Network view says what it lacks. */
export async function hardwareOf({ case: draft, design }: Work): Promise<Work["design"]> {
  return design && hasLoads(design) ? call("plant/hardware", { case: draft, design }).catch(() => design) : design;
}

/** For a change after which loads by period no longer apply. `design` is from `hardwareOf`. */
export function changePeriods(label: string, update: (work: Work) => Work, design: Work["design"]): void {
  const work = currentWork();
  const isRated = hasLoads(work.case.existing) || design !== work.design;
  change(label + (isRated ? RATED : ""), (own) => withTypicalNoted({ ...update(own), design }));
}

/** One step that can be undone. Other times give a batch plant other periods, for which its networks have no loads. */
export function changePlant(label: string, update: (work: Work) => Work, merge?: string): void {
  const before = currentWork();
  const updated = update(before);
  if (updated === before) return;
  const after = withTypicalNoted(updated);
  const isRecut = isBatch(before.case) && isBatch(after.case) && timesOf(before.case) !== timesOf(after.case);
  if (!isRecut || !(hasLoads(after.case.existing) || hasLoads(after.design)))
    return change(label, () => after, { merge });
  const step = { merge: crypto.randomUUID() };
  change(label + RATED, () => ({ ...after, case: withoutLoads(after.case) }), step);
  void hardwareOf({ ...before, design: after.design }).then((design) => {
    if (currentWork().design === after.design && currentWork() !== before && design !== after.design)
      change(label + RATED, (work) => ({ ...work, design }), step);
  });
}

/** Asks the server about the work, and uses the answer unless the work has changed meanwhile. */
export async function withAnswer<Answer>(
  ask: (work: Work) => Promise<Answer>,
  use: (answer: Answer) => void,
): Promise<void> {
  try {
    const work = currentWork();
    const answer = await ask(work);
    if (currentWork() === work) use(answer);
    else announce("The plant was changed meanwhile. Try again.");
  } catch (error) {
    showError(error);
  }
}

export function fillInTypical(): Promise<void> {
  return withAnswer(
    (work) => call("plant/typical", { case: work.case }),
    ({ utilities, values }) =>
      changePlant("Fill in typical values", (before) => {
        const named = withValue(before, ["case", "utilities"], [...entriesAt(before.case, "utilities"), ...utilities]);
        return values.reduce((work, { path, value }) => withTypical(work, path, value), named);
      }),
  );
}

export function restate(as: "periods" | "batch"): Promise<void> {
  const label = as === "batch" ? "Give the streams times in a cycle" : "Turn the times into periods";
  return withAnswer(
    (work) => call("plant/restate", { case: work.case, as }),
    (draft) => changePlant(label, (work) => ({ ...work, case: draft })),
  );
}
