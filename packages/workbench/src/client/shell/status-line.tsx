import type { ReactNode } from "react";
import { typicalPaths } from "../../shared/plant/typical.js";
import { useSync } from "../store/autosave.js";
import { useSession } from "../store/session.js";
import { useShell } from "../store/shell-state.js";
import { useHistory } from "../store/work.js";

function Whereabouts(): ReactNode {
  const { status, confirmed } = useSync();
  const isStored = useHistory(({ work }) => work === confirmed);
  if (!status) return null;
  const { origin, case: caseFile, design } = status.files;
  const files = [caseFile ?? origin, design].filter(Boolean).join(" and ");
  const [state, text] =
    !isStored || status.fault
      ? ["pending", "Not yet autosaved"]
      : status.isSaved
        ? ["saved", `${caseFile ? "Saved in" : "As read from"} ${files}`]
        : ["autosaved", `Autosaved · not yet saved to ${caseFile ?? "a file"}`];
  return <span data-save-state={state}>{text}</span>;
}

/** Every view's costs rest on them, and only the Plant view marks them. */
function TypicalValues(): ReactNode {
  const hasSome = useHistory(({ work }) => work !== undefined && typicalPaths(work).length > 0);
  return (
    hasSome && (
      <span className="badge warning" title="The Plant view marks them">
        Some inputs are typical values
      </span>
    )
  );
}

export function StatusLine(): ReactNode {
  const message = useShell((state) => state.message);
  const pipeline = useSession(({ about }) => about?.pipeline);
  return (
    <footer className="status-line">
      <span className="message" role="status">
        {message}
      </span>
      {pipeline && <span>Pipeline: {pipeline}</span>}
      <TypicalValues />
      <Whereabouts />
    </footer>
  );
}
