// What the plant still lacks, and its faults.
import type { ReactNode } from "react";
import type { Mark } from "../../../shared/plant/marks.js";
import { entriesAt } from "../../../shared/plant/paths.js";
import { typicalPaths } from "../../../shared/plant/typical.js";
import type { Work } from "../../../shared/work.js";
import { showView, useCaseCheck } from "../../store/index.js";
import { Button, Notice } from "../../ui/index.js";
import { fillInTypical } from "./changes.js";
import { useLast } from "./use-last.js";

const MOST_LISTED = 30;
const GAPS = {
  filmCoefficient: "film coefficients",
  price: "the utilities' prices",
  hours: "the hours of a year",
  exchangerCost: "the cost of exchangers",
  annuity: "an interest rate, a lifetime",
  currency: "the currency",
};

export function NextStep({ work }: { work: Pick<Work, "case" | "typical"> }): ReactNode {
  const check = useCaseCheck();
  const kinds = ["hot", "cold"].filter(
    (kind) => !entriesAt(work.case, "utilities").some((utility) => utility.kind === kind),
  );
  // A check that finds faults lists no gaps. The notice stays meanwhile, so that the table does not jump.
  const open = useLast("plant/gaps", check?.problems.length === 0 ? check.gaps : undefined);
  const gaps = [...new Set(open?.map(({ kind }) => GAPS[kind]))];
  const lacks = [
    ...(kinds.length === 2 ? ["utilities"] : gaps.length > 0 ? kinds.map((kind) => `a ${kind} utility`) : []),
    ...gaps,
  ];

  if (lacks.length > 0)
    return (
      <Notice
        tone="warning"
        actions={
          <Button small variant="primary" onClick={() => void fillInTypical()}>
            Fill in typical values
          </Button>
        }
      >
        To be priced, the plant needs {new Intl.ListFormat("en-GB").format(lacks)}. Type them in, or start from typical
        values.
      </Notice>
    );
  if (typicalPaths(work).length === 0) return null;
  return (
    <Notice
      actions={
        <Button small disabled={!check?.isWhole} onClick={() => showView("network")}>
          Go on to the network
        </Button>
      }
    >
      <span className="typical-sample">Marked cells</span> hold typical values, with prices in euros. Replace them with
      your own before you trust a cost. A dot shows which tables have some.
    </Notice>
  );
}

export function MarkList({ marks, onGo }: { marks: readonly Mark[]; onGo(mark: Mark): void }): ReactNode {
  if (marks.length === 0) return null;
  return (
    <ul className="plant-marks scroll" aria-label="Faults and warnings" tabIndex={0}>
      {marks.slice(0, MOST_LISTED).map((mark, at) => (
        <li key={at} className={mark.tone}>
          <span className={`badge ${mark.tone}`}>{mark.tone === "error" ? "Fault" : "Check"}</span>{" "}
          {mark.table ? (
            <button type="button" onClick={() => onGo(mark)}>
              {mark.where}
            </button>
          ) : (
            mark.where
          )}
          {mark.where && ": "}
          {mark.message}
        </li>
      ))}
      {marks.length > MOST_LISTED && <li>and {marks.length - MOST_LISTED} more</li>}
    </ul>
  );
}
