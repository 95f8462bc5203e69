// How soon the workbench answers. Needs Chromium on PATH.
//   node bench/workbench.js [--cases potato-chips,retrofit-39x12] [--starts 5] [--edits 100]
/* global document, window, MutationObserver, requestAnimationFrame */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Random } from "henkit";
import { launchBrowser } from "../test/support/browser.js";
import { examplePath, header, median, row, whole } from "./support.js";

const defaults = { cases: "potato-chips,retrofit-39x12", starts: "5", edits: "100" };
const options = Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: value }]);
const { values: flags } = parseArgs({ options: Object.fromEntries(options) });
const COMMAND = fileURLToPath(new URL("../bin/henkit.js", import.meta.url));

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
const painted = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

/** From the command to the drawn network, in a browser that is running already. Then `use` has the page. */
async function withWorkbench(browser, name, use) {
  const directory = mkdtempSync(join(tmpdir(), "henkit-bench-"));
  copyFileSync(examplePath(`cases/${name}.json`), join(directory, "plant.json"));
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const begun = performance.now();
  const server = spawn(process.execPath, [COMMAND, "open", "plant.json", "--no-browser"], { cwd: directory });
  try {
    await page.goto(String(await once(server.stdout, "data")).trim());
    await page.waitForFunction(() => document.querySelector("[data-handle]"));
    await painted(page);
    return { ready: performance.now() - begun, ...(await use(page)) };
  } finally {
    await page.close();
    server.kill();
    await once(server, "close");
    rmSync(directory, { recursive: true, force: true });
  }
}

/** In the page: from the last key or click of `act` until `selector` has been painted. */
async function timed(page, selector, act) {
  await page.evaluate((awaited) => {
    let last;
    for (const type of ["keydown", "pointerup"])
      window.addEventListener(type, (event) => (last = event.timeStamp), true);
    window.timing = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(awaited)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - last)));
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
      setTimeout(() => resolve(Infinity), 20_000);
    });
  }, selector);
  await act();
  return page.evaluate(() => window.timing);
}

/** Each prepares an edit of the selected exchanger, and returns its last gesture. */
const EDITS = {
  async area(page, random) {
    const field = page.getByLabel("Area", { exact: true });
    await field.fill(((Number(await field.inputValue()) || 10) * random.between(1.05, 1.5)).toFixed(2));
    return () => field.press("Enter");
  },
  async load(page, random) {
    const field = page.getByLabel("Load", { exact: true });
    await field.fill(((Number(await field.inputValue()) || 10) * random.between(0.5, 0.95)).toFixed(2));
    return () => field.press("Enter");
  },
  bypass: (page) => () => page.getByLabel("Cold bypass").click(),
  delete: (page) => () => page.getByRole("button", { name: "Delete" }).click(),
};

/** Each edit is made on the plant as it stands, and undone. */
async function edit(page) {
  const random = new Random(1);
  const units = page.locator('[data-handle^="unit hot"]:not(.fixed)');
  const times = Object.fromEntries(Object.keys(EDITS).map((kind) => [kind, []]));
  for (let count = 0; count < Number(flags.edits); count++) {
    const kind = Object.keys(EDITS)[count % Object.keys(EDITS).length];
    await units.nth(Math.floor(random.next() * (await units.count()))).click();
    const isDrawn = 'body:has([aria-label^="Undo: "]) .network[aria-busy=false]';
    times[kind].push(await timed(page, isDrawn, await EDITS[kind](page, random)));
    await page.getByRole("button", { name: /^Undo/ }).click();
    await page.waitForSelector(".network[aria-busy=false]");
  }
  return { times };
}

/** Until the first design is drawn that saves something. */
async function search(page) {
  await page.getByRole("button", { name: "Search", exact: true }).click();
  await page.getByLabel("Time", { exact: true }).fill("60");
  const start = page.getByRole("button", { name: "Start the search" });
  return { firstDesign: await timed(page, ".found-diagram [data-saves] svg", () => start.click()) };
}

const browser = await launchBrowser();
try {
  const [starts, edits] = [[], []];
  for (const name of flags.cases.split(",")) {
    const runs = [];
    while (runs.length < Number(flags.starts)) runs.push(await withWorkbench(browser, name, search));
    const [ready, first] = ["ready", "firstDesign"].map((key) => runs.map((run) => run[key]));
    starts.push([name, ...[ready, first].flatMap((times) => [median(times), Math.max(...times)]).map(whole)]);
    const { times } = await withWorkbench(browser, name, edit);
    const all = Object.values(times).flat();
    const byKind = Object.values(times).map(median);
    edits.push([name, ...[median(all), percentile(all, 0.95), Math.max(...all), ...byKind].map(whole)]);
  }
  header("Milliseconds to wait", "Case", "Page ready, median", "worst", "First design of a search, median", "worst");
  for (const cells of starts) row(...cells);
  const kinds = Object.keys(EDITS).map((kind) => `${kind}, median`);
  header(
    `Milliseconds from an edit to its drawing, of ${flags.edits}`,
    "Case",
    "Median",
    "95th percentile",
    "Worst",
    ...kinds,
  );
  for (const cells of edits) row(...cells);
} finally {
  await browser.close();
}
