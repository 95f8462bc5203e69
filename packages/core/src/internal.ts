// `#core`: what henkit's own packages share. Each layer lists its share in its index.ts. Users get only ./index.ts.

export { z } from "zod";
export { HenkitError, InputError, messageOf, type Problem } from "./errors.js";
export { defaultThreadCount } from "./machine.js";
export { version } from "./version.js";
export { figure, listed } from "./wording.js";
export * from "./numerics/index.js";
export * from "./heat/index.js";
export * from "./files/index.js";
export * from "./plant/index.js";
export * from "./placement/index.js";
export * from "./circuit-design/index.js";
export * from "./units/index.js";
export * from "./flowsheet/index.js";
export { parseCase } from "./measured/parse-case.js";
export * from "./scoring/index.js";
export * from "./evaluation/index.js";
export * from "./contracts/index.js";
export * from "./smooth/index.js";
export * from "./plugins/index.js";
export * from "./run/index.js";
export { Registry } from "./built-ins/registry.js";
