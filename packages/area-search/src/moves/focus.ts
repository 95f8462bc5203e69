import type { Random } from "#core";
import type { EditableNetwork } from "../network/editable-network.js";
import { anyInUse, streamsOn, type NetworkCircuit } from "../network/network-circuit.js";
import type { Stream, Unit } from "../network/parts.js";

/** How often a partner is a side of a heat pump or loop, if one is in use. */
const CHANCE_OF_CIRCUIT = 0.25;

/** The process streams with which one exchanges heat, directly or through a heat pump or loop. */
function neighboursOf({ ports, count }: Stream): Stream[] {
  return ports
    .slice(0, count)
    .flatMap(({ other: { stream } }) =>
      stream.circuit ? streamsOn(stream.circuit) : stream.isProcess ? [stream] : [],
    );
}

/** The streams on which moves start. Annealing a part of a large network leaves the good rest as it is. */
export class Focus {
  streams: Stream[] = [];
  /** The streams in focus and the utilities, by kind. */
  private hot: Stream[] = [];
  private cold: Stream[] = [];
  /** The heat pumps and loops that are to keep their partners. */
  private outside: NetworkCircuit[] = [];

  constructor(private readonly network: EditableNetwork) {
    this.set(network.processStreams);
  }

  /** Grows a set of `size` streams, mostly along the present matches, so that it holds whole sub-networks. It begins with `first`. */
  choose(size: number, random: Random, first: readonly Stream[] = []): void {
    const all = this.network.processStreams;
    if (size >= all.length) return this.set(all);
    const chosen = new Set<Stream>();
    const frontier: Stream[] = [];
    while (chosen.size < size) {
      const stream =
        first.find((each) => !chosen.has(each)) ??
        (frontier.length > 0 && random.chance(0.8)
          ? frontier.splice(random.int(frontier.length), 1)[0]
          : random.pick(all));
      if (chosen.has(stream)) continue;
      chosen.add(stream);
      for (const next of neighboursOf(stream)) if (!chosen.has(next)) frontier.push(next);
    }
    this.set([...chosen]);
  }

  /** Keeps the partners, but draws units from these streams only. */
  narrow(streams: Stream[]): void {
    if (streams.length > 0) this.streams = streams;
  }

  /** A unit on a stream in focus. */
  unit(random: Random): Unit | undefined {
    for (let attempt = 0; attempt < 8; attempt++) {
      const { ports, count } = this.streams[random.int(this.streams.length)];
      // Drawing from a fixed range favours no unit for being alone on its stream.
      const at = random.int(count > 3 ? count : 3);
      if (at < count) return ports[at].unit;
    }
    return undefined;
  }

  /** While one is in use: a heat pump or loop that may get other exchangers. */
  circuit(random: Random): NetworkCircuit | undefined {
    const circuit = anyInUse(this.network.circuits, random);
    return this.outside.includes(circuit) ? undefined : circuit;
  }

  /**
   * For a hot anneal of these streams. Their present partners stay partners, so that an exchanger which is lost can come
   * back; and a heat pump or loop that also serves other streams gets no new exchanger, so that it is not drawn away.
   */
  enclose(streams: Stream[]): void {
    this.set(streams, [...new Set([...streams, ...streams.flatMap(neighboursOf)])]);
    this.outside = this.network.circuits.filter((each) => streamsOn(each).some((stream) => !streams.includes(stream)));
  }

  /** Whether a unit could be built again, once gone: all its process streams are in focus. */
  encloses({ hot, cold }: Unit): boolean {
    return [hot, cold].every(({ stream }) => !stream.isProcess || this.streams.includes(stream));
  }

  /** A stream in focus, or now and then a utility or a circuit in use, that may be matched with `stream`. */
  partner(stream: Stream, random: Random): Stream | undefined {
    const { network } = this;
    const circuit = network.usesCircuits && random.chance(CHANCE_OF_CIRCUIT) ? this.circuit(random) : undefined;
    if (circuit !== undefined) {
      const side = network.streams[stream.isHot ? circuit.offer.cold : circuit.offer.hot];
      if (network.canMatch(stream, side)) return side;
    }
    const choices = stream.isHot ? this.cold : this.hot;
    for (let attempt = 0; attempt < 4 && choices.length > 0; attempt++) {
      const partner = choices[random.int(choices.length)];
      if (this.network.canMatch(stream, partner) && (partner.isProcess || random.chance(0.2))) return partner;
    }
    return undefined;
  }

  private set(streams: Stream[], partners = streams): void {
    const { circuits } = this.network;
    this.outside = circuits.filter(
      (each) => each.isInUse && !streamsOn(each).some((stream) => streams.includes(stream)),
    );
    const sides = [...partners, ...this.network.streams.filter(({ isUtility }) => isUtility)];
    this.streams = streams;
    this.hot = sides.filter(({ isHot }) => isHot);
    this.cold = sides.filter(({ isHot }) => !isHot);
  }
}
