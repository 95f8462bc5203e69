// Installs and builds a checkout with nothing but Node. Quick when nothing has changed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const PNPM = "pnpm@10.34.10";
const STAMP = "node_modules/.henkit-lockfile-hash";
const COMPILER = "node_modules/typescript/bin/tsc";

/** Shows a step's output only if it fails, and on standard error: `npm pack --json` and the run that follows need the other. */
function run(command, args, options = {}) {
  const settings = { stdio: ["ignore", "pipe", "pipe"], encoding: "utf8", maxBuffer: Infinity, ...options };
  // A shell takes one line. Node warns if it is given arguments beside it.
  const { status, error, stdout, stderr } = options.shell
    ? spawnSync([command, ...args].join(" "), settings)
    : spawnSync(command, args, settings);
  if (status === 0) return true;
  console.error(error ? `Could not run ${command}: ${error.message}` : stdout + stderr);
  process.exitCode = status ?? 1;
  return false;
}

/** `cpSync` crashes or copies nothing on Windows if a path has letters beyond ASCII, in Node 22 and 24. */
function copyFolder(from, to) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true }))
    (entry.isDirectory() ? copyFolder : copyFileSync)(`${from}/${entry.name}`, `${to}/${entry.name}`);
}

function install() {
  const hash = createHash("sha256").update(readFileSync("pnpm-lock.yaml")).digest("hex");
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === hash) return true;
  // `npm install`, also from a git URL, has just fetched everything before it calls `prepare`.
  if (process.env.npm_lifecycle_event === "prepare" && existsSync(COMPILER)) return true;
  if (process.stderr.isTTY) console.error("Installing the dependencies…");
  const flags = ["--frozen-lockfile", "--ignore-scripts", "--prod=false", "--config.confirmModulesPurge=false"];
  const isInstalled = run("npx", ["--yes", PNPM, "install", ...flags], {
    shell: process.platform === "win32",
    // An outer `npm install --global` or `npm pack --dry-run` must not pass its mode on.
    env: { ...process.env, npm_config_global: "false", npm_config_dry_run: "false" },
  });
  if (isInstalled) writeFileSync(STAMP, hash);
  return isInstalled;
}

async function build() {
  if (!run(process.execPath, [COMPILER, "--build"])) return;
  for (const name of readdirSync("packages")) {
    const assets = `packages/${name}/assets`;
    if (existsSync(assets)) copyFolder(assets, `dist/${name}/assets`);
  }
  // Only now are AssemblyScript and the bundler installed.
  await (await import("./build-kernel.js")).buildKernel();
  await (await import("./bundle.js")).bundle();
  await (await import("./build-page.js")).buildPage();
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
if (install()) await build();
