import {
  figure,
  heading,
  intro,
  list,
  note,
  paragraph,
  partOf,
  table,
  titled,
  type Content,
  type RichText,
} from "#documents";
import { spareAreaRows, workItemsOf } from "../descriptions.js";
import type { PageData, Selection } from "../model.js";
import { cautionsInSummary } from "./summary.js";

export function changesSection({ plant, reference }: PageData, { shown: { design, settings } }: Selection): Content {
  const items = workItemsOf(plant, design, settings);
  if (items.length === 0) return paragraph("No equipment changes.");
  const { capitalCost } = design.metrics;
  const rows = items.map(({ unit, service, place, equipment, isFirst, description, cost }): RichText[] => {
    const notes = [place && `On ${place}`, equipment].filter(Boolean).map((text) => ({ note: text }));
    return [unit, isFirst ? [service, ...notes] : "", description, partOf(capitalCost, cost)];
  });
  const footer = ["", "", "Investment", figure(capitalCost)];
  return [
    heading(3, "Work list"),
    table([["Unit", "Service", "Work", `Cost (${reference.currency})`], ...rows], "lll", { footer }),
    note(
      items.some(({ kind }) => kind === "surplus-area") &&
        "Area is taken out of service by plugging tubes or removing plates.",
    ),
  ];
}

export function remarksSection({ plant }: PageData, { shown: { design, cautions } }: Selection): Content {
  const inSummary = cautionsInSummary(cautions);
  const spare = table(spareAreaRows(plant, design.details), "ll");
  return [
    titled(3, "Points to check", list(cautions.filter((caution) => !inSummary.includes(caution)))),
    spare && [
      heading(3, "Spare area"),
      intro("These units need no work. They are turned down or stand idle, and their area stays as a reserve."),
      spare,
    ],
  ];
}
