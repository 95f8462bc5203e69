import { useState, type ReactNode } from "react";
import type { HeatPumpDetails, LoopDetails } from "#core";
import { figure } from "#documents";
import { Button, Checkbox } from "../../ui/index.js";
import { TankDialog } from "./circuit-dialogs.js";
import { Facts, NumberEntry } from "./controls.js";
import { useEditing } from "./editing.js";
import { MatchWith } from "./stream-panel.js";
import { KeepEntry, useInvestment } from "./unit-panel.js";

const ABSOLUTE_ZERO = -273.15;

function TemperatureEntry(props: {
  name: string;
  label: string;
  side: "hot" | "cold";
  value: number;
  period?: number;
}): ReactNode {
  const { name, side, period, ...field } = props;
  return (
    <NumberEntry
      {...field}
      unit="°C"
      required
      min={ABSOLUTE_ZERO}
      editOf={(value) => ({ type: "temperatures", unit: name, [side]: value!, period })}
    />
  );
}

function SizeEntry({ name, ...field }: { name: string; label: string; unit: string; value: number }): ReactNode {
  const { view } = useEditing();
  const hint = view.stated.includes(name) ? "Empty it to follow the loads" : "Follows the loads";
  return <NumberEntry {...field} hint={hint} editOf={(size) => ({ type: "size", unit: name, size })} />;
}

function PumpFields({ pump: { name, periods, capacity } }: { pump: HeatPumpDetails }): ReactNode {
  const { period } = useEditing();
  const varies = periods.some(
    (each) => each.condensing !== periods[0].condensing || each.evaporating !== periods[0].evaporating,
  );
  const [isByPeriod, setIsByPeriod] = useState(varies);
  const only = isByPeriod ? period : undefined;
  return (
    <>
      <div className="pair">
        <TemperatureEntry
          name={name}
          label="Evaporating"
          side="cold"
          value={periods[period].evaporating}
          period={only}
        />
        <TemperatureEntry name={name} label="Condensing" side="hot" value={periods[period].condensing} period={only} />
      </div>
      <div className="pair">
        <SizeEntry name={name} label="Capacity" unit="kW" value={capacity} />
        {periods.length > 1 && (
          <Checkbox label="Temperatures for this period only" checked={isByPeriod} onChange={setIsByPeriod} />
        )}
      </div>
    </>
  );
}

function LoopFields({ loop: { name, hot, cold, volume } }: { loop: LoopDetails }): ReactNode {
  const { view } = useEditing();
  const [isAsking, setIsAsking] = useState(false);
  return (
    <>
      <div className="pair">
        <TemperatureEntry name={name} label="Cold" side="cold" value={cold} />
        <TemperatureEntry name={name} label="Hot" side="hot" value={hot} />
      </div>
      <div className="pair">
        {view.hasSchedule && view.offers.some((offer) => offer.name === name && offer.hasTank) ? (
          <SizeEntry name={name} label="Tank" unit="m³" value={volume} />
        ) : (
          <Button onClick={() => setIsAsking(true)}>Give it a tank…</Button>
        )}
      </div>
      {isAsking && <TankDialog name={name} onClose={() => setIsAsking(false)} />}
    </>
  );
}

export function CircuitPanel({ circuit }: { circuit: HeatPumpDetails | LoopDetails }): ReactNode {
  const { period, edit } = useEditing();
  const { name } = circuit;
  const { heatTaken, heatGiven, power, cop }: Partial<HeatPumpDetails["periods"][number]> = circuit.periods[period];
  return (
    <>
      {"volume" in circuit ? <LoopFields loop={circuit} /> : <PumpFields pump={circuit} />}
      <div className="row">
        <KeepEntry name={name} />
        <span className="spacer" />
        <Button
          small
          title="Sets its exchangers to the most heat at which it gives what it takes"
          onClick={() => edit({ type: "balance", unit: name, fills: true })}
        >
          Balance
        </Button>
        <Button small variant="danger" onClick={() => edit({ type: "remove", unit: name })}>
          Delete
        </Button>
      </div>
      <MatchWith name={name} side="cold" label="Take heat from" />
      <MatchWith name={name} side="hot" label="Give heat to" />
      <Facts
        rows={[
          ["Takes, and gives", `${figure(heatTaken)} kW, ${figure(heatGiven)} kW`],
          cop !== undefined && ["Power", `${figure(power!)} kW at a COP of ${figure(cop)}`],
          useInvestment(name),
        ]}
      />
    </>
  );
}
