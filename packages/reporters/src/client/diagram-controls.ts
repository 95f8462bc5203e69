// Zoom, pan and click in the grid diagrams of report.html.

const ZOOM = { least: 0.1, most: 4, step: 1.25, perWheelPixel: 0.005 };
/** Pixels that a press may slip and still be a click. */
const CLICK_SLIP = 4;

const holder = document.getElementById("diagrams")!;
const frames = (): Element[] => [...holder.querySelectorAll(".diagram")];
const targetOf = (event: Event): HTMLElement => event.target as HTMLElement;

function scaleOf(frame: Element): number {
  const drawing = frame.querySelector("svg")!;
  const { width, height } = drawing.getBoundingClientRect();
  return Math.min(width / drawing.viewBox.baseVal.width, height / drawing.viewBox.baseVal.height);
}

/** Keeps the streams' names in sight while a wide diagram scrolls. */
function pinNames(frame: Element): void {
  frame.querySelector(".stream-names")!.setAttribute("transform", `translate(${frame.scrollLeft / scaleOf(frame)})`);
}

/** Sets the scale of both diagrams. What is under the pointer stays there, or else what is in the middle. */
function zoomTo(scale: number, pointer?: MouseEvent): void {
  const anchors = frames().map((frame) => {
    const { left, top } = frame.getBoundingClientRect();
    const [x, y] =
      pointer && frame.contains(targetOf(pointer))
        ? [pointer.clientX - left, pointer.clientY - top]
        : [frame.clientWidth / 2, frame.clientHeight / 2];
    return { frame, x, y, across: frame.scrollLeft + x, down: frame.scrollTop + y, before: scaleOf(frame) };
  });
  holder.className = "zoomed";
  holder.style.setProperty("--zoom", String(Math.min(ZOOM.most, Math.max(ZOOM.least, scale))));
  for (const { frame, x, y, across, down, before } of anchors) {
    const growth = scaleOf(frame) / before;
    frame.scrollTo(across * growth - x, down * growth - y);
    pinNames(frame);
  }
}

const ZOOM_BUTTONS: Record<string, () => void> = {
  in: () => zoomTo(scaleOf(frames()[0]) * ZOOM.step),
  out: () => zoomTo(scaleOf(frames()[0]) / ZOOM.step),
  full: () => zoomTo(1),
  fit: () => (holder.className = "fitted"),
};

function zoomByWheel(event: WheelEvent): void {
  const frame = targetOf(event).closest(".diagram");
  // A pinch on a touchpad arrives as a wheel with Ctrl.
  if (!frame || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  const factor = Math.exp(-event.deltaY * ZOOM.perWheelPixel);
  zoomTo(scaleOf(frame) * Math.min(ZOOM.step, Math.max(1 / ZOOM.step, factor)), event);
}

let hasDragged = false;

/** A finger scrolls the frame with no help. */
function startDrag(press: PointerEvent): void {
  hasDragged = false;
  const frame = targetOf(press).closest(".diagram svg")?.parentElement;
  if (!frame || press.pointerType === "touch" || press.button !== 0) return;
  const { scrollLeft, scrollTop } = frame;
  const dragging = new AbortController();
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const [across, down] = [press.clientX - clientX, press.clientY - clientY];
    hasDragged ||= Math.hypot(across, down) > CLICK_SLIP;
    if (hasDragged) frame.scrollTo(scrollLeft + across, scrollTop + down);
  };
  addEventListener("pointermove", follow, { signal: dragging.signal });
  for (const end of ["pointerup", "pointercancel"])
    addEventListener(end, () => dragging.abort(), { signal: dragging.signal });
}

/** Lets the keyboard reach the units. */
function offerUnits(): void {
  for (const frame of frames()) frame.querySelector("svg")!.setAttribute("role", "group");
  for (const unit of holder.querySelectorAll(".diagram [data-unit]")) {
    unit.setAttribute("role", "button");
    unit.setAttribute("tabindex", "0");
  }
}

/** Calls `redraw`, which replaces the diagrams, and puts each back where it was scrolled to. */
export function keepingDiagramsInPlace(redraw: () => void): void {
  const places = new Map(frames().map(({ id, scrollLeft, scrollTop }) => [id, { left: scrollLeft, top: scrollTop }]));
  redraw();
  for (const frame of frames()) frame.scrollTo(places.get(frame.id) ?? { left: 0, top: 0 });
  offerUnits();
}

/** `showUnit` gets the id of a diagram, and the unit's index in it. */
export function controlDiagrams(showUnit: (diagram: string, index: number) => unknown): void {
  const choose = (event: Event): void => {
    const [unit, frame] = [targetOf(event).closest(".diagram [data-unit]"), targetOf(event).closest(".diagram")!];
    if (unit) showUnit(frame.id, [...frame.querySelectorAll("[data-unit]")].indexOf(unit));
  };
  const toolbar = document.getElementById("zoom")!;
  toolbar.hidden = false;
  toolbar.addEventListener("click", (event) => ZOOM_BUTTONS[targetOf(event).dataset.zoom ?? ""]?.());
  holder.addEventListener("wheel", zoomByWheel, { passive: false });
  holder.addEventListener("scroll", (event) => pinNames(targetOf(event)), true);
  holder.addEventListener("pointerdown", startDrag);
  holder.addEventListener("click", (event) => hasDragged || choose(event));
  holder.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    // The same stroke would otherwise press the button that closes the dialog.
    event.preventDefault();
    choose(event);
  });
  offerUnits();
}
