import { gridDiagramSvg } from "../src/index.ts";
import { tablesOf } from "../src/tables/tables.ts";
import { realPlantResult } from "#test/report-results.js";
import { expect, test } from "vitest";

const result = realPlantResult();

test("the grid diagram shows shells, phase changes, locks and inserts on the units that have them", async () => {
  const svg = await gridDiagramSvg(result, { design: 0 });
  const labelsOf = (unit) => {
    const [group] = new RegExp(`<g data-unit="${unit}">.*?</g>`).exec(svg);
    return [...group.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  };
  expect(labelsOf("Old")).toEqual(expect.arrayContaining(["Old locked", "2 shells"]));
  expect(labelsOf("Tubes")).toContainEqual(expect.stringMatching(/^Tubes .*inserts/));
  expect(labelsOf("N1")).toContain("condensing");
  expect(labelsOf("Vapour cooler")).not.toContain("condensing");
  expect(svg).toMatch(/>1,300 kW,<.*>condensing at 110.0</);
  // 1,100 kW into the vapour: 100 kW after it has condensed, at 5 kW/K. Its mean flow would give 59.2 °C.
  expect(svg.replace(/<g data-unit.*/g, "")).toContain(">90.0</text>");
});

test("a data sheet has the shells' correction, and no flow for a side that condenses", () => {
  const { header, rows } = tablesOf(result).find(({ name }) => name === "Data sheets");
  const sheet = (unit) => Object.fromEntries(rows.find((row) => row[1] === unit).map((cell, at) => [header[at], cell]));
  // One shell with 130 → 110 °C against 15 → 85 °C.
  expect(sheet("Tubes")).toMatchObject({ Type: "one 1-2 shell, with inserts", F: expect.closeTo(0.943836, 6) });
  expect(sheet("N1")["Hot flow (kW/K)"]).toBe("condensing");
  expect(rows.map((row) => row[1])).not.toContain("Old");
});
