import { networkRoutes } from "./network/routes.js";
import { plantRoutes } from "./plant/routes.js";
import { projectRoutes } from "./project/routes.js";
import type { Job, Route } from "./route.js";
import { scenariosRoutes } from "./scenarios/routes.js";
import { searchRoutes } from "./search/routes.js";
import { workRoutes } from "./work/routes.js";

/** The page infers its types from this. */
export type Api = typeof workRoutes &
  typeof plantRoutes &
  typeof networkRoutes &
  typeof searchRoutes &
  typeof scenariosRoutes &
  typeof projectRoutes;

const api: Api = {
  ...workRoutes,
  ...plantRoutes,
  ...networkRoutes,
  ...searchRoutes,
  ...scenariosRoutes,
  ...projectRoutes,
};

/** By name. Each is served as `POST api/NAME`. */
export const ROUTES = new Map<string, Route<unknown, unknown> | Job<unknown, unknown, unknown>>(Object.entries(api));
