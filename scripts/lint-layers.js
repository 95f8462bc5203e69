// The lint rule that holds the layout of docs/architecture.md: no import against the layers, and no import circle.
import { existsSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import ts from "typescript";

/** A folder of core may import from those before it. Its loose files come first, and its two entries last. */
const CORE_LAYERS = [
  ...[
    "",
    "numerics",
    "heat",
    "files",
    "plant",
    "placement",
    "circuit-design",
    "units",
    "flowsheet",
    "measured",
    "scoring",
    "verify",
    "evaluation",
  ],
  ...["contracts", "smooth", "plugins", "run", "built-ins", "deprecated", "internal.ts", "index.ts"],
];

const KEPT_FROM_VERIFIER = ["units", "flowsheet", "scoring", "smooth"];

/** A package may import from the rows above its own. Methods and executors see core alone. */
const PACKAGE_LAYERS = [
  ["core"],
  ["area-search", "ga-de", "sa-repair", "sqp", "ipopt-bridge", "bullmq"],
  ["analysis", "operation", "documents"],
  ["diagram"],
  ["importers"],
  ["reporters", "study"],
  ["plant-data"],
  ["library"],
  ["workbench"],
  ["cli"],
];
const CLI_IMPORTS = ["core", "library", "workbench"];
/** Of other code than its own and the workbench's shared/, the page may import only these, and types. */
const PAGE_IMPORTS = ["#diagram", "#documents"];

function placeOf(file) {
  const [, name, inside] = /packages\/([^/]+)\/src\/(.*)$/.exec(file) ?? [];
  return { name, layer: inside?.includes("/") || CORE_LAYERS.includes(inside) ? inside.split("/")[0] : "" };
}

const rowOf = (name) => PACKAGE_LAYERS.findIndex((row) => row.includes(name));

function targetOf(file, specifier) {
  const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");
  return existsSync(`${target}x`) ? `${target}x` : target;
}

function pageFault(file, specifier) {
  if (!file.includes("/workbench/src/client/")) return undefined;
  const isForNode = specifier.startsWith(".")
    ? placeOf(targetOf(file, specifier)).layer === "server"
    : /^(#|node:|henkit)/.test(specifier) && !PAGE_IMPORTS.includes(specifier);
  return isForNode ? "This runs in Node, so the page may import only its types." : undefined;
}

function layerFault(file, specifier) {
  const from = placeOf(file);
  if (specifier.startsWith(".")) {
    const to = placeOf(targetOf(file, specifier));
    if (to.name !== from.name) return "Import another package by its entry.";
    if (from.name === "core" && from.layer === "verify" && KEPT_FROM_VERIFIER.includes(to.layer))
      return `The verifier may not import from ${to.layer}: it must check the searches' model, not repeat it.`;
    const isAgainst = from.name === "core" && CORE_LAYERS.indexOf(to.layer) > CORE_LAYERS.indexOf(from.layer);
    return isAgainst ? `Core's ${from.layer || "base"} may not import from its ${to.layer}.` : undefined;
  }
  const name = specifier === "henkit/core" ? "core" : /^henkit(\/|$)/.test(specifier) ? "library" : specifier.slice(1);
  if (!/^(#|henkit(\/|$))/.test(specifier)) return undefined;
  if (from.name === "cli" && !CLI_IMPORTS.includes(name))
    return `The library alone wires the packages: export this from library/src/internal.ts, and import "#library".`;
  if (rowOf(name) >= 0 && rowOf(name) < rowOf(from.name)) return undefined;
  return `The package ${from.name} may not import from ${name}.`;
}

const importsByFile = new Map();

/** Types count too. Only files of one package are followed: the layers rule out circles between packages. */
function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, "utf8") : "");
    const own = importedFiles.filter(({ fileName }) => fileName.startsWith("."));
    importsByFile.set(
      file,
      own.map(({ fileName }) => targetOf(file, fileName)),
    );
  }
  return importsByFile.get(file);
}

function pathBetween(from, to) {
  const paths = new Map([[from, [from]]]);
  for (const [file, path] of paths) {
    if (file === to) return path;
    for (const next of importsOf(file)) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}

export const layers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const file = context.filename.replaceAll(sep, "/");
    function check({ source, importKind, exportKind }) {
      if (typeof source?.value !== "string") return;
      const circle = source.value.startsWith(".") && pathBetween(targetOf(file, source.value), file);
      const message =
        layerFault(file, source.value) ??
        ((importKind ?? exportKind) === "type" ? undefined : pageFault(file, source.value)) ??
        (circle && `Import circle: ${[file, ...circle].map((each) => posix.basename(each)).join(" → ")}.`);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
