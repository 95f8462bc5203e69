// The server's view of the network that is edited, and the way to edit it.
import { useMemo } from "react";
import type { NetworkView } from "../../../server/network/view.js";
import type { Edit, Mode } from "../../../shared/network-edits.js";
import type { Work } from "../../../shared/work.js";
import { ApiError, call, ServerGone, useAnswer } from "../../api/index.js";
import { announce, change, currentWork, showError, useWork } from "../../store/index.js";

export type { Edit, Mode, NetworkView };

/** All that a view depends on. */
export type Subject = Pick<Work, "case" | "design" | "estimated"> & { mode: Mode };

/** So that undo and redo are drawn at once. */
const KEPT_VIEWS = 16;
let known: { subject: Subject; view: NetworkView }[] = [];

const subjectOf = ({ case: draft, design, estimated }: Omit<Subject, "mode">, mode: Mode): Subject => ({
  case: draft,
  design: mode === "design" ? design : null,
  estimated,
  mode,
});

const viewFor = (subject: Subject): NetworkView | undefined =>
  known.find((each) => Object.entries(subject).every(([key, part]) => each.subject[key as keyof Subject] === part))
    ?.view;

function remember(subject: Subject, view: NetworkView): void {
  if (!viewFor(subject)) known = [{ subject, view }, ...known.slice(0, KEPT_VIEWS - 1)];
}

export function useNetwork(mode: Mode): { subject: Subject; view?: NetworkView; error?: ApiError; isPending: boolean } {
  const [draft, design, estimated] = [useWork((w) => w.case), useWork((w) => w.design), useWork((w) => w.estimated)];
  const subject = useMemo(() => subjectOf({ case: draft, design, estimated }, mode), [draft, design, estimated, mode]);
  const ready = viewFor(subject);
  const { answer, error, isPending } = useAnswer("network/view", ready ? undefined : subject);
  if (answer && !isPending) remember(subject, answer);
  const view = ready ?? (isPending ? known.find((each) => each.subject.case.name === draft.name)?.view : answer);
  return { subject, view, error: isPending ? undefined : error, isPending };
}

export interface Outcome {
  /** Why the edit was not made. */
  refusal?: string;
  /** The name of what it made or renamed. */
  subject?: string;
  view?: NetworkView;
}

let queue: Promise<unknown> = Promise.resolve();

async function perform(mode: Mode, edits: Edit[]): Promise<Outcome> {
  const { case: draft, design, kept, estimated } = currentWork();
  const before = { case: draft, design, kept, estimated };
  try {
    const { changes, view, label, note, subject } = await call("network/edit", { ...before, mode, edits });
    if (Object.entries(before).some(([key, part]) => currentWork()[key as keyof Work] !== part))
      return { refusal: "The work changed while this edit was under way. Make it again." };
    if (Object.keys(changes).length === 0) announce("That changes nothing.");
    else {
      remember(subjectOf({ ...before, ...changes }, mode), view);
      const said = mode === "existing" ? `${label} (plant as it stands)` : label;
      change(said, (work) => ({ ...work, ...changes }));
      if (note) announce(`${said}. ${note}`);
    }
    return { subject, view };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const causes = error.problems.map(({ message }) => message);
    return {
      refusal:
        error instanceof ServerGone
          ? "That needs the server. Try again when it is back."
          : causes.join("; ") || error.message,
    };
  }
}

/** Edits wait for each other, so that each starts from the outcome of the last. */
export function tryEdit(mode: Mode, ...edits: Edit[]): Promise<Outcome> {
  const outcome = queue.then(() => perform(mode, edits));
  queue = outcome.catch(showError);
  return outcome;
}
