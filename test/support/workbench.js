// Starts `henkit open` in a temporary folder, and opens it in a Chromium that the tests of one file share.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { afterAll, expect, onTestFinished } from "vitest";
import { chromiumPath, launchBrowser } from "./browser.js";
import { startHenkit } from "./cli.js";
import { readJson, scratch } from "./files.js";

/** For `describe.skipIf(!hasBrowser)("… (needs Chromium)")`. */
export const hasBrowser = chromiumPath !== undefined;

let launching;
afterAll(async () => (await launching)?.close());

/** Runs `henkit open` in a folder until the test ends. `call` posts to its API, and throws what it refuses. */
export async function startServer(directory, args = []) {
  const started = startHenkit(["open", "--no-browser", ...args], { cwd: directory });
  const { child, output, done } = started;
  const kill = (signal = "SIGKILL") => (child.kill(signal), done);
  onTestFinished(() => kill());
  const address = await new Promise((resolve, reject) => {
    child.stdout.on("data", () => output.stdout.includes("\n") && resolve(output.stdout.trim()));
    done.then(({ stderr }) => reject(new Error(stderr)));
  });
  const post = (name, input = {}) =>
    fetch(`${address}api/${name}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(input),
    });
  /** A route's answer, or a job's. */
  async function call(name, input) {
    const response = await post(name, input);
    const last = JSON.parse((await response.text()).trim().split("\n").at(-1));
    const isJob = response.headers.get("content-type").includes("ndjson");
    const failure = response.ok ? isJob && last.failure : last;
    if (failure) throw Object.assign(new Error(failure.message), failure, { status: response.status });
    return isJob ? last.answer : last;
  }
  /** A search that is stopped at the first design that `isEnough`, so that a slow machine only takes longer. */
  async function searchUntil(input, isEnough) {
    const { body } = await post("search/run", { ...input, settings: { seconds: 60 } });
    let job;
    for await (const line of createInterface(Readable.fromWeb(body))) {
      const { id, progress, answer, failure } = JSON.parse(line);
      job ??= id;
      if (progress?.best && isEnough(progress.best)) await post("job/stop", { id: job });
      if (failure) throw new Error(failure.message);
      if (answer) return answer;
    }
  }
  return { ...started, address, kill, post, call, searchUntil };
}

/** A browser profile of its own, which goes when the test ends. */
export async function newProfile() {
  const browser = await (launching ??= launchBrowser());
  const profile = await browser.newContext({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });
  profile.setDefaultTimeout(30_000);
  onTestFinished(() => profile.close());
  return profile;
}

/** A tab on a server. `faults` gathers exceptions, breaches of the page's policy, and requests to anywhere else. */
export async function openTab(profile, address, directory) {
  const page = await profile.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on(
    "console",
    (line) => line.type() === "error" && !/^Failed to load/.test(line.text()) && faults.push(line.text()),
  );
  page.on("request", (request) => {
    if (!request.url().replace("blob:", "").startsWith(new URL(address).origin)) faults.push(request.url());
  });
  await page.goto(address);
  await page.waitForSelector("main[data-view]");
  return {
    page,
    faults,
    /** Goes to a view by its title. */
    view: (title) => page.getByRole("navigation", { name: "Views" }).getByRole("button", { name: title }).click(),
    /** The work as the server has it, once the page's last change is autosaved. */
    async work() {
      await page.waitForSelector("[data-save-state]:not([data-save-state=pending])");
      return readJson(join(directory, ".henkit", `${/#(\w+)/.exec(page.url())[1]}.json`)).work;
    },
    /** Presses Save, and takes the names that it offers. Returns the paths of the case and the design. */
    async save() {
      await page.getByRole("button", { name: "Save", exact: true }).click();
      const [dialog, saved] = [page.getByRole("dialog"), page.locator(".status-line .message", { hasText: /^Saved / })];
      await dialog.or(saved).first().waitFor();
      if (await dialog.isVisible()) await dialog.getByRole("button", { name: "Save" }).click();
      return (await saved.textContent())
        .slice(6)
        .split(" and ")
        .map((name) => join(directory, name));
    },
    /** What axe finds serious or critical in the page as it is now. */
    async axe() {
      await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
      const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
      return violations
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 200)).join("\n")}`);
    },
  };
}

/**
 * A server and a tab, on a case with a design if they are given, and else on the start page. `files` go into the folder
 * too, and `args` to the command. The test fails if the page has had a fault.
 */
export async function openWorkbench({ case: plantCase, design, files = {}, args = [] } = {}) {
  const folder = scratch();
  const all = { ...files, "plant.json": plantCase, "plant.design.json": design };
  for (const [name, content] of Object.entries(all)) if (content) folder.write(name, content);
  const [server, profile] = await Promise.all([
    startServer(folder.directory, [...(plantCase ? ["plant.json"] : []), ...args]),
    newProfile(),
  ]);
  const tab = await openTab(profile, server.address, folder.directory);
  onTestFinished(() => expect(tab.faults).toEqual([]));
  return {
    ...tab,
    server,
    profile,
    call: server.call,
    folder: { ...folder, names: () => readdirSync(folder.directory) },
  };
}
