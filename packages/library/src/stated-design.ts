import { parseGivenDesign, type Case, type GivenDesign } from "#core";
import { designData, designFile } from "./design-source.js";

/** A design as its file states it, to be written into a workbook. "existing" is the plant as it stands, by its hardware. */
export async function statedDesign(
  given: string,
  plantCase: Case,
  onWarning: (message: string) => void,
): Promise<GivenDesign> {
  if (given !== "existing") {
    const data = await designData(given, onWarning, await designFile(given, onWarning, plantCase));
    return parseGivenDesign(data, plantCase, given);
  }
  const { exchangers = [], heatPumps, loops } = plantCase.existing ?? {};
  const hardware = exchangers.map((unit) => ({
    ...unit,
    mixers: unit.mixers ?? [],
    loads: undefined,
    shells: undefined,
  }));
  return { formatVersion: 1, exchangers: hardware, heatPumps, loops };
}
