import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { layers } from "./scripts/lint-layers.js";

export default defineConfig(
  { ignores: ["dist", "results", "test/released", "test/wrong-answers"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["packages/*/src/**"],
    plugins: { henkit: { rules: { layers } } },
    rules: { "henkit/layers": "error" },
  },
);
