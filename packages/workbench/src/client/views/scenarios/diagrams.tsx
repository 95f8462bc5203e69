import { useEffect, useMemo, useRef, type CSSProperties, type ReactNode, type UIEvent } from "react";
import { gridDiagram } from "#diagram";
import type { Compared, Comparison } from "../../../server/scenarios/comparison.js";
import { useViewState } from "../../store/index.js";
import { Checkbox, Panel, Segmented, SelectField, Svg } from "../../ui/index.js";

const LAYOUTS = [
  { value: "whole", label: "As many abreast as fit" },
  { value: "across", label: "Always side by side" },
] as const;

interface DiagramProps {
  name: string;
  variant: Compared;
  index: number;
  periodName: string;
  onScroll(event: UIEvent<HTMLElement>): void;
}

function Diagram({ name, variant, index, periodName, onScroll }: DiagramProps): ReactNode {
  const { plant, design, isStanding, highlights } = variant;
  const period = Math.max(
    0,
    plant.periods.findIndex((each) => each.name === periodName),
  );
  const markup = useMemo(() => {
    const subject = {
      title: name,
      design,
      changes: design.details.changes,
      isExisting: isStanding,
      highlights,
      showsSizes: true,
    };
    return gridDiagram(plant, subject, period).text;
  }, [name, plant, design, isStanding, highlights, period]);
  const style = { "--width": / width="([\d.]+)"/.exec(markup)![1] } as CSSProperties;
  return (
    <figure style={style}>
      <figcaption>{name}</figcaption>
      <Svg
        className="scroll"
        tabIndex={0}
        data-variant={index}
        label={`Grid diagram of ${name}`}
        {...{ markup, onScroll }}
      />
    </figure>
  );
}

function centre(pane: HTMLElement, name: string | undefined): void {
  const drawn = [...pane.querySelectorAll<SVGElement>("[data-unit], [data-circuit]")];
  const own = name === undefined ? undefined : drawn.find(({ dataset }) => (dataset.unit ?? dataset.circuit) === name);
  if (!own) return;
  // An exchanger may be taller than the pane, and its labels are at its upper end.
  const [box, view] = [own.getBoundingClientRect(), pane.getBoundingClientRect()];
  pane.scrollBy(
    box.x - view.x + (box.width - view.width) / 2,
    box.y - view.y - Math.max(20, (view.height - box.height) / 2),
  );
}

interface DiagramsProps {
  names: string[];
  variants: Comparison["variants"];
  /** By variant, the name of a unit to bring into view. */
  sought?: (string | undefined)[];
}

export function Diagrams({ names, variants, sought }: DiagramsProps): ReactNode {
  const [layout, setLayout] = useViewState<(typeof LAYOUTS)[number]["value"]>("scenarios.layout", "whole");
  const [isFitted, setIsFitted] = useViewState("scenarios.fit", false);
  const [period, setPeriod] = useViewState("period", 0);
  const frame = useRef<HTMLDivElement>(null);
  const positions = useRef(new WeakMap<Element, [left: number, top: number]>());
  const note = (pane: Element): void => void positions.current.set(pane, [pane.scrollLeft, pane.scrollTop]);
  useEffect(() => {
    if (!sought || !frame.current) return;
    for (const pane of frame.current.querySelectorAll<HTMLElement>("[data-variant]")) {
      centre(pane, sought[Number(pane.dataset.variant)]);
      note(pane);
    }
    frame.current.closest("section")!.scrollIntoView({ block: "nearest" });
  }, [sought]);
  const periods = variants.find((variant) => "plant" in variant)?.plant.periods;
  if (!periods) return null;
  const shown = Math.min(period, periods.length - 1);
  /** The diagrams scroll together, so that what is side by side stays so. */
  function onScroll({ currentTarget: source }: UIEvent<HTMLElement>): void {
    const [left, top] = positions.current.get(source) ?? [0, 0];
    const [across, down] = [source.scrollLeft - left, source.scrollTop - top];
    if (across === 0 && down === 0) return;
    for (const pane of frame.current!.querySelectorAll("[data-variant]")) {
      if (pane !== source) pane.scrollBy(across, down);
      note(pane);
    }
  }
  const actions = (
    <>
      {periods.length > 1 && (
        <SelectField
          label="Period"
          hideLabel
          value={shown}
          options={periods.map(({ name }, value) => ({ value, label: name }))}
          onChange={setPeriod}
        />
      )}
      <Checkbox label="Shrink to fit" checked={isFitted} onChange={setIsFitted} />
      <Segmented label="Layout of the diagrams" value={layout} options={LAYOUTS} onChange={setLayout} />
    </>
  );
  return (
    <Panel title="Networks" actions={actions}>
      <div ref={frame} className={`diagrams ${layout} ${isFitted ? "fitted" : ""}`}>
        {variants.map(
          (variant, at) =>
            "plant" in variant && (
              <Diagram
                key={at}
                index={at}
                name={names[at]}
                periodName={periods[shown].name}
                {...{ variant, onScroll }}
              />
            ),
        )}
      </div>
    </Panel>
  );
}
