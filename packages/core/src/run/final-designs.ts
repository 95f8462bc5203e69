import { isDeepStrictEqual } from "node:util";
import type { JobResult } from "../contracts/executor.js";
import type { Result } from "../files/result.js";
import { designOf } from "../flowsheet/design-mapping.js";
import type { Plant } from "../plant/plant.js";
import { isLostWork } from "../plugins/guard.js";
import { kneeIndex, thinFront } from "../numerics/front-selection.js";
import { lexicographic, paretoFront } from "../numerics/dominance.js";
import type { Solution } from "../contracts/load-problem.js";
import { bestDistinct } from "./archive.js";
import { brokenConstraints, evaluateInRun } from "./constraints.js";
import type { WiredRun } from "./container.js";
import type { RunState } from "./run-state.js";
import { runTasks } from "./tasks.js";
import { affordableDesigns, secondsFor } from "./time-after-search.js";
import {
  asSolution,
  gainsOn,
  isNoWorse,
  isWorse,
  verify,
  verifyAll,
  withHardware,
  type Verified,
} from "./verification.js";

/** What a run found, best first. The full model finds every design feasible. */
export interface VerifiedDesigns {
  designs: Verified[];
  alternatives?: Verified[];
}

/** In the plant as it stands these show data that do not fit the model, since the plant does run. Any other is a limit. */
const DATA_MISMATCHES = [
  "area",
  "balance",
  "capacity",
  "range",
  "volume",
  "duty",
  "extreme",
  "fractions",
  "minApproach",
  "minCorrection",
  "minLoad",
  "mixer",
  "soft",
  "shells",
  "maxAddedArea",
];

/** The limits and constraints for which the plant cannot stay as it is. */
export function limitsBrokenAsItStands(run: WiredRun): string[] {
  const { violations, design } = run.baseline;
  const broken = [
    ...violations.filter(({ constraint }) => !DATA_MISMATCHES.includes(constraint)),
    ...brokenConstraints(run, design),
  ];
  return [...new Set(broken.map(({ constraint }) => constraint))];
}

/** What the post-optimisers make of the designs in the time that they have, where that is no worse. */
async function postOptimized(
  run: WiredRun,
  state: RunState,
  designs: Verified[],
  signal: AbortSignal,
): Promise<Verified[]> {
  const { pipeline, warn } = run;
  if (run.postOptimizers.length === 0 || run.search.keepsTopology || state.stall || designs.length === 0) return [];
  const seconds = Math.max(secondsFor("postOptimization", pipeline), (pipeline.stop.seconds ?? 0) - state.seconds);
  const deadline = seconds < Infinity ? Date.now() + 1000 * seconds : undefined;
  let results: JobResult[] = [];
  try {
    if (!signal.aborted)
      results = await runTasks(run, state, "post-optimization", designs.map(asSolution), signal, deadline);
  } catch (error) {
    if (!isLostWork(error)) throw error;
    warn(`The designs were not post-optimised: ${error.message}.`);
    return [];
  }
  if (signal.aborted) warn("The run was interrupted before its designs had been post-optimised.");
  else if (Date.now() >= (deadline ?? Infinity)) warn("To keep to the time limit, post-optimisation was cut short.");
  return results.flatMap(({ outcome }, at) => {
    if (isDeepStrictEqual((outcome as Solution).candidate, designs[at].candidate)) return [];
    const [improved] = verifyAll(run, [outcome as Solution]);
    return improved && isNoWorse(improved.objectives, designs[at].objectives) ? [improved] : [];
  });
}

/** The best `count` of the solutions, spread over the front where there is one. */
function bestOf(plant: Plant, solutions: readonly Solution[], count: number): Solution[] {
  const isFront = solutions[0].objectives.length > 1;
  return isFront ? thinFront(paretoFront([...solutions]), count) : bestDistinct(plant, solutions, count);
}

