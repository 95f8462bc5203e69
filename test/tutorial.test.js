import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCase } from "henkit";
import { expect, test } from "vitest";
import { expectSoundResult } from "#test/checks.js";
import { henkit } from "#test/cli.js";
import { readJson, root, scratch } from "#test/files.js";

const page = readFileSync(join(root, "docs/tutorial.md"), "utf8");
const squeezed = (text) => text.replace(/ +/g, " ");

/** The figures in the row of the page's tables that starts with this cell. */
function figuresOf(firstCell) {
  const row = squeezed(page)
    .split("\n")
    .find((line) => line.startsWith(squeezed(`| ${firstCell} | `)));
  return row.match(/\d[\d,.]*/g).map((figure) => Number(figure.replaceAll(",", "")));
}

test("the tutorial's commands run, and give what it says", async () => {
  const { directory, path, write } = scratch();
  // The searches get a small budget of evaluations, which ends at the same place however busy the machine is.
  write("brief.json", JSON.stringify({ formatVersion: 1, executor: "inline", stop: { evaluations: 30_000 } }));
  async function run(line) {
    const [, ...args] = line.split(" ");
    if (args[0] === "run") args.push("--pipeline", "brief.json");
    const { status, stdout, stderr } = await henkit(args, { cwd: directory });
    expect(status, `${line}\n${stderr}`).toBe(0);
    return stdout;
  }
  async function fillInUncertainty() {
    const [flow, supply, targetTolerance, coefficientLoss] = figuresOf("");
    const uncertainty = { flow, supply, targetTolerance, coefficientLoss };
    write("edited.json", JSON.stringify({ ...(await loadCase(path("plant.xlsx"))), uncertainty }));
    await run("henkit convert edited.json --out plant.xlsx --force");
  }

  const printed = [];
  for (const [, kind, block] of page.matchAll(/```(sh|text)\n([^`]*)\n```|^\| Stream /gm)) {
    if (kind === undefined) await fillInUncertainty();
    for (const line of block?.split("\n") ?? []) {
      if (kind === "sh") printed.push(await run(line));
      else expect(squeezed(printed.at(-1))).toContain(squeezed(line));
    }
  }
  expect(printed.join("")).toMatch(/What fails there +Product .* E1 has no bypass[^]*No failing point was found/);

  const results = ["cheapest", "robust"].map((folder) => readJson(path(`${folder}/result.json`)));
  results.forEach((result) => expectSoundResult(result));
  const costs = [results[0].baseline, ...results.map(({ designs }) => designs[0])].map(
    ({ metrics }) => metrics.totalAnnualCost,
  );
  figuresOf("Total annual cost").forEach((cost, column) => expect(costs[column] / cost).toBeCloseTo(1, 1));
  expect(readFileSync(path("robust/svg/existing-period-2.svg"), "utf8")).toContain("Existing network: Winter");
});
