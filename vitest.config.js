import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { exports, imports } = JSON.parse(readFileSync(here("package.json"), "utf8"));
const literally = (text) => text.replace(/[^\w/]/g, "\\$&");

/** Points each name by which the packages are imported at the file that `fileOf` makes of its entry in package.json. */
function aliases(fileOf) {
  const entries = Object.entries({ ...exports, ...imports }).filter(([, { types }]) => types);
  return [
    ...entries.map(([key, entry]) => ({
      find: new RegExp(`^${literally(key.replace(/^\./, "henkit"))}$`),
      replacement: here(fileOf(entry)),
    })),
    { find: /^henkit\/package\.json$/, replacement: here("package.json") },
    { find: /^#test\//, replacement: here("test/support/") },
  ];
}

const common = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // What a test logs is shown only if it fails.
    silent: "passed-only",
    maxWorkers: "100%",
    projects: [
      // A package's own tests run on the sources, with no build.
      {
        resolve: {
          alias: aliases(({ types }) => types.replace(/^\.\/dist\/([^/]+)\/(.*)d\.ts$/, "packages/$1/src/$2ts")),
        },
        test: { ...common, name: "sources", isolate: false, include: ["packages/*/test/**/*.test.js"] },
      },
      // The others run the built product: the command, worker threads and plugins need real JavaScript files.
      {
        resolve: { alias: [...aliases((entry) => entry.default), { find: /^#dist\//, replacement: here("dist/") }] },
        test: {
          ...common,
          name: "built",
          include: ["test/**/*.test.js"],
          server: { deps: { external: [new RegExp(literally(here("dist/"))), /shared[/\\]tools/] } },
        },
      },
    ],
  },
});
