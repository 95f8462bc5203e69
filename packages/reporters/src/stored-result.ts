import { InputError, type EvaluatedDesign, type Problem, type Result } from "#core";
import { unitsOf } from "./view/decision.js";

function fitsCase({ exchangers, details }: EvaluatedDesign, { periods, streams, utilities }: Result["case"]): boolean {
  const sameNames = (a: { name: string }[], b: { name: string }[]): boolean =>
    a.length === b.length && a.every(({ name }, index) => name === b[index].name);
  const kinds = new Map([...streams, ...utilities].map(({ name, kind }) => [name, kind]));
  const units = unitsOf(details);
  const circuits = [...(details.heatPumps ?? []), ...(details.loops ?? [])];
  const isOfKind = (name: string, kind: string): boolean =>
    kinds.get(name) === kind || circuits.some((each) => each.name === name);
  const lists = [
    ...exchangers.map(({ loads }) => loads),
    ...units.map((unit) => unit.periods),
    ...details.streams.map(({ outlets }) => outlets),
    ...details.streams.map(({ pressureDrops = periods }) => pressureDrops),
    details.power ?? periods,
    ...circuits.map((circuit) => circuit.periods),
    ...details.utilities.map(({ loads }) => loads),
  ];
  return (
    sameNames(exchangers, details.exchangers) &&
    sameNames(streams, details.streams) &&
    sameNames(utilities, details.utilities) &&
    [...exchangers, ...units].every(({ hot, cold }) => isOfKind(hot, "hot") && isOfKind(cold, "cold")) &&
    lists.every(({ length }) => length === periods.length)
  );
}

/** Refuses a result that is well formed, but whose parts no longer agree because it was edited. */
export function checkStoredResult(result: Result, source: string): void {
  const { baseline, designs, alternatives = [], closest, pipeline } = result;
  const problems: Problem[] = [];
  const check = (design: EvaluatedDesign & { objectives?: number[] }, place: string): void => {
    if (!fitsCase(design, result.case))
      problems.push({ place: `${place}.details`, message: "does not match the design, or the case in this file" });
    if (design.objectives && design.objectives.length !== pipeline.objectives?.length)
      problems.push({ place: `${place}.objectives`, message: "needs one value for each objective of the pipeline" });
  };
  const { periods, utilities } = result.case;
  const recorded = result.prices?.utilities;
  if (
    recorded &&
    (recorded.length !== utilities.length || recorded.some(({ price = periods }) => price.length !== periods.length))
  )
    problems.push({ place: "prices", message: "does not match the utilities and periods of the case in this file" });
  check(baseline, "baseline");
  designs.forEach((design, index) => check(design, `designs[${index}]`));
  alternatives.forEach((design, index) => check(design, `alternatives[${index}]`));
  if (closest) check(closest, "closest");
  if (problems.length > 0) throw new InputError(source, problems);
}
