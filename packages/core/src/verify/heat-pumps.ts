import { inPeriod } from "../files/case-schema.js";
import type { DesignHeatPump } from "../files/circuit-schema.js";
import type { Change, HeatPumpDetails } from "../files/evaluation-schema.js";
import { figure } from "../wording.js";
import { checkRange, heatExchangedBy, isEnlarged, isOutOfBalance, outOfUse, type VerifiedCircuit } from "./circuits.js";
import type { Verification } from "./exchangers.js";

/** The design's pumps, then the installed ones that it takes out of use. */
export function heatPumpsOf(verification: Verification): VerifiedCircuit<"heatPumps">[] {
  const { heatPumps = [] } = verification.design;
  const idle = (verification.plant.case.existing?.heatPumps ?? []).filter(({ name }) =>
    heatPumps.every((pump) => pump.name !== name),
  );
  return [
    ...heatPumps.map((pump) => heatPumpOf(verification, pump)),
    ...idle.map((pump) => {
      const { unit } = heatPumpOf(verification, pump);
      return { unit: { ...unit, status: "out-of-use" as const }, changes: [outOfUse(pump.name)] };
    }),
  ];
}

function operationOf(verification: Verification, pump: DesignHeatPump): HeatPumpDetails["periods"] {
  const { plant, prices, findings } = verification;
  const circuit = plant.circuitAt(plant.indexOf(pump.name));
  return heatExchangedBy(verification, pump.name).map(({ heatTaken, heatGiven }, period) => {
    const [evaporating, condensing] = [inPeriod(pump.evaporating, period), inPeriod(pump.condensing, period)];
    const idle = { evaporating, condensing, heatTaken, heatGiven, power: 0 };
    if (heatTaken === 0 && heatGiven === 0) return idle;
    checkRange(circuit, condensing, evaporating, findings, period);
    const cop = prices.cop(circuit.index, period, evaporating, condensing);
    if (cop === 0) {
      const cause = `its heatPumpModel gives no possible COP from ${figure(evaporating)} to ${figure(condensing)} °C, so it cannot run there`;
      if (condensing > evaporating) findings.add("range", pump.name, period, 1, cause);
      return idle;
    }
    const power = heatGiven / cop;
    const fromPower = circuit.driveEfficiency * power;
    if (isOutOfBalance(heatTaken + fromPower, heatGiven)) {
      const excess = heatGiven - heatTaken - fromPower;
      const cause = `is out of balance by ${figure(Math.abs(excess))} kW: it gives ${figure(heatGiven)} kW, and gets ${figure(heatTaken)} kW of heat and ${figure(fromPower)} kW from its power`;
      findings.add("balance", pump.name, period, Math.abs(excess), cause);
    }
    return { ...idle, power, cop };
  });
}

function heatPumpOf(verification: Verification, pump: DesignHeatPump): VerifiedCircuit<"heatPumps"> {
  const { plant, prices, findings } = verification;
  const { name } = pump;
  const { index, installed } = plant.circuitAt(plant.indexOf(name));
  const periods = operationOf(verification, pump);
  const capacity = pump.capacity ?? Math.max(...periods.map(({ heatGiven }) => heatGiven));
  periods.forEach(({ heatGiven }, period) => {
    const cause = `gives ${figure(heatGiven)} kW, but its capacity is ${figure(capacity)} kW`;
    if (isEnlarged(heatGiven, capacity)) findings.add("capacity", name, period, heatGiven - capacity, cause);
  });
  const { law } = prices.circuits[index];
  const changes: Change[] = [];
  if (!installed) {
    const description = `new heat pump for ${figure(capacity)} kW of heat`;
    changes.push({ kind: "new-heat-pump", unit: name, description, cost: law.of(capacity) });
  } else if (isEnlarged(capacity, installed.size)) {
    const description = `enlarge from ${figure(installed.size)} to ${figure(capacity)} kW of heat`;
    changes.push({ kind: "added-capacity", unit: name, description, cost: law.of(capacity - installed.size) });
  }
  const unit: HeatPumpDetails = {
    name,
    status: !installed ? "new" : changes.length > 0 ? "enlarged" : "kept",
    investment: changes.at(0)?.cost ?? 0,
    capacity,
    ...(installed && { installedCapacity: installed.size }),
    periods,
  };
  return { unit, changes };
}
