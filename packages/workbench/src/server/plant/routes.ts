import { InputError, z, type Case } from "#core";
import type { Gap } from "#importers";
import { evaluateInContext } from "#library";
import { withNeededSizes } from "#operation";
import { loadColumns } from "#plant-data";
import { loadCharts } from "#reporters";
import { without } from "../../shared/plant/paths.js";
import { OF_OPERATION } from "../../shared/plant/periods.js";
import { caseDraftSchema, designDraftSchema, type CaseDraft, type DesignDraft } from "../../shared/work.js";
import type { Context } from "../context.js";
import { job, route, uploadSchema } from "../route.js";
import { batchDraft, editableCase } from "./editable.js";
import { dataOptionsSchema, inPageWords, periodsFromData } from "./plant-data.js";
import { readStreamTable } from "./stream-table.js";
import { plantTargets } from "./targets.js";
import { typicalValues } from "./typical-values.js";
import { unitChoices } from "./units.js";

const unitsSchema = z.record(z.string(), z.string());
const withCase = z.object({ case: caseDraftSchema });

/** The checked case, which may have gaps. */
async function soundCase(draft: CaseDraft, context: Context): Promise<{ plantCase: Case; gaps: Gap[] }> {
  const { plantCase, gaps } = await context.check(draft);
  if (!plantCase) throw new InputError("", "Mend the faults that are marked in the plant's tables first.");
  return { plantCase, gaps };
}

export const plantRoutes = {
  "plant/units": route(z.object({ units: unitsSchema }), ({ units }) => unitChoices(units)),

  /** Null while the case has faults. */
  "plant/targets": route(
    withCase.extend({ period: z.int().min(0), units: unitsSchema.default({}) }),
    async (input, context) => {
      const { plantCase, gaps } = await context.check(input.case);
      return plantCase ? plantTargets(plantCase, gaps, input.period, unitChoices(input.units).units) : null;
    },
  ),

  /** The Gantt charts of a batch plant. Null while the case has faults. */
  "plant/schedule": route(withCase, async (input, context) => {
    const { plantCase } = await context.check(input.case);
    return plantCase?.schedules ? (await loadCharts()).scheduleCharts(plantCase, 0).map(String) : null;
  }),

  "plant/typical": route(withCase, (input) => typicalValues(input.case)),

  /** The same plant, stated by its periods or by its streams' times. */
  "plant/restate": route(withCase.extend({ as: z.enum(["periods", "batch"]) }), async (input, context) => {
    const { plantCase, gaps } = await soundCase(input.case, context);
    return input.as === "batch" ? batchDraft(plantCase, gaps) : editableCase(plantCase, gaps);
  }),

  /** A design by its sizes alone, so that it can be rated in other periods. */
  "plant/hardware": route(
    withCase.extend({ design: designDraftSchema }),
    async (input, context): Promise<DesignDraft> => {
      const { plantCase } = await soundCase(input.case, context);
      const { evaluation, design } = await evaluateInContext(plantCase, input.design as never, context.options);
      const sized = withNeededSizes(design!, evaluation.details);
      const heatPumps = sized.heatPumps?.map((pump, at) => {
        const { evaporating, condensing } = evaluation.details.heatPumps![at].periods.reduce((most, each) =>
          each.heatGiven > most.heatGiven ? each : most,
        );
        return { ...pump, evaporating, condensing };
      });
      const exchangers = sized.exchangers.map((unit) => without(unit, OF_OPERATION)) as DesignDraft["exchangers"];
      return { ...sized, exchangers, heatPumps };
    },
  ),

  "plant/table": job(
    z.object({ file: uploadSchema, cycle: z.number().optional(), isSure: z.boolean().default(false) }),
    ({ file, cycle, isSure }) => readStreamTable(file, cycle, isSure),
  ),

  "plant/columns": job(withCase.extend({ file: uploadSchema }), async (input, context) =>
    loadColumns(input.file, (await soundCase(input.case, context)).plantCase),
  ),

  "plant/periods": job(withCase.extend({ file: uploadSchema, options: dataOptionsSchema }), async (input, context) => {
    const { plantCase, gaps } = await soundCase(input.case, context);
    return periodsFromData(plantCase, gaps, input.file, input.options).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.source,
        error.problems.map(({ place, message }) => ({ place, message: inPageWords(message) })),
      );
    });
  }),
};
