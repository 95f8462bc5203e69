import { MIXER, TOLERANCE, type LoadProblem } from "#core";
import { LeastBalanceLoads, lowestEnd } from "./balance-loads.js";
import { atLeast, type LeastSquares } from "./levenberg-marquardt.js";
import { COLD_INLET, COLD_OUTLET, HOT_INLET, HOT_OUTLET, PeriodTemperatures } from "./temperatures.js";
import { CAPACITY, greatestArea, MARGIN, UnitConditions } from "./unit-conditions.js";

/** The rows of each exchanger. One energy balance for each process stream follows them. */
const HOT_END = 0;
const COLD_END = 1;
const HOT_EXTREME = 2;
const COLD_EXTREME = 3;
const MIXER_RANGE = 4;
const ROWS = 5;

/** What bounds an exchanger's load: its two ends; or its capacity, in the row of the hot end; or it must equal that. */
const BY_ENDS = 0;
const BY_CAPACITY = 1;
const AT_CAPACITY = 2;
/** The share by which a load may miss a capacity. */
const CAPACITY_SLACK = 3e-9;
/** In place of a least rest: the exchangers must carry the stream's whole duty. */
const CLOSED = -1;

/**
 * Equation 4.7 of the thesis for one period, over the loads of the exchangers that are not idle. Temperature residuals
 * are weighted by the smaller heat capacity flow of their match, so all residuals are in kW.
 */
export class PeriodResiduals implements LeastSquares {
  variableCount = 0;
  rowCount = 0;
  lower: Float64Array = new Float64Array(0);
  upper: Float64Array = new Float64Array(0);
  private weights: Float64Array = new Float64Array(0);
  /** By exchanger: what bounds its load, the K that its ends aim for, and the K that will do. */
  private bounds: Float64Array = new Float64Array(0);
  private aimedEnds: Float64Array = new Float64Array(0);
  private lowestEnds: Float64Array = new Float64Array(0);
  /** By exchanger: the mixer that has to work, or 0. */
  private mixers: Float64Array = new Float64Array(0);
  /** By process stream: the least duty, in kW, that must be left for its balance unit. */
  private leastRests: Float64Array = new Float64Array(0);
  private readonly temperatures = new PeriodTemperatures();
  private readonly conditions = new UnitConditions(this.temperatures);
  private balanceLoads: LeastBalanceLoads | undefined;
  private problem!: LoadProblem;
  private period = 0;
  private point!: Float64Array;

  /** Sets up the conditions around `point`. `mayBalance` says by stream whether a balance unit is allowed. */
  select(
    problem: LoadProblem,
    period: number,
    point: Float64Array,
    mayBalance: readonly boolean[],
    withMixers: boolean,
  ): void {
    const { plant, topology } = problem;
    const { periodCount, flow } = plant;
    const count = topology.exchangers.length;
    this.problem = problem;
    this.period = period;
    this.variableCount = count;
    this.rowCount = ROWS * count + plant.streamCount;
    if (this.balanceLoads?.plant.case !== plant.case) this.balanceLoads = new LeastBalanceLoads(plant);
    this.bounds = atLeast(this.bounds, count);
    this.aimedEnds = atLeast(this.aimedEnds, count);
    this.lowestEnds = atLeast(this.lowestEnds, count);
    this.lower = atLeast(this.lower, count);
    this.upper = atLeast(this.upper, count);
    this.weights = atLeast(this.weights, count);
    this.mixers = atLeast(this.mixers, count);
    this.leastRests = atLeast(this.leastRests, plant.streamCount);
    this.temperatures.select(problem, period);
    this.conditions.select(problem, period);
    this.temperatures.update(point);

    for (let exchanger = 0; exchanger < count; exchanger++) {
      const { existing, hot, cold } = topology.exchangers[exchanger];
      const isIdle = point[exchanger] === 0;
      this.lower[exchanger] = isIdle ? 0 : problem.lower[exchanger * periodCount + period];
      this.upper[exchanger] = isIdle ? 0 : problem.upper[exchanger * periodCount + period];
      this.weights[exchanger] = Math.min(flow[hot * periodCount + period], flow[cold * periodCount + period]);
      // Where neither side is a process stream, no load moves a temperature, and any weight will do.
      if (this.weights[exchanger] === Infinity) this.weights[exchanger] = 1;
      const isProcess = plant.joinsProcessStreams(hot, cold);
      const service = problem.serviceOf(exchanger);
      const isRated =
        isProcess && existing >= 0 && plant.exchangers[existing].locked && !plant.exchangers[existing].mixers;
      const isPlain = service.isPlain && greatestArea(problem, exchanger) === Infinity;
      this.bounds[exchanger] = isRated ? AT_CAPACITY : isPlain ? BY_ENDS : BY_CAPACITY;
      this.aimedEnds[exchanger] = Math.max(service.minApproach[period], MARGIN);
      this.lowestEnds[exchanger] = lowestEnd(service, period);
      this.mixers[exchanger] = withMixers && isProcess && !isIdle ? this.nearestMixer(exchanger, point[exchanger]) : 0;
    }
    for (let stream = 0; stream < plant.streamCount; stream++)
      this.leastRests[stream] = this.leastRest(stream, mayBalance[stream]);
  }

