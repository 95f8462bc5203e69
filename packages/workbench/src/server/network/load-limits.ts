import {
  candidateOf,
  Exchange,
  Flowsheet,
  StreamWalk,
  TOLERANCE,
  type Candidate,
  type Design,
  type Plant,
  type Service,
} from "#core";

/** K. With no approach at all, a unit would need an endless area. */
const LEAST_APPROACH = 0.5;
const HALVINGS = 24;
/** Of a duty: less is no load. */
const TRACE = 1e-4;

/** To four digits, or to `digits`. */
export function roundedDown(value: number, digits = 4): number {
  if (!(value > 0)) return 0;
  const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return Number((Math.floor(value / unit) * unit).toPrecision(digits));
}

/** How much one exchanger of a design can carry while the others keep their loads. */
export class LoadLimits {
  /** Has the circuits at the design's temperatures. */
  readonly plant: Plant;
  readonly candidate: Candidate;
  private readonly walk: StreamWalk;
  private readonly services: Service[] = [];
  private readonly exchange = new Exchange();

  constructor(
    plant: Plant,
    private readonly design: Design,
  ) {
    this.candidate = candidateOf(plant, design);
    const flowsheet = new Flowsheet(plant, this.candidate.topology);
    this.plant = flowsheet.plant;
    this.walk = new StreamWalk(flowsheet, this.candidate).followAll(this.candidate.loads);
  }

  setLoad(exchanger: number, period: number, load: number): void {
    const { loads } = this.candidate;
    loads[exchanger * this.plant.periodCount + period] = load;
    for (const stream of this.streamsOf(exchanger)) this.walk.follow(stream, loads, period, period + 1);
  }

  /** The m² that it needs at the load that was last set; 0 if none will do. */
  areaOf(exchanger: number, period: number): number {
    const exchange = this.sized(exchanger, period);
    return exchange.load > 0 && exchange.isPossible ? exchange.area : 0;
  }

  /**
   * Sets and returns the largest load, up to `most`, that its streams have left, and with which it and the exchangers on
   * those streams keep their approach. Those that miss it anyway do not count.
   */
  raise(exchanger: number, period: number, most = Infinity): number {
    const { plant, walk } = this;
    const { hot, cold } = this.candidate.topology.exchangers[exchanger];
    const streams = this.streamsOf(exchanger);
    this.setLoad(exchanger, period, 0);
    const others = streams.flatMap((stream) => walk.flowsheet.exchangersOn(stream));
    const watched = [exchanger, ...others.filter((other) => other !== exchanger && this.holds(other, period))];
    const fits = (load: number): boolean => {
      this.setLoad(exchanger, period, load);
      return watched.every((each) => this.holds(each, period, each === exchanger ? LEAST_APPROACH : 0));
    };
    const whole = plant.maxLoad(hot, cold, period);
    const rests = streams
      .map((stream) => stream * plant.periodCount + period)
      .map((at) => plant.duty[at] - walk.carried[at]);
    let load = Math.min(most, whole, ...rests);
    if (load > 0 && !fits(load)) {
      let low = 0;
      for (let step = 1; step <= HALVINGS; step++) if (fits(low + load / 2 ** step)) low += load / 2 ** step;
      load = roundedDown(low);
    }
    if (load < Math.max(plant.limits.minLoad, TRACE * whole)) load = 0;
    this.setLoad(exchanger, period, load);
    return load;
  }

  /** Whether its exchangers leave some of a stream's duty, in any period. */
  hasRest(stream: number): boolean {
    const { periodCount, duty } = this.plant;
    const cells = [...Array(periodCount).keys()].map((period) => stream * periodCount + period);
    return cells.some((at) => this.walk.carried[at] < duty[at] * (1 - TRACE));
  }

  private streamsOf(exchanger: number): number[] {
    const { hot, cold } = this.candidate.topology.exchangers[exchanger];
    return [hot, cold].filter((side) => this.plant.isProcess(side));
  }

  private sized(exchanger: number, period: number): Exchange {
    const { plant, exchange } = this;
    const { existing, hot, cold } = this.candidate.topology.exchangers[exchanger];
    const { shells, enhanced, type } = this.design.exchangers[exchanger];
    const typeIndex = plant.exchangers[existing]?.type ?? plant.types.indexOf(type);
    const service = (this.services[exchanger] ??= plant.services.ofExchanger(
      existing,
      hot,
      cold,
      shells,
      enhanced,
      typeIndex,
    ));
    const at = exchanger * plant.periodCount + period;
    const { runs } = this.walk;
    exchange.select(service, period).load = this.candidate.loads[at];
    [exchange.hotFrom, exchange.hotTo] = plant.isProcess(hot) ? [runs.hotFrom[at], runs.hotTo[at]] : [0, 1];
    [exchange.coldFrom, exchange.coldTo] = plant.isProcess(cold) ? [runs.coldFrom[at], runs.coldTo[at]] : [0, 1];
    exchange.size();
    return exchange;
  }

  private holds(exchanger: number, period: number, leastApproach = 0): boolean {
    const { load, approach, service, hot, cold, hotTo, coldTo } = this.sized(exchanger, period);
    const slack = TOLERANCE.temperature / 2;
    const isWithin = (curve: Exchange["hot"], to: number): boolean =>
      curve.isUtility ||
      to <= curve.duty * (1 + TOLERANCE.duty / 2) ||
      (to <= curve.lastHeat && curve.sign * (curve.temperatureAt(to) - curve.extreme) <= slack);
    const needed = Math.max(service.minApproach[period] - slack, leastApproach);
    return load === 0 || (approach > 0 && approach >= needed && isWithin(hot, hotTo) && isWithin(cold, coldTo));
  }
}
