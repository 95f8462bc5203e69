export { CircuitBalancer, type RankedMatch } from "./balancer.js";
export { CircuitProposer, type CircuitProposal, type ProposalRequest } from "./proposals.js";
export { drawRun, keepInRange, type Levels } from "./temperatures.js";
export { CircuitPlacements, type NetworkForCircuits } from "./placements.js";
