import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { candidateOf, checkedSmoothModel, fileErrorCause, InputError, writeAtomically, type Case } from "#core";
import { exportedFiles } from "#ipopt-bridge";
import { designFile, designFrom, type RateOption } from "./design-source.js";
import { pricingRun, warnOfLostPlugins, withPrices, type PricingOptions } from "./pricing.js";

export interface ExportOptions extends PricingOptions, RateOption {
  /** The files' path without an extension. */
  out: string;
  pinBreaks?: boolean;
  onWarning: (message: string) => void;
}

/** Writes the smooth problem of a design's loads, with the design's own hardware and fractions, for an outside solver. */
export function exportProblem(
  plantCase: Case,
  designPath: string,
  options: ExportOptions,
): Promise<{ paths: string[]; variables: number; constraints: number }> {
  const { onWarning, pinBreaks = false } = options;
  const stub = options.out.replace(/\.nl$/i, "");
  if (/(^|[\\/])\.{0,2}$/.test(stub))
    throw new InputError("--out", `"${options.out}" is a folder; add a name for the files`);
  return withPrices(pricingRun(plantCase, options, onWarning), async (run) => {
    const file = await designFile(designPath, onWarning, plantCase);
    warnOfLostPlugins(file, designPath, options, onWarning);
    const { design } = await designFrom(designPath, run.plant, run.prices, { ...options, content: file });
    const candidate = candidateOf(run.plant, design);
    const model = checkedSmoothModel(run, run.compile(candidate.topology, candidate));
    const isFeasible = model.scored(candidate).violation === 0;
    if (!isFeasible)
      onWarning(`${designPath} is infeasible, and its problem may be so too; \`henkit evaluate\` says why.`);
    const { formulation } = model.pose({ ...model.choicesAt(candidate, !isFeasible), pinsBreaks: pinBreaks });
    if (formulation.loads.every(({ terms }) => terms.length === 0))
      throw new InputError(designPath, "has no loaded exchanger, so there is nothing to solve");

    const files = Object.entries(exportedFiles(formulation, design, run.pipeline.objectives[0].use));
    try {
      await mkdir(dirname(stub), { recursive: true });
      for (const [extension, text] of files) await writeAtomically(stub + extension, text);
    } catch (error) {
      throw new InputError(options.out, `cannot be written: ${fileErrorCause(error)}`);
    }
    const { variables, constraints } = formulation.programme;
    return {
      paths: files.map(([extension]) => stub + extension),
      variables: variables.length,
      constraints: constraints.length,
    };
  });
}
