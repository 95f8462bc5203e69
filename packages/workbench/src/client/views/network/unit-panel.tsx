import type { ReactNode } from "react";
import type { UnitDetails } from "#core";
import { SIDES, splitsOn, type Side } from "#diagram";
import { figure, fixed, total } from "#documents";
import { useWork } from "../../store/index.js";
import { Button } from "../../ui/index.js";
import { CheckEntry, ChoiceEntry, Facts, NameEntry, NumberEntry, optionsOf } from "./controls.js";
import { circuitsOf, useEditing } from "./editing.js";
import type { NetworkView } from "./use-network.js";

type Exchanger = NetworkView["design"]["exchangers"][number];

const TITLES = { hot: "Hot", cold: "Cold" } as const;
const MIXERS = [
  ["bypass", "bypass"],
  ["admixer", "recycle"],
] as const;

const isProcess = ({ plant }: NetworkView, name: string): boolean =>
  plant.streams.some((stream) => stream.name === name);

function AreaEntry({ unit, isStated }: { unit: UnitDetails; isStated: boolean }): ReactNode {
  const { view } = useEditing();
  const { name, area, installedArea } = unit;
  const follows = view.mode === "existing" ? "An estimate. Type the real one" : "Follows the load";
  const installed = view.mode === "design" && installedArea !== undefined && `${figure(installedArea)} m² installed`;
  return (
    <NumberEntry
      label="Area"
      unit="m²"
      value={area}
      hint={[!isStated && follows, installed].filter(Boolean).join("; ") || undefined}
      editOf={(area) => ({ type: "area", unit: name, area })}
    />
  );
}

/** What a unit, a pump or a loop adds to the investment. */
export function useInvestment(name: string): [string, string] | false {
  const { view } = useEditing();
  const currency = useWork((work) => work.case.currency);
  const costs = view.design.details.changes.filter(({ unit }) => unit === name).map(({ cost }) => cost);
  return costs.length > 0 && ["Investment", `${fixed(total(costs))} ${currency}`];
}

export function KeepEntry({ name }: { name: string }): ReactNode {
  const { view } = useEditing();
  const isKept = useWork((work) => work.kept).includes(name);
  if (view.mode === "existing") return null;
  return (
    <CheckEntry label="Keep in a search" checked={isKept} editOf={(isKept) => ({ type: "keep", unit: name, isKept })} />
  );
}

function UnitFacts({ unit }: { unit: UnitDetails }): ReactNode {
  const { period } = useEditing();
  const { approach, requiredArea } = unit.periods[period];
  return (
    <Facts
      rows={[
        approach !== undefined && ["Approach", `${fixed(approach, 1)} K`],
        requiredArea > 0 && ["Area needed", `${figure(requiredArea)} m²`],
        useInvestment(unit.name),
      ]}
    />
  );
}

const runOf = ({ periods }: UnitDetails, side: Side, period: number): string =>
  periods[period].load > 0
    ? `${fixed(periods[period][`${side}Inlet`], 1)} → ${fixed(periods[period][`${side}Outlet`], 1)} °C`
    : "idle";

/** One side of an exchanger: its stream, its branch and its means of control. */
function SideFields({ unit, placed, side }: { unit: UnitDetails; placed: Exchanger; side: Side }): ReactNode {
  const { view, period } = useEditing();
  const { name } = unit;
  const { streams, utilities } = view.plant;
  const sides = [...streams, ...utilities].filter(({ kind }) => kind === side);
  const index = view.design.exchangers.indexOf(placed);
  const isOnProcess = isProcess(view, unit[side]);
  const isOnBranch =
    isOnProcess &&
    splitsOn(view.design.exchangers, unit[side], side).some(
      (split) => split.length > 1 && split.flat().some((each) => each.index === index),
    );
  const share = placed[`${side}Fractions`]?.[period];
  const isControlled = SIDES.every((each) => isProcess(view, unit[each]));
  return (
    <div className={`side ${side}`}>
      <ChoiceEntry
        label={`${TITLES[side]} side`}
        hint={runOf(unit, side, period)}
        value={unit[side]}
        options={optionsOf([...sides, ...circuitsOf(view)])}
        editOf={(stream) => ({ type: "move", unit: name, side, to: { stream } })}
      />
      {isOnBranch && (
        <NumberEntry
          label={`${TITLES[side]} branch's share`}
          unit="%"
          max={100}
          placeholder="as its load"
          value={share === undefined ? undefined : 100 * share}
          editOf={(percent) => ({
            type: "share",
            unit: name,
            side,
            period,
            share: percent === null ? null : percent / 100,
          })}
        />
      )}
      {MIXERS.map(([key, word]) => {
        const kind = `${side}-${key}` as const;
        const isFitted = placed.mixers.includes(kind);
        const applies =
          isControlled ||
          isFitted ||
          (isOnProcess && key === "bypass" && unit.periods[period][`${side}PressureDrop`] !== undefined);
        return (
          applies && (
            <CheckEntry
              key={key}
              label={`${TITLES[side]} ${word}`}
              checked={isFitted}
              editOf={(isFitted) => ({ type: "mixer", unit: name, kind, isFitted })}
            />
          )
        );
      })}
    </div>
  );
}

