import type { ReactNode } from "react";
import { fixed, total } from "#documents";
import { showView, useWork } from "../../store/index.js";
import { Button, Notice } from "../../ui/index.js";
import { CircuitPanel } from "./circuit-panel.js";
import { selectableIn, useEditing } from "./editing.js";
import { StreamPanel } from "./stream-panel.js";
import { ExchangerPanel, HeaterPanel } from "./unit-panel.js";

/** Selects a unit, a stream, a pump or a loop by its name, if the network has it. */
export function NameLink({ name }: { name: string }): ReactNode {
  const { view, select } = useEditing();
  const found = selectableIn(view).find((each) => each.name === name);
  return found ? (
    <button type="button" className="link" onClick={() => select(found, true)}>
      {name}
    </button>
  ) : (
    <strong>{name}</strong>
  );
}

function Changes(): ReactNode {
  const { view, edit } = useEditing();
  const changes = view.design.details.changes.filter(({ kind }) => kind !== "spare-area");
  const currency = useWork((work) => work.case.currency);
  if (changes.length === 0) return <p className="muted">It changes no hardware.</p>;
  return (
    <table className="table changes">
      <thead>
        <tr>
          <th>Change</th>
          <th className="num">{currency}</th>
        </tr>
      </thead>
      <tbody>
        {[...new Set(changes.map(({ unit }) => unit))].map((name) => {
          const own = changes.filter(({ unit }) => unit === name);
          return (
            <tr key={name}>
              <td>
                <NameLink name={name} /> {own.map(({ description }) => description).join("; ")}{" "}
                {own.some(({ kind }) => kind === "removed-unit") && (
                  <Button small aria-label={`Put back ${name}`} onClick={() => edit({ type: "restore", unit: name })}>
                    Put back
                  </Button>
                )}
              </td>
              <td className="num">{fixed(total(own.map(({ cost }) => cost)))}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** With nothing selected: what to do first, or what the design changes. */
function Overview({ showDesign }: { showDesign(): void }): ReactNode {
  const { view, edit } = useEditing();
  const isEmpty = view.design.exchangers.length === 0;
  const notes = view.notes.map((note) => (
    <Notice key={note} tone="warning">
      {note}
    </Notice>
  ));
  if (view.mode === "existing")
    return (
      <>
        <h2>{isEmpty ? "Draw the plant as it stands" : "The plant as it stands"}</h2>
        <ol className="steps">
          <li>For each exchanger that is installed, drag from its hot stream to its cold one.</li>
          <li>Click it, and type its area, its load, or both.</li>
          <li>Heaters and coolers take what is left. Click one to choose its utility.</li>
        </ol>
        <p className="muted">
          This is saved in the case, and every saving is counted from it.
          {isEmpty && " A new plant has nothing to draw here."}
        </p>
        <div className="row">
          <Button onClick={showDesign}>Propose changes</Button>
          <Button onClick={() => showView("search")}>Let the search propose</Button>
        </div>
        {notes}
      </>
    );
  if (view.isStanding)
    return (
      <>
        <h2>No change is proposed yet</h2>
        <ol className="steps">
          <li>Drag from a hot stream to a cold one to add a match.</li>
          <li>Drag a unit along its stream, to another stream, or onto a unit to branch.</li>
          <li>Click a unit to type its load or area.</li>
        </ol>
        <div className="row">
          <Button onClick={() => showView("search")}>Let the search propose</Button>
        </div>
        {notes}
      </>
    );
  return (
    <>
      <h2>What the design changes</h2>
      <Changes />
      {notes}
      <div className="row">
        <Button
          small
          title="Keeps every area, and finds the loads and shares that cost least"
          onClick={() => edit({ type: "rate all" })}
        >
          Find the best loads
        </Button>
        <Button small onClick={() => edit({ type: "replace", design: null })}>
          Start again
        </Button>
      </div>
    </>
  );
}

export function DetailsPanel({ showDesign }: { showDesign(): void }): ReactNode {
  const { view, selection, select } = useEditing();
  const { exchangers, balanceUnits, heatPumps = [], loops = [] } = view.design.details;
  const { kind, name } = selection ?? {};
  const isIt = (each: { name: string }): boolean => each.name === name;
  const [exchanger, heater] = kind === "unit" ? [exchangers.find(isIt), balanceUnits.find(isIt)] : [];
  const stream = kind === "stream" && view.plant.streams.find(isIt);
  const circuit =
    kind === "circuit" && [...heatPumps, ...loops].find((each) => isIt(each) && each.status !== "out-of-use");
  const fields =
    (exchanger && <ExchangerPanel key={name} unit={exchanger} placed={view.design.exchangers.find(isIt)!} />) ||
    (heater && <HeaterPanel key={name} unit={heater} />) ||
    (stream && <StreamPanel key={name} stream={stream} />) ||
    (circuit && <CircuitPanel key={name} circuit={circuit} />);
  if (!fields) return <Overview showDesign={showDesign} />;
  return (
    <>
      <div className="heading">
        <h2>{name}</h2>
        <Button small variant="quiet" onClick={() => select(undefined)}>
          Overview
        </Button>
      </div>
      {fields}
    </>
  );
}
