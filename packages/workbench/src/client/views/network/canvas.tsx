import { DndContext, PointerSensor, useSensor, useSensors, type DragStartEvent } from "@dnd-kit/core";
import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode, type SyntheticEvent } from "react";
import type { EditableGrid } from "#diagram";
import { Svg } from "../../ui/index.js";
import { onHandleKey, onPlacingKey } from "./diagram-keys.js";
import { useEditing } from "./editing.js";
import { DropMarks, HandleButton, handleId, handlesOf, labelOf, RowLine, type Handle } from "./handles.js";
import { editOf, movedUnit, newMatch, setPlacing, targetAt, usePlacing, type Point } from "./placing.js";

interface CanvasProps {
  grid: EditableGrid;
  /** Of the drawing, which may have only one. */
  drawnPeriod: number;
  zoom: number;
  isReadOnly: boolean;
  /** Changes when the selection is to get the keyboard. */
  focusRequest: number;
  /** On Enter. */
  onOpen(): void;
}

const SENSOR_OPTIONS = { activationConstraint: { distance: 4 } };
const AUTO_SCROLL = { threshold: { x: 0.06, y: 0.08 }, layoutShiftCompensation: false };
const silent = (): undefined => undefined;
/** The keyboard has its own way, and its own announcements. */
const DRAG_ACCESSIBILITY = {
  announcements: { onDragStart: silent, onDragOver: silent, onDragEnd: silent, onDragCancel: silent },
  screenReaderInstructions: { draggable: "" },
  restoreFocus: false,
};
const IN_VIEW = { block: "nearest", inline: "nearest" } as const;

/** The drawing, with the controls that lie over it. */
export function Canvas({ grid, drawnPeriod, zoom, isReadOnly, focusRequest, onOpen }: CanvasProps): ReactNode {
  const editing = useEditing();
  const { view, period, selection, select } = editing;
  const { geometry } = grid;
  const sheet = useRef<HTMLDivElement>(null);
  const pointer = useRef({ clientX: 0, clientY: 0 });
  const focused = useRef(focusRequest);
  const sensors = useSensors(useSensor(PointerSensor, SENSOR_OPTIONS));
  const [drawing, names] = useMemo(
    () => [grid.draw(drawnPeriod).text, grid.drawNames(drawnPeriod).text],
    [grid, drawnPeriod],
  );
  const handles = useMemo(() => (isReadOnly ? [] : handlesOf(geometry)), [geometry, isReadOnly]);
  // In an order that no edit changes, since an element that is moved loses the focus.
  const listed = useMemo(() => handles.toSorted((a, b) => (a.id < b.id ? -1 : 1)), [handles]);
  const labels = useMemo(
    () => new Map(handles.map((each) => [each, labelOf(each, view, period)])),
    [handles, view, period],
  );
  const isSelected = ({ selection: { kind, name } }: Handle): boolean =>
    kind === selection?.kind && name === selection.name;
  const current = selection && (handles.find(({ id }) => id === handleId(selection)) ?? handles.find(isSelected));

  useEffect(() => {
    if (focused.current === focusRequest || !current) return;
    focused.current = focusRequest;
    const button = sheet.current!.querySelector<HTMLElement>(`[data-handle="${CSS.escape(current.id)}"]`)!;
    button.focus({ preventScroll: true });
    button.scrollIntoView(IN_VIEW);
  }, [focusRequest, current]);
  useEffect(() => () => setPlacing(undefined), [geometry]);
  useEffect(() => {
    const track = (event: PointerEvent): void => void (pointer.current = event);
    addEventListener("pointermove", track, true);
    return () => removeEventListener("pointermove", track, true);
  }, []);

  function pointOf({ clientX, clientY }: typeof pointer.current): Point {
    const { left, top } = sheet.current!.getBoundingClientRect();
    return { x: (clientX - left) / zoom, y: (clientY - top) / zoom };
  }
  function follow(placing = usePlacing.getState().placing): void {
    const at = pointOf(pointer.current);
    if (placing) setPlacing({ ...placing, pointer: at, target: targetAt(placing, at) });
  }
  function start({ active, activatorEvent }: DragStartEvent): void {
    const { row, node } = active.data.current!.handle as Handle;
    const x = String(active.id).startsWith("line") ? pointOf(activatorEvent as PointerEvent).x : undefined;
    follow(row ? newMatch(geometry, row, x) : movedUnit(geometry, node!));
  }
  function drop(): void {
    follow();
    const { placing } = usePlacing.getState();
    setPlacing(undefined);
    if (placing?.target) editing.edit(editOf(placing, placing.target));
  }

  function handleOf({ target }: SyntheticEvent): Handle | undefined {
    const { handle, line } = (target as HTMLElement).dataset;
    return handles.find(({ id }) => id === (handle ?? line));
  }
  function onKeyDown(event: KeyboardEvent): void {
    const [handle, { placing }] = [handleOf(event), usePlacing.getState()];
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (!handle || event.ctrlKey || event.metaKey || event.altKey || placing?.pointer) return;
    const isTaken = placing
      ? onPlacingKey(key, placing, editing)
      : key === "Enter" || onHandleKey(key, handle, handles, geometry, editing);
    if (!isTaken) return;
    if (!placing && key === "Enter") onOpen();
    event.preventDefault();
    event.stopPropagation();
    requestAnimationFrame(() => sheet.current?.querySelector(".drop-tip")?.scrollIntoView(IN_VIEW));
  }

  const buttonOf = (handle: Handle): ReactNode => (
    <HandleButton
      key={handle.id}
      {...{ handle, geometry }}
      label={labels.get(handle)!}
      isSelected={isSelected(handle)}
      isTabStop={handle === (current ?? handles[0])}
    />
  );
  return (
    <DndContext
      sensors={sensors}
      autoScroll={AUTO_SCROLL}
      accessibility={DRAG_ACCESSIBILITY}
      onDragStart={start}
      onDragMove={() => follow()}
      onDragEnd={drop}
      onDragCancel={() => setPlacing(undefined)}
    >
      <div
        ref={sheet}
        className="sheet"
        role="application"
        aria-label="Grid diagram"
        aria-describedby="network-hint"
        style={
          {
            width: geometry.width * zoom,
            height: geometry.height * zoom,
            "--zoom": zoom,
            "--names": `${geometry.namesEnd * zoom}px`,
          } as object
        }
        onKeyDown={onKeyDown}
        onFocus={(event) => handleOf(event) && select(handleOf(event)!.selection)}
        onBlur={() => usePlacing.getState().placing?.pointer || setPlacing(undefined)}
        onClick={(event) => select(handleOf(event)?.selection, true)}
      >
        <Svg markup={drawing} className="drawing" aria-hidden={!isReadOnly} />
        {listed.map(
          (handle) =>
            handle.row && <RowLine key={handle.id} {...{ handle, geometry }} isSelected={isSelected(handle)} />,
        )}
        {listed.filter(({ row }) => !row).map(buttonOf)}
        <div className="held-names">
          <Svg markup={names} aria-hidden />
          {listed.filter(({ row }) => row).map(buttonOf)}
        </div>
        <DropMarks geometry={geometry} />
      </div>
    </DndContext>
  );
}
