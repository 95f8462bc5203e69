import { ROUTES } from "#dist/workbench/server/api.js";
import { Context } from "#dist/workbench/server/context.js";
import { onTestFinished } from "vitest";
import { scratch } from "./files.js";

/** Calls the workbench's routes and jobs with no server or thread, which take seconds to start. */
export function routesInProcess() {
  const context = new Context({ folder: scratch().directory });
  onTestFinished(() => context.close());
  const control = { progress: () => undefined, signal: new AbortController().signal };
  return async (name, input) => {
    const { schema, handle } = ROUTES.get(name);
    return handle(schema.parse(input), context, control);
  };
}
