import { counted, figure, fixed, percent } from "#documents";
import type { Change, EvaluatedDesign, MixerKind, UnitDetails } from "#core";
import { highlightLines, type Highlight } from "./highlights.js";
import { SIDES, type DrawnOperation, type GridPlant, type GridSubject, type Side } from "./plant.js";
import { placeOf, type Place } from "./places.js";
import { linesOf, shortened, widest, type Line } from "./text.js";

export type Mark = "new" | "enlarged" | "moved" | "removed" | "inserts" | "locked" | "kept";

/** A unit's symbol on one process stream, pump or loop. */
export interface GridNode extends Place {
  unit: GridUnit;
  side: Side;
  stream: string;
  /** There each unit has its own flow, so they have no order. */
  isOnCircuit: boolean;
  mixers: MixerKind[];
  /** The lines of text beside it, in each period. */
  labels: Line[][];
  /** Of its widest label in any period. */
  width: number;
}

export interface GridUnit {
  details: UnitDetails;
  marks: Mark[];
  highlights: Highlight[];
  /** Two for a match; one for a heater or a cooler. */
  nodes: GridNode[];
}

const MARK_OF: Partial<Record<Change["kind"], Mark>> = {
  "new-unit": "new",
  "added-area": "enlarged",
  enhancement: "inserts",
  "removed-unit": "removed",
  repipe: "moved",
  resequence: "moved",
  "split-added": "moved",
  "split-removed": "moved",
};
/** Loose enough for the rounded areas of the page. */
const UNMIXED_SHARE = 0.99;
/** Times the flow. Beyond it, more recycle changes nothing. */
const ENDLESS_RECYCLE = 1000;
const ON_CIRCUIT: Place = { position: 0, branchPosition: 0 };

export const mixerWord = (kind: MixerKind): string => (kind.endsWith("bypass") ? "bypass" : "recycle");

/** How far each mixer of a side is open, and the temperature that the open one causes at the exchanger itself. */
function mixerTexts(
  mixers: readonly MixerKind[],
  added: readonly MixerKind[],
  { mixer }: DrawnOperation,
  isOversized: boolean,
): string[] {
  return mixers.flatMap((kind) => {
    const name = `${added.includes(kind) ? "new " : ""}${mixerWord(kind)}`;
    // In a plant whose data do not fit the model, a mixer may be needed and yet have no setting that works.
    if (mixer?.kind !== kind) return `${name} ${isOversized && !mixer ? "at its limit" : "closed"}`;
    if (mixer.fraction > ENDLESS_RECYCLE) return `${name} at its limit`;
    const setting = `${name} ${percent(mixer.fraction)}`;
    if (mixer.temperature === undefined) return setting;
    const verb = mixer.flooded ? "flooded" : kind.endsWith("bypass") ? "leaves" : "enters";
    return [setting, `${verb} at ${fixed(mixer.temperature, 1)}`];
  });
}

/** The units of a network. The existing one is marked with what `changes` remove, a proposed one with the rest. */
export function gridUnits(plant: GridPlant, subject: GridSubject): GridUnit[] {
  const { design, changes, isExisting, highlights = [] } = subject;
  const isUtility = (name: string): boolean => plant.utilities.some((utility) => utility.name === name);
  const isAmbiguous = (side: Side): boolean => plant.utilities.filter(({ kind }) => kind === side).length > 1;
  const processStreams = new Set(plant.streams.map(({ name }) => name));
  const { exchangers, balanceUnits, streams } = design.details;
  // Types and pressure drops make a unit's size matter; other diagrams stay less crowded.
  const showsSizes =
    subject.showsSizes ?? (exchangers.some(({ type }) => type) || streams.some(({ pressureDrops }) => pressureDrops));

  const gridUnit = (details: UnitDetails, placed?: EvaluatedDesign["exchangers"][number]): GridUnit => {
    const own = changes.filter(({ unit }) => unit === details.name);
    const installed = placed && plant.existing.find(({ name }) => name === details.name);
    const all = [...new Set(own.flatMap(({ kind }) => MARK_OF[kind] ?? []))];
    const changed = all.includes("new") ? all.filter((mark) => mark === "new") : all;
    const marks = changed.filter((mark) => (mark === "removed") === isExisting);
    if (installed?.locked) marks.push("locked");
    if (placed?.keep || placed?.quote !== undefined) marks.push("kept");
    const unit: GridUnit = {
      details,
      marks,
      highlights: highlights.filter(({ name }) => name === details.name),
      nodes: [],
    };
    const sides = SIDES.filter((side) => !isUtility(details[side]));
    const utilitySide = SIDES.find((side) => !sides.includes(side));
    const hasFixedFlows = SIDES.every((side) => processStreams.has(details[side]));
    const size = own.some(({ kind }) => kind === "spare-area") ? (details.installedArea ?? 0) : details.area;
    const words = marks.map((mark) => (mark === "kept" && placed?.quote !== undefined ? "quoted" : mark));
    const heading = [placed && shortened(details.name), words.join(", ")].filter(Boolean).join(" ");
    const description = linesOf([
      heading,
      details.type && shortened(details.type),
      showsSizes && size > 0 && `${figure(size)} m²`,
      details.shells !== undefined && counted(details.shells, "shell"),
    ]);
    const utility = utilitySide && isAmbiguous(utilitySide) ? shortened(details[utilitySide]) : "";

    unit.nodes = sides.map((side): GridNode => {
      const mixers = (placed?.mixers ?? []).filter((kind) => kind.startsWith(side));
      const added = isExisting || !installed ? [] : mixers.filter((kind) => !installed.mixers?.includes(kind));
      const labels = details.periods.map((operation: DrawnOperation, period) => {
        const { load, requiredArea } = operation;
        const drop = operation[`${side}PressureDrop`];
        const isOversized = hasFixedFlows && requiredArea > 0 && requiredArea < UNMIXED_SHARE * details.area;
        return [
          ...(side === sides[0] ? [...description, ...highlightLines(unit.highlights, period)] : []),
          ...linesOf([
            operation[`${side}Phase`],
            utility,
            side === sides.at(-1) && (load > 0 ? `${figure(load)} kW` : "idle"),
            drop ? `Δp ${figure(drop)} kPa` : "",
            ...mixerTexts(mixers, added, operation, isOversized),
          ]),
        ];
      });
      const isOnCircuit = !processStreams.has(details[side]);
      const place = isOnCircuit ? ON_CIRCUIT : placeOf(placed, side);
      return { ...place, unit, side, stream: details[side], isOnCircuit, mixers, labels, width: widest(labels.flat()) };
    });
    return unit;
  };
  return [
    ...exchangers.map((details, index) => gridUnit(details, design.exchangers[index])),
    ...balanceUnits.map((details) => gridUnit(details)),
  ];
}