  evaluate(point: Float64Array, residuals: Float64Array): boolean {
    const { problem, period, temperatures, variableCount } = this;
    const { periodCount, duty, leastDuty, mostDuty, streamCount } = problem.plant;
    this.point = point;
    temperatures.update(point);
    const { values, rests } = temperatures;
    let holds = true;

    for (let exchanger = 0, row = 0; exchanger < variableCount; exchanger++, row += ROWS) {
      for (let kind = 0; kind < ROWS; kind++) residuals[row + kind] = 0;
      if (point[exchanger] === 0) continue;
      const weight = this.weights[exchanger];
      if (this.bounds[exchanger] === BY_ENDS) {
        const aimed = this.aimedEnds[exchanger];
        const hotEnd = values[4 * exchanger + HOT_INLET] - values[4 * exchanger + COLD_OUTLET];
        const coldEnd = values[4 * exchanger + HOT_OUTLET] - values[4 * exchanger + COLD_INLET];
        if (hotEnd < aimed) residuals[row + HOT_END] = weight * (hotEnd - aimed);
        if (coldEnd < aimed) residuals[row + COLD_END] = weight * (coldEnd - aimed);
        if (hotEnd < this.lowestEnds[exchanger] || coldEnd < this.lowestEnds[exchanger]) holds = false;
      } else {
        const spare = this.conditions.slack(exchanger, CAPACITY, point[exchanger]);
        const miss = this.bounds[exchanger] === AT_CAPACITY ? spare || Number.MIN_VALUE : Math.min(0, spare);
        residuals[row + HOT_END] = miss;
        if (Math.abs(miss) > CAPACITY_SLACK * point[exchanger]) holds = false;
      }
      const hotSpare = this.spareToExtreme(exchanger, true);
      const coldSpare = this.spareToExtreme(exchanger, false);
      const mixerSpare = this.mixerSlack(exchanger);
      if (hotSpare < 0) residuals[row + HOT_EXTREME] = weight * hotSpare;
      if (coldSpare < 0) residuals[row + COLD_EXTREME] = weight * coldSpare;
      if (mixerSpare < MARGIN) residuals[row + MIXER_RANGE] = weight * (mixerSpare - MARGIN);
      if (mixerSpare < 0) holds = false;
      if (hotSpare < -TOLERANCE.temperature / 2 || coldSpare < -TOLERANCE.temperature / 2) holds = false;
    }

    for (let stream = 0; stream < streamCount; stream++) {
      const least = this.leastRests[stream];
      const at = stream * periodCount + period;
      const rest = rests[stream];
      const tolerance = mostDuty[at] - leastDuty[at];
      let miss = Math.min(0, least > 0 ? rest - least : rest + tolerance);
      // Never exactly 0 for a closed stream, so that its row stays in the Jacobian while others are mended.
      if (least === CLOSED && (rest > 0 || tolerance === 0)) miss = rest || Number.MIN_VALUE;
      residuals[ROWS * variableCount + stream] = miss;
      if (Math.abs(miss) > 1e-3 * TOLERANCE.duty * duty[at] + 1e-300) holds = false;
    }
    return holds;
  }

  addGradient(row: number, out: Float64Array, offset: number): void {
    const { temperatures } = this;
    const exchanger = Math.floor(row / ROWS);
    if (exchanger >= this.variableCount) {
      for (const member of this.problem.members[row - ROWS * this.variableCount]) out[offset + member] -= 1;
      return;
    }
    const kind = row % ROWS;
    const weight = this.weights[exchanger];
    if (kind === HOT_END && this.bounds[exchanger] !== BY_ENDS) {
      this.conditions.slack(exchanger, CAPACITY, this.point[exchanger]);
      return this.conditions.addGradient(1, out, offset);
    }
    if (kind === HOT_END) temperatures.addGradient(exchanger, HOT_INLET, weight, out, offset);
    if (kind === COLD_END) temperatures.addGradient(exchanger, COLD_INLET, -weight, out, offset);
    if (kind === HOT_END || kind === COLD_EXTREME)
      temperatures.addGradient(exchanger, COLD_OUTLET, -weight, out, offset);
    if (kind === COLD_END || kind === HOT_EXTREME) temperatures.addGradient(exchanger, HOT_OUTLET, weight, out, offset);
    if (kind !== MIXER_RANGE) return;
    this.mixerSlack(exchanger);
    this.conditions.addGradient(weight, out, offset);
  }

