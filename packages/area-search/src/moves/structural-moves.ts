import type { Random } from "#core";
import { hasShellsOrInserts } from "../network/build-choices.js";
import type { EditableNetwork } from "../network/editable-network.js";
import { SERIES } from "../network/link.js";
import { matchLoad } from "../network/match-rules.js";
import type { Port, Stream, Unit } from "../network/parts.js";
import type { DecisionVariables } from "../variables/decision-variables.js";
import { BuildMoves } from "./build-moves.js";
import { CircuitMoves } from "./circuit-moves.js";
import type { Focus } from "./focus.js";
import { Placing } from "./placing.js";

/** So many units are looked at for one that suits a trade. */
const COUNTERPART_DRAWS = 6;
/** The share of the moves that concern a heat pump or loop as a whole, while one is in use. */
const CHANCE_OF_CIRCUIT_MOVE = 0.08;

/** The moves that change a topology. Each returns false if it finds nothing to do; the caller then rolls back. */
export class StructuralMoves {
  private readonly weightedMoves: ((random: Random) => boolean)[];
  private readonly utilities: Stream[];
  private readonly placing: Placing;
  private readonly builds: BuildMoves;
  /** Absent where nothing is offered, or the loads are the variables. */
  readonly circuits: CircuitMoves | undefined;

  constructor(
    private readonly network: EditableNetwork,
    private readonly variables: DecisionVariables,
    private readonly focus: Focus,
  ) {
    const { plant, streams } = network;
    this.placing = new Placing(network, variables);
    const builds = (this.builds = new BuildMoves(network, variables));
    this.circuits =
      variables.circuits && new CircuitMoves(network, variables.circuits, focus, (...given) => this.connect(...given));
    this.utilities = streams.filter(({ isUtility }) => isUtility);
    const hasChoice = [true, false].some(
      (isHot) => this.utilities.filter((utility) => utility.isHot === isHot).length > 1,
    );
    const weighted: [number, (random: Random) => boolean][] = [
      [3, (random) => this.add(random.pick(focus.streams), random)],
      [1, (random) => this.remove(random)],
      [2, (random) => this.replace(random)],
      [2, (random) => this.repipe(random)],
      [2, (random) => this.reposition(random)],
      [3, (random) => this.swapPartners(random)],
      [0.3, (random) => this.swapStreams(random)],
      [1, (random) => variables.closeBalanceUnit(random.pick(focus.streams), random)],
      [plant.exchangers.length > 0 ? 2 : 0, (random) => this.swapExisting(focus.unit(random), random)],
      [hasShellsOrInserts(plant) ? 1.5 : 0, (random) => builds.changeShellsOrInserts(focus.unit(random), random)],
      [this.placing.relinkWeight, (random) => this.placing.relink(random.pick(focus.streams), random)],
      [hasChoice ? 0.7 : 0, (random) => this.changeUtility(random)],
      [plant.types.list.length > 0 ? 1 : 0, (random) => builds.changeType(focus.unit(random), random)],
      [plant.hydraulics ? 0.5 : 0, (random) => builds.toggleBypass(focus.unit(random), random)],
      [plant.requiredMatches.length > 0 ? 1 : 0, (random) => this.addRequired(random)],
    ];
    this.weightedMoves = weighted.flatMap(([weight, move]) =>
      Array.from({ length: Math.round(10 * weight) }, () => move),
    );
  }

  propose(random: Random): boolean {
    if (this.network.usesCircuits && random.chance(CHANCE_OF_CIRCUIT_MOVE)) return this.circuits!.propose(random);
    return this.weightedMoves[random.int(this.weightedMoves.length)](random);
  }

  add(stream: Stream, random: Random): boolean {
    const partner = this.focus.partner(stream, random);
    return partner !== undefined && this.join(stream, partner, random);
  }

  /** Builds a required match that carries too little, wherever the focus is, at times in place of a unit that takes its heat. */
  private addRequired(random: Random): boolean {
    const { network } = this;
    const { hot, cold, minLoad } = random.pick(network.plant.requiredMatches);
    const load = matchLoad(network, hot, cold);
    if (load > 0 && load >= minLoad) return false;
    const sides = [network.streams[hot], network.streams[cold]];
    if (sides.some(({ circuit }) => circuit?.isInUse === false)) return false;
    for (const { ports, count } of sides) {
      const rival = count > 0 && random.chance(0.3) ? ports[random.int(count)].unit : undefined;
      if (rival !== undefined && !rival.isFixed) network.remove(rival);
    }
    return sides[0].isProcess ? this.join(sides[0], sides[1], random) : this.join(sides[1], sides[0], random);
  }

