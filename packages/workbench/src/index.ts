export { startWorkbench, type Workbench, type WorkbenchOptions } from "./server/start.js";
