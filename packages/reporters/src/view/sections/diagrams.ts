import { gridDiagram, gridSheets, type GridSubject } from "#diagram";
import { leastPrintedWidth, PAPER, type Content } from "#documents";
import type { Selection, PageData } from "../model.js";

export function diagramsSection(
  { plant, baseline, reference }: PageData,
  { shown: { design, violations, isStanding }, period }: Selection,
): Content {
  const { changes } = design.details;
  const title = violations.length > 0 ? "Closest network, not feasible" : "Proposed network";
  const draw = (id: string, subject: GridSubject): Content => {
    const whole = gridDiagram(plant, subject, period);
    const isLandscape = leastPrintedWidth(whole) > PAPER.portrait.width;
    const paper = { ...PAPER[isLandscape ? "landscape" : "portrait"], leastFontSize: PAPER.leastFontSize };
    return { kind: "diagram", id, whole, sheets: gridSheets(plant, subject, period, paper), isLandscape };
  };
  return [
    !isStanding && draw("proposed", { title, design, changes, isExisting: false }),
    (reference.isRetrofit || isStanding) &&
      draw("existing", { title: "Existing network", design: baseline, changes, isExisting: true }),
  ];
}
