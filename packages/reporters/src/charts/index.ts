// Each chart is a function from data to SVG, for the page, the Word report and the workbench.

export { cashFlowChart } from "./cash-flow-chart.js";
export { curveCharts, grandCompositeChart, heatPumpChart } from "./grand-composite.js";
export { compositeChart, sweepChart } from "./pinch-charts.js";
export { convergenceChart, frontCharts } from "./search-charts.js";
export { profilesChart, scheduleCharts, storageChart, tankLevelCharts } from "./storage-charts.js";
export { durationCharts, timelineChart } from "./year-charts.js";
