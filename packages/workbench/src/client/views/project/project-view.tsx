import { useState, type ReactNode } from "react";
import { fixed } from "#documents";
import type { Choice, Project } from "../../../server/project/project.js";
import { useJobAnswer } from "../../api/index.js";
import { showView, useWork } from "../../store/index.js";
import { Button, EmptyState, Figure, NeedsCase, Notice, Panel, Problems, Svg, Toolbar } from "../../ui/index.js";
import { ExportButtons } from "./export-buttons.js";
import { MeasuresTable } from "./measures-table.js";
import { money, Progress } from "./parts.js";
import { YearsPanel } from "./years-panel.js";
import "./project.css";

function Figures({ project }: { project: Project }): ReactNode {
  const { currency, investment, saving, payback, netPresentValue, emissionsSaved, discountRate, cashFlow, years } =
    project;
  const works = years.every((year) => year.works);
  const terms = `Discounted at ${Number((100 * discountRate).toFixed(1))} % over ${cashFlow.length - 1} years`;
  const whenWorking = (text: string): string => (years.at(-1)!.works ? text : "–");
  return (
    <Panel title="The project" actions={<span className="unit">{terms}</span>}>
      <div className="figures">
        <Figure label="Investment" value={money(investment)} unit={currency} />
        <Figure label="Saving" value={whenWorking(money(saving))} unit={`${currency}/y`} />
        <Figure label="Payback" value={payback === undefined ? "–" : fixed(payback, 1)} unit="years" />
        <Figure
          label="Net present value"
          value={works ? money(netPresentValue) : "–"}
          unit={currency}
          tone={works && netPresentValue < 0 ? "error" : undefined}
        />
        {emissionsSaved !== 0 && <Figure label="Emissions saved" value={money(emissionsSaved)} unit="t CO₂e/y" />}
      </div>
    </Panel>
  );
}

const toNetwork = (
  <Button variant="primary" onClick={() => showView("network")}>
    Go to Network
  </Button>
);

function Plan({ choice }: { choice: Choice }): ReactNode {
  // A switch waits for the answer before it, and so reaches the thread that has rated this design.
  const [asked, setAsked] = useState(choice);
  const { answer, input, error, isPending, progress } = useJobAnswer("project/plan", asked);
  const isOfDesign = (other?: Pick<Choice, "case" | "design">): boolean =>
    other?.case === choice.case && other.design === choice.design;
  const isOld = (["off", "years", "budgets"] as const).some((key) => asked[key] !== choice[key]);
  if (!isOfDesign(asked) || (isOld && !isPending)) setAsked(choice);

  if (error && !isPending)
    return (
      <EmptyState title="The design cannot be planned" actions={toNetwork}>
        <Problems error={error} />
      </EmptyState>
    );
  if (!answer || (isPending && !isOfDesign(input)))
    return (
      <EmptyState title="Dividing the design into measures">
        <p>Each is tried by itself, and left out by itself. On a large plant, that takes up to a minute.</p>
        <Progress progress={progress} />
      </EmptyState>
    );
  if ("faults" in answer)
    return (
      <EmptyState title="Only a design that works can be divided into measures" actions={toNetwork}>
        <p>The Network view marks each fault, with what would mend it.</p>
        <Problems problems={answer.faults.map((message) => ({ place: "", message }))} />
      </EmptyState>
    );
  if (answer.measures.length === 0)
    return (
      <EmptyState title="This design changes nothing" actions={toNetwork}>
        Add a match, or search for a better design.
      </EmptyState>
    );
  return (
    <div className="project" aria-busy={isPending || isOld}>
      <div className="stack">
        <Figures project={answer} />
        <MeasuresTable project={answer} choice={choice} />
      </div>
      <div className="stack scroll">
        <YearsPanel project={answer} choice={choice} />
        {answer.years.every(({ works }) => works) && (
          <div className="panel">
            <Svg markup={answer.chart} />
          </div>
        )}
        {answer.warnings.map((warning) => (
          <Notice key={warning}>{warning}</Notice>
        ))}
      </div>
    </div>
  );
}

function ProjectOfDesign(): ReactNode {
  const [plant, design, project] = [
    useWork((work) => work.case),
    useWork((work) => work.design),
    useWork((work) => work.project),
  ];
  const actions = (
    <>
      <Button onClick={() => showView("network")}>Draw a design</Button>
      <Button variant="primary" onClick={() => showView("search")}>
        Search for one
      </Button>
    </>
  );
  return (
    <>
      <Toolbar label="Export">
        <ExportButtons />
      </Toolbar>
      {design ? (
        <Plan choice={{ case: plant, design, ...project }} />
      ) : (
        <EmptyState title="A project begins with a design" actions={actions}>
          Here it is divided into measures, which you can switch on and off and put into years. Until then, the exports
          describe the plant as it stands.
        </EmptyState>
      )}
    </>
  );
}

export function ProjectView(): ReactNode {
  return (
    <NeedsCase>
      <ProjectOfDesign />
    </NeedsCase>
  );
}
