import { capitalised, stated } from "#documents";
import { CIRCUIT_DEFAULTS, inPeriod, pluginModelsOf, type Case, type Result } from "#core";
import type { SideSpecification, Specifications } from "./view/model.js";

/** "designPressure" and "design_pressure" as "design pressure". Words that a person typed stay as they are. */
function spelledOut(key: string): string {
  if (!/^[a-z][A-Za-z0-9_]*$/.test(key)) return key;
  return key.replaceAll("_", " ").replace(/(?<=[a-z]{2})([A-Z])(?=[a-z]{2})/g, (letter) => ` ${letter.toLowerCase()}`);
}

function valueText(value: unknown): string {
  if (typeof value === "number") return Number.isInteger(value) ? String(value) : stated(value);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  if (typeof value !== "object") return String(value);
  return Object.entries(value ?? {})
    .map(([key, member]) => `${spelledOut(key)} ${valueText(member)}`)
    .join(", ");
}

export function attributeFacts(attributes: Record<string, unknown> = {}): SideSpecification["attributes"] {
  return Object.entries(attributes).map(([key, value]) => {
    // "pH" would lose its meaning with a capital.
    const name = spelledOut(key);
    return [/^[a-z]{2}/.test(name) ? capitalised(name) : name, valueText(value)];
  });
}

/** Whether a plugin gives the heat pumps' COPs, in place of the case's share of Carnot's. */
export function hasOwnHeatPumpModel({ heatPumpModel }: Result["pipeline"]): boolean {
  return pluginModelsOf({ heatPumpModel }).length > 0;
}

export function specificationsOf({ case: plantCase, pipeline }: Result): Specifications {
  const { streams, utilities, heatPumps = [], loops = [], existing, periods } = plantCase;
  const sides: (Pick<Case["utilities"][number], "name" | "fluid" | "fouling"> & {
    attributes?: Record<string, unknown>;
  })[] = [...streams, ...utilities, ...heatPumps, ...loops];
  return {
    sides: sides.map(({ name, fluid, fouling, attributes }) => ({
      name,
      fluid,
      fouling: fouling === undefined ? undefined : periods.map((_, period) => inPeriod(fouling, period)),
      attributes: attributeFacts(attributes),
    })),
    units: [
      ...(existing?.exchangers ?? []).map(({ name, attributes }) => ({ name, attributes: attributeFacts(attributes) })),
      ...(existing?.balanceUnits ?? []).map(({ stream, attributes }) => ({
        stream,
        attributes: attributeFacts(attributes),
      })),
    ].filter(({ attributes }) => attributes.length > 0),
    heatPumps: heatPumps.map(({ name, efficiency = CIRCUIT_DEFAULTS.efficiency }) => ({
      name,
      efficiency: hasOwnHeatPumpModel(pipeline) ? undefined : efficiency,
    })),
    loops: loops.map(({ name, tank }) => ({
      name,
      heatCapacity: tank && (tank.heatCapacity ?? CIRCUIT_DEFAULTS.heatCapacity),
      usableShare: tank && (tank.usableShare ?? CIRCUIT_DEFAULTS.usableShare),
    })),
  };
}
