export { convergenceChart, frontCharts } from "../charts/index.js";
