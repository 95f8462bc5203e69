// Builds the workbench's page with Vite, if one of the files that went into it has changed.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { licences } from "./bundle.js";

const CLIENT = "packages/workbench/src/client";
const FOLDER = "dist/workbench/page";
/** Named so that it is not published. */
const STAMP = "dist/workbench/page.tsbuildinfo";
/** The packages that also run in a browser. */
const SHARED = ["diagram", "documents"];

const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile();

function hashOf(imported) {
  const own = readdirSync(CLIENT, { recursive: true }).map((name) => join(CLIENT, name));
  const hash = createHash("sha256");
  for (const path of [...new Set(["pnpm-lock.yaml", "scripts/build-page.js", ...own, ...imported])]
    .filter(isFile)
    .sort())
    hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

function isCurrent() {
  if (!existsSync(STAMP) || !existsSync(`${FOLDER}/index.html`)) return false;
  const { imported, hash } = JSON.parse(readFileSync(STAMP, "utf8"));
  return hash === hashOf(imported);
}

export async function buildPage() {
  if (isCurrent()) return;
  // A test runner's NODE_ENV would bring React's slow build for developers.
  process.env.NODE_ENV = "production";
  const { build } = await import("vite");
  const { output } = await build({
    configFile: false,
    root: CLIENT,
    base: "./",
    logLevel: "error",
    resolve: {
      alias: Object.fromEntries(SHARED.map((name) => [`#${name}`, resolve(`packages/${name}/src/index.ts`)])),
    },
    oxc: { jsx: { runtime: "automatic" } },
    build: {
      outDir: resolve(FOLDER),
      emptyOutDir: true,
      assetsDir: "",
      modulePreload: false,
      reportCompressedSize: false,
      rolldownOptions: {
        external: (id) => id === "#core" || id.startsWith("node:"),
        // What needs Node in the shared packages must be shaken out.
        treeshake: {
          moduleSideEffects: (id, isExternal) => !isExternal && !/packages.(?!workbench)[\w-]+.src.*\.ts$/.test(id),
        },
        // One script: a page that outlives its server could fetch no more.
        output: { codeSplitting: false },
      },
    },
  });
  const chunks = output.filter(({ type }) => type === "chunk");
  const needed = chunks.flatMap(({ imports }) => imports);
  if (needed.length > 0) throw new Error(`The workbench's page needs ${needed.join(", ")}, which a browser lacks.`);
  const modules = chunks.flatMap(({ moduleIds }) => moduleIds).filter((id) => !id.startsWith("\0"));
  writeFileSync(`${FOLDER}/LICENSES.txt`, licences(modules).sort().join("\n\n"));
  const imported = modules.filter((id) => !id.includes("node_modules")).map((id) => relative(".", id.split("?")[0]));
  writeFileSync(STAMP, JSON.stringify({ imported, hash: hashOf(imported) }));
}