/** Verifies and post-optimises the best of the search, and of the designs that the run was given. */
export async function verifiedDesignsOf(run: WiredRun, state: RunState, signal: AbortSignal): Promise<VerifiedDesigns> {
  const { plant, pipeline } = run;
  const { archive, given } = state;
  const affordable = affordableDesigns(plant, pipeline, signal.aborted);
  const passing = (solutions: readonly Solution[]): Verified[] =>
    verifyAll(run, solutions).filter((each) => each !== undefined);
  const verified = (solutions: readonly Solution[]): Verified[] => {
    const all = [...new Set(solutions)];
    const best = all.length > affordable ? passing(bestOf(plant, all, affordable)) : [];
    if (best.length === 0) return passing(all);
    const aim = signal.aborted ? "end soon after the interrupt" : "keep to the time limit";
    run.warn(`To ${aim}, only the best ${affordable} design(s) of this large plant were verified and kept.`);
    return best;
  };
  const hall = run.search.hallOfFame?.(state.search).filter(({ violation }) => violation === 0);

  if (pipeline.objectives.length === 1) {
    const own = hall?.length ? hall : archive.designs;
    const size = Math.max(own.length, Math.min(pipeline.maxDesigns, own.length + given.length));
    // A hall of fame may have lost the best design that its search ever told of.
    const lost = archive.designs
      .slice(0, 1)
      .filter((best) => own.every((each) => gainsOn(best.objectives, each.objectives)));
    const found = bestDistinct(plant, verified([...own, ...lost, ...given]), size) as Verified[];
    const all = [...found, ...(await postOptimized(run, state, found, signal))];
    return { designs: bestDistinct(plant, all, Math.min(size, affordable)) as Verified[] };
  }

  const frontOf = (designs: Verified[]): Verified[] => thinFront(paretoFront(designs), pipeline.maxDesigns);
  const found = verified([...thinFront(archive.designs, pipeline.maxDesigns), ...given]);
  const designs = frontOf([...found, ...(await postOptimized(run, state, found, signal))]);
  const isOffFront = ({ objectives }: Verified): boolean =>
    designs.every((each) => lexicographic(each.objectives, objectives) !== 0);
  return { designs, alternatives: hall && verified(hall).filter(isOffFront) };
}

/**
 * The designs of the result: none that is worse than a feasible start, or than the plant as it stands. Where that
 * leaves none, the one design is the best feasible one that is known, which may be that plant itself. A plant that
 * breaks a limit cannot stay as it is, so there dearer designs are the answer.
 */
export function listedDesigns(
  run: WiredRun,
  state: RunState,
  found: VerifiedDesigns,
  baseline: number[],
): Pick<Result, "designs" | "alternatives" | "closest"> {
  const { search, start } = run;
  const [standing, begun] = [run.baseline.candidate, search.ignoresStartLoads ? undefined : start]
    .map((candidate) => candidate && verify(run, candidate))
    .map((each) => (typeof each === "object" ? each : undefined));
  const canStay = limitsBrokenAsItStands(run).length === 0;
  const isFront = baseline.length > 1;
  const hasCheaper = !isFront && found.designs.some(({ objectives }) => gainsOn(objectives, baseline));
  const isHeldToBaseline = run.plant.case.existing && !search.keepsTopology && (canStay || hasCheaper);
  const isListed = ({ objectives }: Verified): boolean =>
    !(isHeldToBaseline && isWorse(objectives, baseline)) && !(begun && isWorse(objectives, begun.objectives));

  let designs = found.designs.filter(isListed);
  if (designs.length === 0) {
    const known = [...(standing && !search.keepsTopology ? [standing] : []), ...found.designs];
    designs = known.sort((a, b) => lexicographic(a.objectives, b.objectives)).slice(0, 1);
  }
  if (designs.length === 0) return { designs: [], closest: closestDesign(run, state) };
  const knee = isFront ? kneeIndex(designs) : -1;
  return {
    designs: designs.map(({ design }, index) => (index === knee ? { ...design, knee: true } : design)),
    ...(found.alternatives && { alternatives: found.alternatives.filter(isListed).map(({ design }) => design) }),
  };
}

function closestDesign(run: WiredRun, { archive }: RunState): Result["closest"] {
  const design = designOf(run.plant, withHardware(run, (archive.closest ?? run.baseline).candidate));
  const { metrics, details, violations } = evaluateInRun(run, design);
  return { ...design, metrics, details, violations };
}
