// `henkit targets` on a week of hourly slices and 20 streams, with a loop, its tank and a heat pump on offer.
// Every slice differs from every other. node bench/targets.js [slices]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { plantWithOffers } from "../test/support/pump-plants.js";
import { header, row, whole } from "./support.js";

const [MOST_SECONDS, MOST_MEGABYTES] = [10, 500];
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;
const root = new URL("../", import.meta.url);
const { bin } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const command = fileURLToPath(new URL(bin.henkit, root));
const periodCount = Number(process.argv[2] ?? 168);
const folder = mkdtempSync(join(tmpdir(), "henkit-targets-"));

header(
  `Targets of ${periodCount} slices`,
  "Plant",
  "Seconds",
  "CPU (s)",
  "Memory (MB)",
  "Slices with a pump",
  "Points of the curve",
);
for (const [title, seed, isRich] of [
  ["two utilities", 1, false],
  ["four utilities and soft streams", 6, true],
  ["the same, and zones", 2, true],
]) {
  const path = join(folder, "week.json");
  writeFileSync(path, JSON.stringify(plantWithOffers(seed, { isRich, periodCount, streamCount: 20 })));
  const started = performance.now();
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_USAGE, command, "targets", path, "--json"],
    {
      encoding: "utf8",
    },
  );
  const seconds = (performance.now() - started) / 1000;
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split("\n").at(-1));
  const { periods, schedules } = JSON.parse(stdout);
  const pumped = periods.filter(({ heatPumps }) => heatPumps[0].saving > 0).length;
  const cpu = (userCPUTime + systemCPUTime) / 1e6;
  row(title, seconds.toFixed(1), cpu.toFixed(1), whole(maxRSS / 1024), pumped, schedules[0].storage[0].curve.length);
  if (seconds > MOST_SECONDS || maxRSS / 1024 > MOST_MEGABYTES) process.exitCode = 1;
}
rmSync(folder, { recursive: true });
