import type { Figure } from "../gaps.js";
import type { Row } from "../tables/row.js";
import { tidy } from "../tables/units.js";
import { STREAM_EXTRAS, UTILITY_EXTRAS } from "./columns.js";

export type Kind = "hot" | "cold";

type Extras = Partial<Record<(typeof STREAM_EXTRAS | typeof UTILITY_EXTRAS)[number], number | boolean>>;

/** What one row says of a stream or a utility, in the model's units. */
export interface StreamState extends Extras {
  row: Row;
  /** Where this stands for several rows: the segments, from the supply on. */
  parts?: StreamState[];
  supply?: number;
  target?: number;
  heatCapacityFlow?: number;
  duty?: number;
  massFlow?: number;
  volumeFlow?: number;
  filmCoefficient?: Figure;
  segmentFilmCoefficient?: Figure;
  price?: Figure;
  /** Per kW and year, until the hours are known. */
  capacityPrice?: number;
}

/** Figures typed into a table are rounded, so two ways to state one flow may differ by this share. */
const ROUNDING = 0.02;

export function differ(a: number, b: number): boolean {
  return Math.abs(a - b) > ROUNDING * Math.max(Math.abs(a), Math.abs(b));
}

const FLOW_KEYS = ["heatCapacityFlow", "massFlow", "duty", "heat", "mass"];

/** The kWh or kg of one run of a batch stream, over the hours that it lasts. */
function perHour(row: Row, key: "heat" | "mass"): number | undefined {
  if (!row.has(key)) return undefined;
  const durations = row.table.reading.runs.get(row)?.durations;
  if (!durations) {
    const cause = 'is an amount for each run of a batch stream, which needs a "Start" and an "End"';
    if (!FLOW_KEYS.slice(0, 3).some((other) => row.has(other))) return row.fail(key, cause) ?? NaN;
    return void row.table.reading.warnOnce(key, row.place(key), `is not read: it ${cause}`);
  }
  if (durations.some((duration) => Math.abs(duration - durations[0]) > 1e-9))
    return row.fail(key, "is for runs of different lengths; give each run a row of its own") ?? NaN;
  return tidy(row.requiredNumber(key) / durations[0]);
}

function massFlowTimesCp(row: Row): number | undefined {
  const key = row.has("massFlow") ? "massFlow" : "mass";
  const kilogramsPerHour = key === "mass" ? perHour(row, key) : undefined;
  const massFlow = kilogramsPerHour === undefined ? row.number("massFlow") : kilogramsPerHour / 3600;
  if (massFlow === undefined || massFlow === 0) return massFlow;
  if (!row.has("specificHeat") && ["heatCapacityFlow", "duty", "heat"].some((other) => row.has(other)))
    return undefined;
  const specificHeat = row.requiredNumber("specificHeat");
  if (massFlow < 0 || specificHeat < 0)
    return row.fail(massFlow < 0 ? key : "specificHeat", "must be at least 0") ?? NaN;
  return tidy(massFlow * specificHeat);
}

/** A row may state its flow in three ways. If it uses several, they must agree. */
function readFlow(row: Row, span: number, dutyIsRemark: boolean): Pick<StreamState, "heatCapacityFlow" | "duty"> {
  const [stated, product, ofHeat] = [row.number("heatCapacityFlow"), massFlowTimesCp(row), perHour(row, "heat")];
  const [duty = ofHeat, dutyKey] = [row.number("duty"), row.has("duty") ? "duty" : "heat"];
  if (ofHeat !== undefined && differ(Math.abs(ofHeat), Math.abs(duty!)))
    row.fail("heat", `makes ${Number(ofHeat.toPrecision(6))} kW, but the duty is ${duty} kW; correct or clear one`);
  const flow = stated ?? product;
  if (stated !== undefined && product !== undefined && differ(stated, product))
    row.fail("heatCapacityFlow", `is ${stated} kW/K, but mass flow times cp is ${product} kW/K; correct or clear one`);
  if (flow === undefined && duty === undefined) {
    const key = FLOW_KEYS.find((each) => row.table.fields.has(each));
    row.fail(key ?? "", "needs a heat capacity flow, a mass flow with cp, or a duty; write 0 for a stream that is off");
    return { heatCapacityFlow: NaN };
  }
  if (flow === undefined || (span === 0 && duty)) return duty === 0 ? { heatCapacityFlow: 0 } : { duty };
  if (duty !== undefined && differ(Math.abs(duty), flow * span)) {
    const conflict = `${dutyKey === "duty" ? "is" : "makes"} ${Number(duty.toPrecision(12))} kW, but the flow and the temperatures give ${Number((flow * span).toPrecision(6))} kW`;
    if (dutyIsRemark) row.warn(dutyKey, `${conflict}, which is what counts`);
    else row.fail(dutyKey, `${conflict}; correct or clear one`);
  }
  return { heatCapacityFlow: flow };
}

export function readState(row: Row, isUtility: boolean, dutyIsRemark = false): StreamState {
  const [supply, target, filmCoefficient] = [row.number("supply"), row.number("target"), row.figure("filmCoefficient")];
  const own: readonly string[] = isUtility ? UTILITY_EXTRAS : STREAM_EXTRAS;
  const state = {
    row,
    supply,
    target,
    filmCoefficient,
    ...Object.fromEntries(own.map((key) => [key, row.value(key)])),
  };
  if (isUtility) return { ...state, price: row.figure("price"), capacityPrice: row.number("capacityPrice") };
  for (const key of UTILITY_EXTRAS)
    if (!own.includes(key) && row.value(key)) row.warn(key, "is not read: only a utility has one");
  const flow = readFlow(row, Math.abs((supply ?? NaN) - (target ?? NaN)), dutyIsRemark);
  return { ...state, ...flow, segmentFilmCoefficient: row.figure("segmentFilmCoefficient") };
}
