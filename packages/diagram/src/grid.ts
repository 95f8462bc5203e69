// What a grid diagram holds, before anything has a place.

import { counted, figure, fixed } from "#documents";
import type { DesignDetails } from "#core";
import { circuitNote, gridCircuits, type GridCircuit } from "./circuits.js";
import { gridColumns } from "./columns.js";
import { highlightLines, type Highlight } from "./highlights.js";
import { splitsOf, type Split } from "./places.js";
import { PHASE_WORDS, type GridPlant, type GridSubject, type Side, type StreamView } from "./plant.js";
import { COLOURS } from "./symbols.js";
import { FONT_SIZE, linesOf, shortened, textWidth, widest, wordsOf, wrapped, type Line } from "./text.js";
import { gridUnits, type GridNode, type GridUnit } from "./units.js";

/** A process stream, or one side of a circuit. */
export interface GridRow {
  name: string;
  side: Side;
  stream?: StreamView;
  circuit?: GridCircuit;
  /** From the hot end, with its heater or cooler. On a circuit, each unit is one by itself. */
  splits: Split<GridNode>[];
  /** What stands under its name, in each period. */
  notes: Line[][];
  /** Of its name and notes. */
  width: number;
  highlights: Highlight[];
}

export interface Grid {
  plant: GridPlant;
  subject: GridSubject;
  units: GridUnit[];
  circuits: GridCircuit[];
  /** From the top. The circuits' rows are nested between the hot streams and the cold ones. */
  rows: GridRow[];
  columns: GridNode[][];
}

const NOTE_WIDTH = 140;
const MAX_DESCRIPTION_LINES = 4;

function streamNote({ name, kind, periods }: StreamView, { streams }: DesignDetails, period: number): string[] {
  const { supply, target, duty, segmentCount, phaseChanges, isSoft, maxPressureDrop } = periods[period];
  if (duty === 0) return ["off"];
  const drop = streams.find((stream) => stream.name === name)?.pressureDrops?.[period];
  const isStraight = segmentCount === 1 && phaseChanges.length === 0;
  const phrases = [
    isStraight ? `${figure(duty / Math.abs(supply - target))} kW/K` : `${figure(duty)} kW`,
    phaseChanges.length > 0
      ? `${PHASE_WORDS[kind]} ${phaseChanges.length > 1 ? "from" : "at"} ${fixed(phaseChanges[0].temperature, 1)}`
      : !isStraight && counted(segmentCount, "segment"),
    isSoft && `soft to ${fixed(target, 1)}`,
    drop !== undefined &&
      `Δp ${figure(drop)}${maxPressureDrop === undefined ? "" : ` of ${figure(maxPressureDrop)}`} kPa`,
  ].filter((phrase) => phrase !== false);
  return phrases.map((phrase, at) => (at < phrases.length - 1 ? `${phrase},` : phrase));
}

function descriptionLines({ description = "" }: StreamView): string[] {
  const lines = wrapped(wordsOf(description), NOTE_WIDTH);
  return lines.length <= MAX_DESCRIPTION_LINES ? lines : [...lines.slice(0, MAX_DESCRIPTION_LINES - 1), "…"];
}

export function gridOf(plant: GridPlant, subject: GridSubject): Grid {
  const units = gridUnits(plant, subject);
  const circuits = gridCircuits(subject);
  const columns = gridColumns(units);
  const nodes = columns.flat();

  const rowOf = (
    { name, side, ...owner }: Pick<GridRow, "name" | "side" | "stream" | "circuit">,
    noteIn: (period: number) => string[],
    highlights: Highlight[] = [],
  ): GridRow => {
    const own = nodes.filter((node) => node.stream === name && node.side === side);
    const notes = plant.periods.map((_, period) => [
      ...linesOf(noteIn(period), COLOURS.faint),
      ...highlightLines(highlights, period),
    ]);
    const width = Math.max(textWidth(shortened(name), FONT_SIZE + 1), widest(notes.flat()));
    const splits = owner.circuit ? own.map((node) => [[node]]) : splitsOf(own);
    return { name, side, ...owner, splits, notes, width, highlights };
  };
  const streamRows = (side: Side): GridRow[] =>
    plant.streams
      .filter(({ kind }) => kind === side)
      .map((stream) => {
        const description = descriptionLines(stream);
        return rowOf(
          { name: stream.name, side, stream },
          (period) => [...description, ...wrapped(streamNote(stream, subject.design.details, period), NOTE_WIDTH)],
          subject.highlights?.filter(({ name }) => name === stream.name),
        );
      });
  const circuitRows = (side: Side): GridRow[] =>
    circuits.map((circuit) =>
      rowOf({ name: circuit.name, side, circuit }, (period) => wrapped(circuitNote(circuit, side, period), NOTE_WIDTH)),
    );
  const rows = [...streamRows("hot"), ...circuitRows("hot"), ...circuitRows("cold").reverse(), ...streamRows("cold")];
  return { plant, subject, units, circuits, rows, columns };
}
