import { figure } from "#documents";
import type { Edit, EditOf, Mode } from "../../shared/network-edits.js";
import type { Context } from "../context.js";
import * as circuits from "./circuit-edits.js";
import { Editor, refuse } from "./editor.js";
import { updateEstimates } from "./estimates.js";
import { evaluated, type NetworkParts } from "./evaluation.js";
import { pruned } from "./pruning.js";
import * as sizes from "./size-edits.js";
import * as structure from "./structure-edits.js";

export interface Applied {
  parts: NetworkParts;
  /** Completes "Undo …". */
  label: string;
  note?: string;
  /** The name of what was made or renamed. */
  subject?: string;
}

type InPlace = Exclude<Edit["type"], "replace" | "prune">;

const EDITS: { [Type in InPlace]: (editor: Editor, edit: EditOf<Type>) => void } = {
  add: structure.add,
  move: structure.move,
  remove: structure.remove,
  restore: structure.restore,
  rename: structure.rename,
  keep: structure.keep,
  load: sizes.load,
  "fit load": sizes.fitLoad,
  area: sizes.area,
  "given by": sizes.givenBy,
  "rate all": sizes.rateAll,
  mixer: sizes.mixer,
  build: sizes.build,
  share: sizes.share,
  utility: sizes.utility,
  calibrate: sizes.calibrate,
  equip(editor, { unit: name }) {
    const unit = editor.unit(name);
    const before = unit.mixers ?? [];
    sizes.equip(editor, unit);
    const added = (unit.mixers ?? []).filter((kind) => !before.includes(kind)).map(sizes.mixerName);
    editor.label = added.length > 0 ? `Fit a ${added.join(" and a ")} to ${name}` : `Build ${name} to suit its load`;
    if (!unit.loads) editor.label += `, and let it carry what ${figure(unit.area!)} m² give`;
  },
  "list heaters": (editor) => (editor.label = "List the heaters and coolers at the areas that they need"),
  "add circuit": circuits.addCircuit,
  tank: circuits.tank,
  temperatures: circuits.temperatures,
  size: circuits.size,
  balance: circuits.balance,
};

/** What has not changed stays the same object. */
function merged(before: NetworkParts, after: NetworkParts): NetworkParts {
  const entries = Object.entries(after).map(([key, value]) => {
    const old = before[key as keyof NetworkParts];
    return [key, JSON.stringify(old) === JSON.stringify(value) ? old : value];
  });
  return Object.fromEntries(entries) as NetworkParts;
}

async function applyOne(context: Context, parts: NetworkParts, mode: Mode, edit: Edit): Promise<Applied> {
  if (edit.type === "replace" || edit.type === "prune") {
    if (mode === "existing") refuse("That is an edit of a design.");
    const design =
      edit.type === "replace" ? edit.design : parts.design && pruned(parts.design, await context.wholeCase(parts.case));
    const names = [design?.exchangers, design?.heatPumps, design?.loops].flatMap(
      (list) => list?.map(({ name }) => name) ?? [],
    );
    const usual = design ? "Make the design fit the case" : "Start again from the plant as it stands";
    const label = (edit.type === "replace" && edit.label) || usual;
    return { parts: { ...parts, design, kept: parts.kept.filter((name) => names.includes(name)) }, label };
  }
  const editor = new Editor(parts, mode, await evaluated(context, parts, mode));
  const stateOf = (): string => JSON.stringify([editor.parts, [...editor.estimated]]);
  const untouched = stateOf();
  (EDITS[edit.type] as (editor: Editor, edit: Edit) => void)(editor, edit);
  const { label, note, subject } = editor;
  const listsAll = edit.type === "list heaters";
  if (!listsAll && stateOf() === untouched) return { parts, label };
  if (editor.isExisting)
    updateEstimates(editor, (await evaluated(context, editor.parts, mode)).design.details, listsAll);
  return { parts: merged(parts, editor.parts), label, note, subject };
}

/** Applies edits in turn, as one step. The parts that it is given stay as they were, which undoes it. */
export async function applyEdits(
  context: Context,
  parts: NetworkParts,
  mode: Mode,
  edits: readonly Edit[],
): Promise<Applied> {
  let applied: Applied = { parts, label: "" };
  for (const edit of edits) {
    const next = await applyOne(context, applied.parts, mode, edit);
    if (next.parts === applied.parts) continue;
    const label = applied.label
      ? `${applied.label}, and ${next.label[0].toLowerCase()}${next.label.slice(1)}`
      : next.label;
    applied = { parts: next.parts, label, note: next.note ?? applied.note, subject: next.subject ?? applied.subject };
  }
  return applied;
}
