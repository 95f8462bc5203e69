// Times `henkit plan`, as a whole command. Usage: node bench/plan.js [--design RESULT_OR_DESIGN_OF_39x12]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { loadCase, optimize } from "henkit";
import { checked, examplePath, header, row, whole } from "./support.js";

const { values } = parseArgs({ options: { design: { type: "string" } } });
const command = fileURLToPath(new URL("../bin/henkit.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "henkit-plan-"));

async function searched(name) {
  const path = join(folder, "result.json");
  writeFileSync(path, JSON.stringify(await optimize(examplePath(`cases/${name}.json`), { time: 5 })));
  return path;
}

async function time(name, design, budgets) {
  const casePath = examplePath(`cases/${name}.json`);
  const begun = performance.now();
  const args = [command, "plan", casePath, design, "--json", ...(budgets ? ["--budgets", budgets.join()] : [])];
  const plan = JSON.parse(execFileSync(process.execPath, args, { maxBuffer: Infinity, stdio: "pipe" }));
  const seconds = (performance.now() - begun) / 1000;
  const designs = plan.stages.map((stage) => stage.design);
  const faults = checked({ case: await loadCase(casePath), baseline: { metrics: plan.baseline }, designs });
  row(
    name,
    budgets?.map(whole).join("; ") ?? "none",
    plan.measures.length,
    plan.stages.length,
    seconds.toFixed(1),
    faults,
  );
  return plan;
}

header("Plans", "Case", "Budgets", "Measures", "Stages", "Seconds", "Reference model");
for (const [name, design] of [
  ["potato-chips", examplePath("designs/potato-chips.best-known.json")],
  ["retrofit-39x12", values.design ?? (await searched("retrofit-39x12"))],
]) {
  const { stages } = await time(name, design);
  const third = Math.ceil(stages.at(-1).design.metrics.capitalCost / 3);
  await time(name, design, [Math.max(third, Math.ceil(stages[0].investment)), third]);
}
rmSync(folder, { recursive: true });