  /**
   * Where the conditions contradict each other: switches off the exchangers that miss their approach even at their
   * least load, or else the one that misses a condition by most. Says whether there was any.
   */
  idleHopeless(point: Float64Array): boolean {
    this.point = point;
    this.temperatures.update(point);
    let hasIdled = false;
    let worst = -1;
    let worstSlack = 0;
    for (let exchanger = 0; exchanger < this.variableCount; exchanger++) {
      if (point[exchanger] === 0 || this.bounds[exchanger] === AT_CAPACITY) continue;
      const endSlack = this.endSlack(exchanger);
      const slack = Math.min(endSlack, this.mixerSlack(exchanger));
      if (slack < worstSlack) [worst, worstSlack] = [exchanger, slack];
      if (endSlack >= 0 || point[exchanger] > this.lower[exchanger]) continue;
      point[exchanger] = 0;
      hasIdled = true;
    }
    if (!hasIdled && worst >= 0) point[worst] = 0;
    return worst >= 0;
  }

  /** K to spare at the closer end, or the like from the capacity. */
  private endSlack(exchanger: number): number {
    const load = this.point[exchanger];
    if (this.bounds[exchanger] !== BY_ENDS)
      return (this.conditions.slack(exchanger, CAPACITY, load) + CAPACITY_SLACK * load) / this.weights[exchanger];
    const { values } = this.temperatures;
    const at = 4 * exchanger;
    const hotEnd = values[at + HOT_INLET] - values[at + COLD_OUTLET];
    return Math.min(hotEnd, values[at + HOT_OUTLET] - values[at + COLD_INLET]) - this.lowestEnds[exchanger];
  }

  private mixerSlack(exchanger: number): number {
    const mixer = this.mixers[exchanger];
    return mixer === 0 ? Infinity : this.conditions.slack(exchanger, mixer, this.point[exchanger]);
  }

  /** Of the mixers that the exchanger was scored with, the one nearest to working; 0 if it needs none in this period. */
  private nearestMixer(exchanger: number, load: number): number {
    const { problem, period } = this;
    const required = problem.requiredArea[exchanger * problem.plant.periodCount + period];
    if (required >= problem.areas[exchanger] * (1 - TOLERANCE.area)) return 0;
    let nearest = 0;
    let most = -Infinity;
    for (let mixer: number = MIXER.hotBypass; mixer <= MIXER.coldAdmixer; mixer <<= 1) {
      if (!(problem.mixers[exchanger] & mixer)) continue;
      const slack = this.conditions.slack(exchanger, mixer, load);
      if (slack > most) [nearest, most] = [mixer, slack];
    }
    return nearest;
  }

  /** K between a branch's outlet and its stream's extreme. Only a stated fraction can take it past the target. */
  private spareToExtreme(exchanger: number, isHot: boolean): number {
    if (this.temperatures.fraction(exchanger, isHot) === 0) return Infinity;
    const { plant, topology } = this.problem;
    const { hot, cold } = topology.exchangers[exchanger];
    const extreme = plant.extreme[(isHot ? hot : cold) * plant.periodCount + this.period];
    const { values } = this.temperatures;
    return isHot ? values[4 * exchanger + HOT_OUTLET] - extreme : extreme - values[4 * exchanger + COLD_OUTLET];
  }

  /** A balance unit is idle, or keeps the approach. Where that leaves a gap, the nearer side of it is taken. */
  private leastRest(stream: number, mayBalance: boolean): number {
    const { plant, topology } = this.problem;
    const at = stream * plant.periodCount + this.period;
    if (plant.soft[at] || plant.duty[at] === 0) return 0;
    if (!mayBalance) return CLOSED;
    const least = this.balanceLoads!.of(
      stream,
      (topology.balanceUtilities ?? plant.defaultUtility)[stream],
      this.period,
    );
    if (least === 0) return 0;
    return least > plant.leastDuty[at] || this.temperatures.rests[stream] < least / 2 ? CLOSED : least;
  }
}
