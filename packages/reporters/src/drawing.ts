// What prepares a plant and a design for `gridDiagram`.

export { drawnPlantOf } from "./plant-view.js";
export { ratedDesign } from "./rated-design.js";
