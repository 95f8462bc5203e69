export { cheapestToMove } from "./heaviest-chain.js";
export { hypervolume } from "./hypervolume.js";
export { kneeIndex, thinFront } from "./front-selection.js";
export { dominates, nonDominatedFronts, paretoFront, type Point } from "./dominance.js";
export { deriveSeed, Random } from "./random.js";
export { connectedGroups } from "./graphs.js";