export function ExchangerPanel({ unit, placed }: { unit: UnitDetails; placed: Exchanger }): ReactNode {
  const { view, period, edit } = useEditing();
  const types = useWork((work) => work.case.exchangerTypes) as { name: string }[] | undefined;
  const { name } = unit;
  const [isRated, isStated] = [view.rated.includes(name), view.stated.includes(name)];
  const isOwn = view.mode === "existing" || unit.installedArea === undefined;
  const several = view.plant.periods.length > 1;
  return (
    <>
      <div className="pair">
        <NumberEntry
          label="Load"
          unit="kW"
          required
          value={unit.periods[period].load}
          hint={isRated ? "Follows the area" : several ? "In this period" : undefined}
          editOf={(load) => ({ type: "load", unit: name, period, load: load! })}
        />
        <AreaEntry unit={unit} isStated={isStated || (isRated && view.mode === "design")} />
      </div>
      <div className="row">
        <KeepEntry name={name} />
        <span className="spacer" />
        <Button
          small
          title="The most that its streams and the least approach allow"
          onClick={() => edit({ type: "fit load", unit: name })}
        >
          Most load
        </Button>
        <Button small variant="danger" onClick={() => edit({ type: "remove", unit: name })}>
          Delete
        </Button>
      </div>
      <div className="pair">
        <ChoiceEntry
          label="Given by"
          value={isRated ? "area" : isStated ? "both" : "load"}
          options={[
            { value: "load", label: "its load" },
            { value: "area", label: "its area" },
            { value: "both", label: "both" },
          ]}
          editOf={(by) => ({ type: "given by", unit: name, by })}
        />
        {isOwn && <NameEntry name={name} />}
      </div>
      <div className="pair">
        {SIDES.map((side) => (
          <SideFields key={side} {...{ unit, placed, side }} />
        ))}
      </div>
      {isOwn && (types?.length || unit.shells) && (
        <div className="pair">
          {types?.length && (
            <ChoiceEntry
              label="Type"
              value={unit.type ?? ""}
              options={[...(unit.type ? [] : [{ value: "", label: "none", disabled: true }]), ...optionsOf(types)]}
              editOf={(exchangerType) => ({ type: "build", unit: name, exchangerType })}
            />
          )}
          {unit.shells && (
            <NumberEntry
              label="Shells"
              whole
              required
              min={1}
              max={100}
              value={unit.shells}
              editOf={(shells) => ({ type: "build", unit: name, shells: shells! })}
            />
          )}
        </div>
      )}
      <UnitFacts unit={unit} />
    </>
  );
}

/** The heater or cooler at the end of a stream. */
export function HeaterPanel({ unit }: { unit: UnitDetails & { stream: string } }): ReactNode {
  const { view, period, edit } = useEditing();
  const { name, stream } = unit;
  const [side, far] = unit.hot === stream ? SIDES : SIDES.toReversed();
  const isIdle = unit.periods.every(({ load }) => load === 0);
  return (
    <>
      <p className="muted">
        It takes what the exchangers leave: {figure(unit.periods[period].load)} kW, {runOf(unit, side, period)}.
      </p>
      <div className="pair">
        <AreaEntry unit={unit} isStated={view.stated.includes(name)} />
        <ChoiceEntry
          label="Utility"
          value={unit[far]}
          options={optionsOf(view.plant.utilities.filter(({ kind }) => kind === far))}
          editOf={(utility) => ({ type: "utility", stream, utility })}
        />
      </div>
      <UnitFacts unit={unit} />
      {isIdle && (view.mode === "existing" || unit.installedArea === undefined) && (
        <div className="row">
          <Button small variant="danger" onClick={() => edit({ type: "remove", unit: name })}>
            Delete
          </Button>
        </div>
      )}
    </>
  );
}
