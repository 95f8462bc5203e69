// Finds places for labels that no curve, mark or other label runs through. All in px.

export type Point = readonly [x: number, y: number];
export type Segment = readonly [Point, Point];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** What stays free around a label. */
const CLEARANCE = 3;
/** Between the places that are tried. */
const STEP = 6;
/** A label that is further from what it names gets a line to it. */
const NEAR = 12;

/** Clips the segment to the box (Liang and Barsky, 1984), and tells whether anything is left. */
function crosses([[x, y], [toX, toY]]: Segment, box: Box): boolean {
  let [enters, leaves] = [0, 1];
  const clip = (start: number, run: number, low: number, high: number): boolean => {
    if (run === 0) return start >= low && start <= high;
    const [first, second] = [(low - start) / run, (high - start) / run];
    enters = Math.max(enters, Math.min(first, second));
    leaves = Math.min(leaves, Math.max(first, second));
    return enters <= leaves;
  };
  return clip(x, toX - x, box.left, box.right) && clip(y, toY - y, box.top, box.bottom);
}

const overlaps = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const nearestIn = (box: Box, [x, y]: Point): Point => [
  Math.max(box.left, Math.min(box.right, x)),
  Math.max(box.top, Math.min(box.bottom, y)),
];

export class LabelPlaces {
  readonly curves: Segment[] = [];
  readonly marks: Box[] = [];
  private readonly labels: Box[] = [];

  constructor(private readonly area: Box) {}

  /** Takes the free place nearest to an anchor. Undefined if there is none. */
  take(anchor: Point, width: number, height: number): { box: Box; leader?: Segment } | undefined {
    return this.takeWithin(30, anchor, width, height) ?? this.takeWithin(Infinity, anchor, width, height);
  }

  private takeWithin(reach: number, anchor: Point, width: number, height: number): ReturnType<LabelPlaces["take"]> {
    const [x, y] = anchor;
    const area = {
      left: Math.max(this.area.left, x - width - reach),
      right: Math.min(this.area.right, x + width + reach),
      top: Math.max(this.area.top, y - height - reach),
      bottom: Math.min(this.area.bottom, y + height + reach),
    };
    const places = [];
    for (let left = area.left + CLEARANCE + 1; left + width < area.right; left += STEP) {
      for (let top = area.top + 1; top + height < area.bottom - CLEARANCE; top += STEP / 2) {
        const box = { left, top, right: left + width, bottom: top + height };
        const end = nearestIn(box, anchor);
        const distance = Math.hypot(end[0] - x, end[1] - y);
        // Of places that are as near, one that is centred on the anchor reads best.
        const aside = Math.abs(left + width / 2 - x) + Math.abs(top + height / 2 - y);
        places.push({ box, end, distance, rank: distance + 0.05 * aside });
      }
    }
    for (const { box, end, distance } of places.sort((a, b) => a.rank - b.rank)) {
      const leader: Segment | undefined = distance > NEAR ? [anchor, end] : undefined;
      if (!this.isFree(box) || (leader && this.labels.some((label) => crosses(leader, label)))) continue;
      this.labels.push(box);
      if (leader) this.curves.push(leader);
      return { box, leader };
    }
    return undefined;
  }

  private isFree({ left, top, right, bottom }: Box): boolean {
    const box = { left: left - CLEARANCE, top: top - CLEARANCE, right: right + CLEARANCE, bottom: bottom + CLEARANCE };
    const isOver = (other: Box): boolean => overlaps(box, other);
    return !this.labels.some(isOver) && !this.marks.some(isOver) && !this.curves.some((curve) => crosses(curve, box));
  }
}
