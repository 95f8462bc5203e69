import { gridDiagram, gridSheets, type GridSubject } from "#diagram";
import { PAPER, type Content } from "#documents";
import type { Selection, PageData } from "../model.js";

export function diagramsSection(
  { plant, baseline, reference }: PageData,
  { shown: { design, violations, isStanding }, period }: Selection,
): Content {
  const { changes } = design.details;
  const title = violations.length > 0 ? "Closest network, not feasible" : "Proposed network";
  const draw = (id: string, subject: GridSubject): Content => {
    const whole = gridDiagram(plant, subject, period);
    const { leastFontSize } = PAPER;
    const upright = gridSheets(plant, subject, period, { ...PAPER.portrait, leastFontSize });
    const across = upright.length > 1 && gridSheets(plant, subject, period, { ...PAPER.landscape, leastFontSize });
    const isLandscape = across && across.length <= upright.length;
    return { kind: "diagram", id, whole, sheets: isLandscape ? across : upright, isLandscape };
  };
  return [
    !isStanding && draw("proposed", { title, design, changes, isExisting: false }),
    (reference.isRetrofit || isStanding) &&
      draw("existing", { title: "Existing network", design: baseline, changes, isExisting: true }),
  ];
}
