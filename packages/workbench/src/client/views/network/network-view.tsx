import { useEffect, type ReactNode } from "react";
import { showError, useViewState, useWork } from "../../store/index.js";
import { Button, EmptyState, NeedsCase, Problems, Toolbar } from "../../ui/index.js";
import { NetworkEditor } from "./network-editor.js";
import { ModeSwitch } from "./network-toolbar.js";
import { tryEdit, useNetwork, type Edit, type Mode } from "./use-network.js";
import "./network.css";

/** A plant with no network yet is drawn first. A design that has come from elsewhere, such as a search, is shown. */
function useMode(): [Mode, (mode: Mode) => void] {
  const design = useWork((work) => work.design);
  const hasExisting = useWork((work) => work.case.existing !== undefined);
  const first: Mode = hasExisting || design ? "design" : "existing";
  const [last, setLast] = useViewState("network mode", { mode: first, names: "", design });
  // Renaming an existing unit changes the design too, and that is no reason to leave the plant as it stands.
  const names = JSON.stringify(useWork((work) => work.case.existing?.exchangers)?.map(({ name }) => name) ?? []);
  const mode = design && design !== last.design && names === last.names ? "design" : last.mode;
  useEffect(() => setLast({ mode, names, design }), [mode, names, design, setLast]);
  return [mode, (next) => setLast({ mode: next, names, design })];
}

function Network(): ReactNode {
  const [mode, setMode] = useMode();
  const { subject, view, error, isPending } = useNetwork(mode);
  if (view) return <NetworkEditor {...{ subject, view, isPending }} onMode={setMode} />;
  if (!error) return null;
  const edit = (edit: Edit): void => void tryEdit(mode, edit).then(({ refusal }) => refusal && showError(refusal));
  const actions = subject.design && (
    <>
      <Button variant="primary" onClick={() => edit({ type: "prune" })}>
        Take out what no longer fits
      </Button>
      <Button onClick={() => edit({ type: "replace", design: null })}>Start again from the plant as it stands</Button>
    </>
  );
  return (
    <>
      <Toolbar label="Network">
        <ModeSwitch {...{ mode, setMode }} />
      </Toolbar>
      <EmptyState
        title={subject.design ? "The design no longer fits the case" : "The plant cannot be evaluated"}
        actions={actions}
      >
        <Problems error={error} />
      </EmptyState>
    </>
  );
}

export function NetworkView(): ReactNode {
  return (
    <NeedsCase>
      <Network />
    </NeedsCase>
  );
}
