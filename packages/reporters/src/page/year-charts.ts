export { durationCharts, timelineChart } from "../charts/index.js";