  private join(stream: Stream, partner: Stream, random: Random): boolean {
    const unit = this.connect(stream, partner, random);
    if (unit !== undefined && partner.circuit !== undefined && random.chance(0.4))
      this.variables.circuits!.temperatures.fit(partner.isHot ? unit.hot : unit.cold, random);
    return unit !== undefined;
  }

  /** A unit between two sides. It lies at a random place on `stream`, unless it is to go before the port at `index`. */
  private connect(stream: Stream, partner: Stream, random: Random, index = -1): Unit | undefined {
    const { network, placing, builds } = this;
    const hot = stream.isHot ? stream : partner;
    const cold = stream.isHot ? partner : stream;
    const existing = this.spareExisting(hot, cold, random);
    // An installed unit may serve better here, with a new unit in its old place.
    const donor = existing < 0 && random.chance(0.3) ? this.unitBetween(stream, partner, true, random) : undefined;
    const unit = network.open(donor?.existing ?? existing, partner.circuit ? undefined : network.room);
    if (unit === undefined) return undefined;
    if (donor !== undefined) {
      network.setExisting(donor, -1);
      builds.drawType(donor, random);
    }
    if (index >= 0) {
      network.attach(stream.isHot ? unit.hot : unit.cold, stream, index, SERIES);
      network.attach(stream.isHot ? unit.cold : unit.hot, partner, 0, SERIES);
    } else if (!placing.place(unit.hot, hot, random) || !placing.place(unit.cold, cold, random)) return undefined;
    builds.drawType(unit, random);
    return this.variables.initialize(unit, random) ? unit : undefined;
  }

  private remove(random: Random): boolean {
    const unit = this.movableUnit(random);
    if (unit === undefined) return false;
    const { stream, other } = this.processPort(unit, random);
    this.network.remove(unit);
    const successor =
      unit.existing >= 0 && random.chance(0.7) ? this.unitBetween(stream, other.stream, false, random) : undefined;
    if (successor !== undefined) this.network.setExisting(successor, unit.existing);
    return true;
  }

  /** A movable unit, installed or new, between a process stream and its partner. */
  private unitBetween(
    { ports, count }: Stream,
    partner: Stream,
    isInstalled: boolean,
    random: Random,
  ): Unit | undefined {
    const first = random.int(count);
    for (let step = 0; step < count; step++) {
      const { unit, other } = ports[(first + step) % count];
      if (other.stream === partner && unit.existing >= 0 === isInstalled && !unit.isFixed) return unit;
    }
    return undefined;
  }

  private replace(random: Random): boolean {
    const unit = this.movableUnit(random);
    if (unit === undefined) return false;
    const { stream } = this.processPort(unit, random);
    this.network.remove(unit);
    return this.add(stream, random);
  }

  private repipe(random: Random): boolean {
    const unit = this.movableUnit(random);
    if (unit === undefined) return false;
    const port = this.processPort(unit, random).other;
    const stream = this.focus.partner(port.other.stream, random);
    if (stream === undefined || stream === port.stream) return false;
    const keepsKind = stream.isProcess === port.stream.isProcess && stream.isUtility === port.stream.isUtility;
    this.network.touchLoads(unit);
    this.network.detach(port);
    if (!this.placing.place(port, stream, random)) return false;
    if (random.chance(0.5)) unit.loadFixedIn = this.network.move;
    return (keepsKind && random.chance(0.7)) || this.reinitialize(unit, random);
  }

  private reinitialize(unit: Unit, random: Random): boolean {
    this.network.reset(unit);
    return this.variables.initialize(unit, random);
  }

  /** Moves a unit along one or both of its streams: into or out of a split, along a branch or to another. */
  private reposition(random: Random): boolean {
    const unit = this.movableUnit(random);
    if (unit === undefined) return false;
    const port = this.processPort(unit, random);
    if (port.stream.count < 2) return false;
    this.network.detach(port);
    if (!this.placing.place(port, port.stream, random)) return false;
    if (port.other.stream.count < 2 || random.chance(0.7)) return true;
    this.network.detach(port.other);
    return this.placing.place(port.other, port.other.stream, random);
  }

  /** Two units trade their places on their hot, or their cold, streams. */
  private swapPartners(random: Random): boolean {
    const { network } = this;
    const first = this.movableUnit(random);
    if (first === undefined) return false;
    const a = this.processPort(first, random);
    const b = this.counterpart(a, random);
    if (b === undefined) return false;
    const second = b.unit;
    network.touchLoads(first);
    network.touchLoads(second);
    network.swapPlaces(a, b);
    // Trading both sides carries each unit, with its existing unit and its size, to the other's place.
    const isUseful = first.existing !== second.existing && first.joinsProcessStreams && second.joinsProcessStreams;
    if (isUseful && (a.stream === b.stream || a.other.stream === b.other.stream) && random.chance(0.5))
      network.swapPlaces(a.other, b.other);
    return true;
  }

