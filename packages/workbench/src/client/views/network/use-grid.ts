// The drawing of a view, and its size in its frame.
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type RefObject } from "react";
import { editableGrid, type EditableGrid, type Highlight } from "#diagram";
import type { WhatIf } from "../../../server/network/what-if.js";
import { useViewState, useWork } from "../../store/index.js";
import { MODE_TITLES, type ZoomStep } from "./network-toolbar.js";
import type { NetworkView } from "./use-network.js";

const ZOOM = { least: 0.15, most: 2.5, step: 1.25 };
/** Room for a scroll bar, so that one which comes and goes does not change the drawing. */
const SCROLL_BAR = 16;
const ROW_PITCH = 44;

function highlightsOf({ findings }: NetworkView): Highlight[] {
  return findings.flatMap(({ subject: name, cases }) =>
    name === undefined
      ? []
      : cases.map(({ brief: text, period }): Highlight => ({ name, tone: "fault", text, period })),
  );
}

function missesIn({ misses }: WhatIf, period: number): Highlight[] {
  return misses
    .filter((miss) => miss.period === period)
    .flatMap(({ stream, unit, brief }): Highlight[] => [
      { name: stream, tone: "fault", text: brief },
      { name: unit, tone: "fault" },
    ]);
}

interface Framed {
  frame: RefObject<HTMLDivElement | null>;
  grid: EditableGrid;
  zoom: number;
  onZoom(step: ZoomStep): void;
}

/** With a drawing in `whatIf`, it is that one, which has only `whatIfPeriod`. */
export function useGrid(
  view: NetworkView,
  whatIf: WhatIf | undefined,
  whatIfPeriod: number,
  around: string[] | undefined,
): Framed {
  const frame = useRef<HTMLDivElement>(null);
  const kept = useWork((work) => work.kept);
  const [zoom, setZoom] = useViewState("network zoom", 1);
  const [room, setRoom] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setRoom((frame.current?.offsetWidth ?? 0) - SCROLL_BAR);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);

  const minWidth = Math.floor(room / zoom);
  const disturbed = whatIf?.drawing && whatIf;
  const grid = useMemo(() => {
    const { plant, design } = disturbed?.drawing ?? view;
    const keeps = view.mode === "design" ? kept : [];
    const subject = {
      title: `${MODE_TITLES[view.mode]}${disturbed ? ", what if" : ""}`,
      design: {
        ...design,
        exchangers: design.exchangers.map((unit) => ({ ...unit, keep: keeps.includes(unit.name) })),
      },
      changes: design.details.changes,
      isExisting: view.isStanding,
      highlights: [
        ...(disturbed ? missesIn(disturbed, whatIfPeriod) : highlightsOf(view)),
        ...[...(design.heatPumps ?? []), ...(design.loops ?? [])].flatMap(({ name }): Highlight[] =>
          keeps.includes(name) ? [{ name, tone: "differs", text: "kept" }] : [],
        ),
      ],
      showsSizes: true,
    };
    return editableGrid(plant, subject, { minWidth, rowPitch: ROW_PITCH, around });
  }, [view, disturbed, whatIfPeriod, kept, minWidth, around]);

  // Zooming keeps the middle of the frame where it is.
  const middle = useRef<[number, number]>(undefined);
  useLayoutEffect(() => {
    const { clientWidth, clientHeight } = frame.current!;
    if (middle.current)
      frame.current!.scrollTo(middle.current[0] * zoom - clientWidth / 2, middle.current[1] * zoom - clientHeight / 2);
  }, [zoom]);
  function onZoom(step: ZoomStep): void {
    const { scrollLeft, scrollTop, clientWidth, clientHeight, offsetHeight } = frame.current!;
    const whole = Math.min(1, room / grid.geometry.leastWidth, (offsetHeight - 2) / grid.geometry.height);
    const wanted = { in: zoom * ZOOM.step, out: zoom / ZOOM.step, all: zoom === whole ? 1 : whole }[step];
    middle.current = [(scrollLeft + clientWidth / 2) / zoom, (scrollTop + clientHeight / 2) / zoom];
    setZoom(step === "all" ? wanted : Math.min(ZOOM.most, Math.max(ZOOM.least, wanted)));
  }
  useEffect(() => {
    const element = frame.current!;
    function onWheel(event: WheelEvent): void {
      if (!event.ctrlKey) return;
      event.preventDefault();
      onZoom(event.deltaY < 0 ? "in" : "out");
    }
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  });
  return { frame, grid, zoom, onZoom };
}
