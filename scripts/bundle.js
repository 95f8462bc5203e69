// Joins the compiled packages into a few files. Node spends about a millisecond on each module, in every thread, and
// henkit with zod and inversify has some 800 of them.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, join, resolve } from "node:path";
import { build } from "rolldown";

const FOLDER = "dist/bundle";
/** Every run loads these. The others load when they are needed, from node_modules. */
const INLINED = ["zod", "inversify", "reflect-metadata", "eventemitter3", "fastest-levenshtein"];
/** Files that are loaded by their URL. */
const LOADED_BY_URL = [
  "dist/cli/main.js",
  "dist/core/built-ins/executors/thread-worker.js",
  "dist/core/plugins/resolve-hook.js",
  "dist/library/built-ins.js",
  "dist/operation/point-job-thread.js",
  "dist/study/runners/order-thread.js",
  "dist/workbench/server/job-thread.js",
];

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The compiled file behind each specifier by which the packages know each other, and its place in the bundle. */
function entriesOf({ exports, imports }) {
  return Object.entries({ ...exports, ...imports })
    .filter(([, { types }]) => types)
    .map(([key, { types, default: bundled }]) => ({
      specifier: key.replace(/^\./, "henkit"),
      file: resolve(types.replace(/d\.ts$/, "js")),
      name: basename(bundled, ".js"),
    }));
}

/** The notice of each library from which one of these files comes. */
export function licences(inputs) {
  const folders = new Set(
    inputs.flatMap((input) => input.match(/^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/)?.[0] ?? []),
  );
  return [...folders].map((folder) => {
    const { name, version, license } = readManifest(folder);
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : license}\n`;
  });
}

/** Files that are as they should be stay untouched, since another process may be running them. */
function replaceFolder(texts) {
  mkdirSync(FOLDER, { recursive: true });
  for (const name of readdirSync(FOLDER)) if (!texts.has(name)) rmSync(join(FOLDER, name));
  for (const [name, text] of texts) {
    const path = join(FOLDER, name);
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  }
}

/** The script of report.html. Whatever needs Node must be shaken out of it. */
async function pageScript(plugins) {
  const { output } = await build({
    input: "dist/reporters/client/page.js",
    external: (id) => /^[\w@]/.test(id) && !id.startsWith("dist/") && !isAbsolute(id),
    treeshake: { moduleSideEffects: false },
    plugins,
    output: { comments: false, minify: true },
    write: false,
  });
  const [{ code, imports, dynamicImports }] = output;
  const needed = [...imports, ...dynamicImports];
  if (needed.length > 0) throw new Error(`The page's script needs ${needed.join(", ")}, which a browser lacks.`);
  return code;
}

export async function bundle() {
  const manifest = readManifest(".");
  const entries = entriesOf(manifest);
  const external = Object.keys(manifest.dependencies).filter((name) => !INLINED.includes(name));
  const resolveId = (id) => entries.find(({ specifier }) => specifier === id)?.file;
  const plugins = [{ name: "packages", resolveId: { filter: { id: /^(#|henkit)/ }, handler: resolveId } }];
  const { output } = await build({
    input: Object.fromEntries([
      ...entries.map(({ name, file }) => [name, file]),
      ...LOADED_BY_URL.map((file) => [basename(file, ".js"), file]),
    ]),
    platform: "node",
    external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
    plugins,
    // The hot path is an eighth slower if a bundler turns `const` into `var`, as esbuild does.
    output: { chunkFileNames: "henkit-chunk-[hash].js", hashCharacters: "hex", topLevelVar: false, comments: false },
    write: false,
  });
  const texts = new Map(output.map(({ fileName, code }) => [fileName, code]));
  texts.set("page-script.js", await pageScript(plugins));
  const notices = licences(output.flatMap(({ moduleIds }) => moduleIds));
  replaceFolder(texts.set("LICENSES.txt", notices.sort().join("\n\n")));
}