  /** A port with which this one may trade places: the first whose temperatures suit, or else the nearest to that. */
  private counterpart(a: Port, random: Random): Port | undefined {
    const { network } = this;
    const period = network.move % network.plant.periodCount;
    let best: Port | undefined;
    let bestApproach = -Infinity;
    for (let draw = 0; draw < COUNTERPART_DRAWS && bestApproach < 0; draw++) {
      const unit = this.movableUnit(random);
      if (unit === undefined || unit === a.unit) continue;
      const b = a.stream.isHot ? unit.hot : unit.cold;
      if (
        !b.stream.isProcess ||
        !network.canMatch(a.stream, b.other.stream) ||
        !network.canMatch(b.stream, a.other.stream)
      )
        continue;
      const approach = Math.min(approachOf(a, b.other, period), approachOf(b, a.other, period));
      if (!(approach > bestApproach)) continue;
      best = b;
      bestApproach = approach;
    }
    return best;
  }

  /** Two streams of a kind trade all their units. */
  private swapStreams(random: Random): boolean {
    const { network } = this;
    const a = random.pick(this.focus.streams);
    const b = random.pick(this.focus.streams);
    if (a === b || a.isHot !== b.isHot || a.count + b.count === 0) return false;
    for (let at = 0; at < a.count; at++) if (!network.canMatch(b, a.ports[at].other.stream)) return false;
    for (let at = 0; at < b.count; at++) if (!network.canMatch(a, b.ports[at].other.stream)) return false;
    network.swapStreams(a, b);
    return true;
  }

  /** Lets another existing unit, or a new one, serve a match. */
  swapExisting(unit: Unit | undefined, random: Random): boolean {
    const { network } = this;
    const { exchangers } = network.plant;
    if (unit === undefined || unit.isFixed) return false;
    let existing = random.chance(0.15) ? -1 : random.int(exchangers.length);
    // An existing unit that already lies on one of the two streams is cheaper to bring here.
    for (let attempt = 0; attempt < 6 && existing >= 0; attempt++) {
      if (exchangers[existing].hot === unit.hot.stream.index || exchangers[existing].cold === unit.cold.stream.index)
        break;
      existing = random.int(exchangers.length);
    }
    if (existing === unit.existing || (existing >= 0 && exchangers[existing].fixed)) return false;
    const holder = existing < 0 ? undefined : network.unitServedBy(existing);
    if (holder !== undefined) {
      if (random.chance(0.2)) network.remove(holder);
      else network.setExisting(holder, unit.existing);
    }
    network.setExisting(unit, existing);
    this.builds.drawType(unit, random);
    if (existing >= 0 && random.chance(0.5)) this.variables.fitInstalledArea(unit);
    if (holder?.isUsed && holder.existing >= 0 && random.chance(0.5)) this.variables.fitInstalledArea(holder);
    return true;
  }

  private changeUtility(random: Random): boolean {
    const stream = random.pick(this.focus.streams);
    const utility = random.pick(this.utilities);
    if (utility.isHot === stream.isHot || utility.index === stream.utility) return false;
    this.network.touchStream(stream);
    stream.utility = utility.index;
    return true;
  }

  /** An existing unit that is out of use, by preference the one that served this match; or −1 for a new unit. */
  private spareExisting(hot: Stream, cold: Stream, random: Random): number {
    const { exchangers } = this.network.plant;
    const first = exchangers.length > 0 ? random.int(exchangers.length) : 0;
    for (let count = 0; count < exchangers.length; count++) {
      const existing = (first + count) % exchangers.length;
      const kept = Number(exchangers[existing].hot === hot.index) + Number(exchangers[existing].cold === cold.index);
      if (
        (kept > 0 || count === 0) &&
        this.network.plant.mayServe(existing, hot.index, cold.index) &&
        this.network.unitServedBy(existing) === undefined &&
        random.chance(0.2 + 0.35 * kept)
      )
        return existing;
    }
    return -1;
  }

  private movableUnit(random: Random): Unit | undefined {
    const unit = this.focus.unit(random);
    return unit !== undefined && unit.isFixed ? undefined : unit;
  }

  private processPort({ hot, cold }: Unit, random: Random): Port {
    return !hot.stream.isProcess || (cold.stream.isProcess && random.chance(0.5)) ? cold : hot;
  }
}

/** The smaller end of a unit between two ports, if both kept their temperatures. */
function approachOf(a: Port, b: Port, period: number): number {
  const sign = a.stream.isHot ? 1 : -1;
  return Math.min(sign * (a.inlet[period] - b.outlet[period]), sign * (a.outlet[period] - b.inlet[period]));
}
