import { NO_TYPE, SIZE_LIMITS, type Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import { bypassOn, usefulBypasses } from "../network/incremental-drops.js";
import type { Unit } from "../network/parts.js";
import type { DecisionVariables } from "../variables/decision-variables.js";
import { largestShell } from "../variables/sizes.js";

/** The moves that change what an exchanger is built as. Each returns false if it finds nothing to do. */
export class BuildMoves {
  constructor(
    private readonly network: EditableNetwork,
    private readonly variables: DecisionVariables,
  ) {}

  /** Gives a new unit one shell more or less, or puts an existing one's inserts in or takes them out. */
  changeShellsOrInserts(unit: Unit | undefined, random: Random): boolean {
    if (unit === undefined || unit.area === 0 || !(unit.choosesShells || unit.takesInserts)) return false;
    const { choices } = unit;
    this.network.touchUnit(unit);
    if (unit.takesInserts) {
      const { factor } = this.network.plant.exchangers[unit.existing].enhancement!;
      choices.enhanced = 1 - choices.enhanced;
      if (random.chance(0.4)) this.variables.fitInstalledArea(unit);
      else this.variables.rebuild(unit, random.chance(0.3) ? 1 : choices.enhanced ? 1 / factor : factor);
      return true;
    }
    const shells = choices.shells + (random.chance(0.5) ? 1 : -1);
    if (shells < 1 || shells > SIZE_LIMITS.shells) return false;
    const growth = (shells / choices.shells) ** random.between(-0.3, 1);
    choices.shells = shells;
    this.variables.rebuild(unit, growth);
    return true;
  }

  /** Makes a new unit another type, mostly with the area that does the same duty. */
  changeType(unit: Unit | undefined, random: Random): boolean {
    const { network } = this;
    if (unit === undefined || unit.existing >= 0 || unit.area === 0) return false;
    const before = unit.choice.type;
    network.touchLoads(unit);
    this.drawType(unit, random);
    const { type } = unit.choice;
    if (type === before) return false;
    const { types } = network.plant;
    const growth = random.chance(0.7) ? types.of(before).coefficientFactor / types.of(type).coefficientFactor : 1;
    if (unit.choosesShells) {
      const fewest = Math.ceil((unit.area * growth) / largestShell(types.of(type))) || 1;
      unit.choices.shells = Math.min(fewest + random.int(2), SIZE_LIMITS.shells);
    }
    unit.movedIn = network.move;
    this.variables.rebuild(unit, growth);
    return true;
  }

  /** Gives a touched unit, if it is new, one of the types that serve its match. A heater or cooler may do without. */
  drawType(unit: Unit, random: Random): void {
    const { types } = this.network.plant;
    if (types.list.length === 0 || unit.existing >= 0) return;
    const serving = types.serving(unit.hot.stream.index, unit.cold.stream.index);
    const draw = random.int(serving.length + (unit.hasUtility ? 1 : 0));
    unit.choices.type = draw < serving.length ? serving[draw] : NO_TYPE;
  }

  /** Lets a stream go round a unit while that is idle, to spare its pump the drop; or no longer. */
  toggleBypass(unit: Unit | undefined, random: Random): boolean {
    if (unit === undefined) return false;
    const bypass = bypassOn(random.chance(0.5) ? unit.hot : unit.cold);
    if ((usefulBypasses(unit) & bypass) === 0) return false;
    this.network.touchUnit(unit);
    // The other side's bypass is mostly given up for it.
    unit.choices.bypasses = (random.chance(0.5) ? unit.choices.bypasses & bypass : unit.choices.bypasses) ^ bypass;
    return true;
  }
}
