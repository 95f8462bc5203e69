// A search around what is kept: its start, and what holds the kept units in place and size.
import { InputError, evaluateInRun, type Case, type Design, type EvaluatedDesign, type WiredRun } from "#core";
import { placeOf, precedes, SIDES } from "#diagram";
import { designFrom } from "#library";
import type { DesignDraft } from "../../shared/work.js";

type Exchanger = Design["exchangers"][number];

export interface Start {
  /** Its kept exchangers have `keep` and their areas. */
  design: Design;
  /** The case, in which kept exchangers that the design leaves where they are installed are `fixed`. */
  plantCase: Case;
  /** Whether the order of some kept units needs the constraint `kept-order`, which slows a search. */
  needsOrder: boolean;
}

/** A design without what a result adds to it. The work holds the marks to keep by itself. */
export function bareDesign(design: Design): Design {
  const figures = ["metrics", "objectives", "details", "knee", "flexibility", "replay", "violations"];
  const bare = Object.fromEntries(Object.entries(design).filter(([key]) => !figures.includes(key))) as Design;
  return { ...bare, exchangers: bare.exchangers.map((unit) => ({ ...unit, keep: undefined })) };
}

/** The plant as it stands has its installed areas, whatever its loads need. */
function standing({ baseline: { design } }: WiredRun): Design {
  const sized = (unit: Exchanger, at: number): Exchanger => ({ ...unit, area: design.details.exchangers[at].area });
  return bareDesign({ ...design, exchangers: design.exchangers.map(sized) });
}

async function evaluated(run: WiredRun, draft: DesignDraft | null): Promise<EvaluatedDesign> {
  const design = draft ? (await designFrom(draft, run.plant, run.prices)).design : standing(run);
  const { metrics, details } = evaluateInRun(run, design);
  return { ...design, metrics, details };
}

export async function startOf(run: WiredRun, draft: DesignDraft | null, names: string[]): Promise<Start> {
  const { details, ...design } = await evaluated(run, draft);
  const circuits = [...(design.heatPumps ?? []), ...(design.loops ?? [])].filter(({ name }) => names.includes(name));
  const isKept = ({ name, hot, cold }: Exchanger): boolean =>
    names.includes(name) || circuits.some((circuit) => circuit.name === hot || circuit.name === cold);
  const exchangers = design.exchangers.map((unit, at): Exchanger => {
    if (!isKept(unit)) return { ...unit, keep: undefined };
    const area = details.exchangers[at].area || details.exchangers[at].installedArea;
    if (!area) throw new InputError("", `${unit.name} is kept, but has no size yet. Give it an area or a load.`);
    return { ...unit, keep: true, area };
  });
  const kept = exchangers.filter(({ keep }) => keep);
  const isMoved = (name: string): boolean =>
    details.changes.some(({ unit, kind }) => unit === name && ["repipe", "resequence"].includes(kind));
  const plantCase = structuredClone(run.plant.case);
  for (const unit of plantCase.existing?.exchangers ?? [])
    if (kept.some(({ name }) => name === unit.name) && !isMoved(unit.name)) unit.fixed = true;
  const isFixed = ({ name }: Exchanger): boolean =>
    plantCase.existing?.exchangers?.some((unit) => unit.name === name && (unit.fixed || unit.locked)) ?? false;
  const needsOrder = pairsOnOneStream(plantCase, kept).some(({ a, b }) => !(isFixed(a) && isFixed(b)));
  return { design: { ...bareDesign(design), exchangers }, plantCase, needsOrder };
}

function pairsOnOneStream(
  { streams }: Case,
  units: Exchanger[],
): { a: Exchanger; b: Exchanger; side: "hot" | "cold" }[] {
  const isStream = (name: string): boolean => streams.some((stream) => stream.name === name);
  return SIDES.flatMap((side) =>
    units.flatMap((a) =>
      units.filter((b) => a !== b && a[side] === b[side] && isStream(a[side])).map((b) => ({ a, b, side })),
    ),
  );
}

/** The last word on the kept units' order. A constraint cannot see their places within one branch. */
export function keepsOrder({ design: start, plantCase }: Start, design: Design): boolean {
  const now = ({ name }: Exchanger): Exchanger | undefined => design.exchangers.find((unit) => unit.name === name);
  const kept = start.exchangers.filter(({ keep }) => keep);
  return pairsOnOneStream(plantCase, kept).every(
    ({ a, b, side }) =>
      precedes(placeOf(a, side), placeOf(b, side)) === precedes(placeOf(now(a), side), placeOf(now(b), side)),
  );
}
