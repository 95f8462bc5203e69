export { curveCharts } from "../charts/index.js";
