import type { ReactNode } from "react";
import type { ExportKind } from "../../../server/project/exports.js";
import { download, startJob } from "../../api/index.js";
import { announce, currentWork, useWork } from "../../store/index.js";
import { Button } from "../../ui/index.js";
import { Progress, useTask } from "./parts.js";

const EXPORTS: readonly { kind: ExportKind; label: string; title: string }[] = [
  { kind: "html", label: "Report (web page)", title: "One file, to read offline or to print" },
  { kind: "docx", label: "Report (Word)", title: "The same report, to edit" },
  { kind: "results", label: "Results (Excel)", title: "The report's tables" },
  {
    kind: "workbook",
    label: "Workbook (Excel)",
    title: "The plant's data and the design, which henkit can open again",
  },
  { kind: "design", label: "Design (JSON)", title: "For the command line" },
];

export function ExportButtons(): ReactNode {
  const { running, start, cancel } = useTask(false);
  const hasDesign = useWork((work) => work.design !== null);
  function exportAs(kind: ExportKind): void {
    const { case: plant, design, project, units } = currentWork();
    announce("Writing the file…");
    start(
      kind,
      (onProgress) => startJob("project/export", { kind, case: plant, design, units, ...project }, onProgress),
      (file) => {
        download(file);
        announce(`${file.name} is among your downloads`);
      },
    );
  }
  return (
    <>
      <span className="muted">Export</span>
      {EXPORTS.filter(({ kind }) => hasDesign || kind !== "design").map(({ kind, label, title }) => (
        <Button
          key={kind}
          title={title}
          aria-disabled={running !== undefined}
          onClick={() => running || exportAs(kind)}
        >
          {label}
        </Button>
      ))}
      {running ? (
        <>
          <Progress progress={running.progress} />
          <Button
            variant="quiet"
            onClick={() => {
              cancel();
              announce("The export was cancelled");
            }}
          >
            Cancel
          </Button>
        </>
      ) : (
        hasDesign && <span className="muted">They hold the measures that are on, in their years.</span>
      )}
    </>
  );
}
