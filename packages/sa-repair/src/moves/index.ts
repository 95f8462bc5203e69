import { addToSplit } from "./add-to-split.js";
import { addCircuit } from "./add-circuit.js";
import { changeTemperatures } from "./change-temperatures.js";
import { removeCircuit } from "./remove-circuit.js";
import { resizeCircuit } from "./resize-circuit.js";
import { add } from "./add.js";
import { changeLoad } from "./change-load.js";
import { rePipe } from "./re-pipe.js";
import { reSequence } from "./re-sequence.js";
import { removeFromSplit } from "./remove-from-split.js";
import { remove } from "./remove.js";

export const TOPOLOGY_MOVES = [add, remove, rePipe, reSequence, addToSplit, removeFromSplit];
/** The seven moves of Stampfli's thesis, section 4.2.2.1. */
export const BUILT_IN_MOVES = [...TOPOLOGY_MOVES, changeLoad];
export const CIRCUIT_MOVES = [addCircuit, removeCircuit, changeTemperatures, resizeCircuit];
