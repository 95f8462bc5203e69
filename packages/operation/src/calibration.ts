import {
  baselineOf,
  evaluateDesign,
  Exchange,
  floodingRun,
  Flowsheet,
  inPeriod,
  MIXER,
  Plant,
  Prices,
  shutRun,
  sizeAtRun,
  StreamWalk,
  TOLERANCE,
  type Candidate,
  type Case,
  type MixerKind,
  type UnitDetails,
} from "#core";
import { PHASE_CHANGE_SPAN } from "./points/moved-sides.js";

/** One existing unit. Each U is in kW/(m² K), by period. */
export interface CalibratedUnit {
  name: string;
  /** From the film coefficients and the stated fouling. */
  clean: number[];
  /** What its load needs of its installed area; null where it has no load, or one that no U explains. */
  implied: (number | null)[];
  /** Its new `overallCoefficient`; absent if it stays as it was. */
  coefficients?: number[];
  /** Why that is not simply the implied U. */
  remark?: string;
}

export interface Calibration {
  case: Case;
  units: CalibratedUnit[];
  warnings: string[];
}

type Installed = NonNullable<Case["existing"]>;
type Exchanger = NonNullable<Installed["exchangers"]>[number];
/** What may have held a unit's load below what its area gives. */
type Control = "none" | "mixer" | "utility" | "circuit";
type Verdict = Pick<CalibratedUnit, "coefficients" | "remark">;

/** The bounds of a coefficient in a case. */
const [LEAST, MOST] = [1e-9, 1e9];

function withUnits(plantCase: Case, change: <Unit extends { overallCoefficient?: unknown }>(unit: Unit) => Unit): Case {
  const { existing } = plantCase;
  if (!existing) return plantCase;
  const { exchangers, balanceUnits } = existing;
  return {
    ...plantCase,
    existing: {
      ...existing,
      ...(exchangers && { exchangers: exchangers.map(change) }),
      ...(balanceUnits && { balanceUnits: balanceUnits.map(change) }),
    },
  };
}

/** Where a unit has no load, its streams' mean film coefficients stand in. */
function coefficientsOf(plant: Plant, { hot, cold, periods }: UnitDetails): number[] {
  const resistance = (side: string, period: number): number =>
    plant.resistance[plant.indexOf(side) * plant.periodCount + period];
  return periods.map(
    ({ coefficient }, period) => coefficient ?? 1 / (resistance(hot, period) + resistance(cold, period)),
  );
}

/** By period, the U · area that a unit's load needs with its mixers shut. */
function conductancesOf({ periods }: UnitDetails): number[] {
  return periods.map(({ coefficient = NaN, requiredArea }) => coefficient * requiredArea);
}

/** The same with the `bypassed` share going round it. Where the flow inside condenses in full, it may have area to spare. */
function behindBypass(plant: Plant, standing: Candidate, index: number): { conductances: number[]; floods: boolean } {
  const { hot, cold, mixers } = plant.exchangers[index];
  const { bypassed = 0 } = plant.case.existing!.exchangers![index];
  const mixer = mixers & MIXER.hotBypass && plant.isProcess(hot) ? MIXER.hotBypass : MIXER.coldBypass;
  const { runs } = new StreamWalk(new Flowsheet(plant, standing.topology), standing).followAll(standing.loads);
  const service = plant.services.ofExchanger(index, hot, cold);
  let floods = false;
  const conductances = plant.case.periods.map((_, period) => {
    const at = index * plant.periodCount + period;
    const share = inPeriod(bypassed, period);
    if (standing.loads[at] === 0 || share === 1) return NaN;
    const exchange = Object.assign(new Exchange().select(service, period), {
      load: standing.loads[at],
      hotFrom: runs.hotFrom[at],
      hotTo: plant.isProcess(hot) ? runs.hotTo[at] : 1,
      coldFrom: runs.coldFrom[at],
      coldTo: plant.isProcess(cold) ? runs.coldTo[at] : 1,
    });
    const [run, flooding] = [shutRun(mixer, exchange) / (1 - share), floodingRun(mixer, exchange)];
    floods ||= run >= flooding * (1 - TOLERANCE.area);
    sizeAtRun(mixer, exchange, Math.min(run, flooding));
    return exchange.isPossible ? exchange.conductance : NaN;
  });
  return { conductances, floods };
}

/**
 * Whether a mixer can have held a unit's load down. On a side that only boils or condenses, an admixer changes no
 * temperature, and a bypass works only by flooding, which a boiling side does not.
 */
function canTurnDown(plant: Plant, mixer: MixerKind, { cold, periods }: UnitDetails): boolean {
  if (mixer === "hot-bypass") return true;
  return periods.some(({ load, hotInlet, hotOutlet, coldInlet, coldOutlet }, period) => {
    const change = mixer === "hot-admixer" ? hotInlet - hotOutlet : coldOutlet - coldInlet;
    const { floodingHeat } = plant.curves[plant.indexOf(cold, "cold") * plant.periodCount + period];
    return load > 0 && (change > PHASE_CHANGE_SPAN + 1e-9 || (mixer === "cold-bypass" && floodingHeat === Infinity));
  });
}

/** `assumed` is the U that the case gives the unit so far. */
function verdictOn(implied: (number | null)[], assumed: number[], control: Control): Verdict {
  const known = implied.filter((value) => value !== null);
  if (known.length === 0) return { remark: "no load to go by" };
  // An idle period gets the lowest U, so that it promises nothing that the unit has not shown.
  if (control === "none") return { coefficients: implied.map((value) => value ?? Math.min(...known)) };
  const coefficients = assumed.map((value) => Math.max(value, ...known));
  if (control === "mixer") return { coefficients, remark: "its bypass or recycle may have been open" };
  const isTooSmall = implied.some((value, period) => (value ?? 0) > assumed[period] * (1 + TOLERANCE.area));
  return isTooSmall
    ? { coefficients, remark: "too small on paper" }
    : { remark: `its ${control === "utility" ? "utility" : "pump or loop"} is throttled` };
}

/** Gives each existing unit the U that its stated loads imply, so that a search finds no saving in a fouled one. */
export function calibrateCase(plantCase: Case): Calibration {
  const plant = new Plant(plantCase);
  const { design: standing, candidate, converged } = baselineOf(plant, new Prices(plant));
  const cleanPlant = new Plant(withUnits(plantCase, (unit) => ({ ...unit, overallCoefficient: undefined })));
  const cleanDetails = evaluateDesign(cleanPlant, new Prices(cleanPlant), standing).details;
  const found = new Map<object, number[]>();
  const warnings: string[] = [];

  function calibrated(
    unit: Pick<Exchanger, "overallCoefficient" | "bypassed">,
    details: UnitDetails,
    control: Control | "rated",
    conductances = conductancesOf(details),
  ): CalibratedUnit {
    const { name, periods, installedArea = 0 } = details;
    const clean = coefficientsOf(
      cleanPlant,
      [...cleanDetails.exchangers, ...cleanDetails.balanceUnits].find((other) => other.name === name)!,
    );
    if (control === "rated") return { name, clean, implied: periods.map(() => null), remark: "no stated loads" };
    const implied = conductances.map((each) => each / installedArea).map((u) => (u >= LEAST && u <= MOST ? u : null));
    const unexplained = plantCase.periods.filter((_, period) => periods[period].load > 0 && implied[period] === null);
    if (unexplained.length > 0) {
      const cause = installedArea === 0 ? "it has no area" : "it cannot reach those temperatures with any area";
      const when = unexplained.map((period) => `"${period.name}"`).join(", ");
      warnings.push(
        `No U explains the load of ${name} in ${when}: ${cause}. Check the loads and temperatures${unit.bypassed === undefined ? "" : ", and the share that is bypassed"}.`,
      );
    }
    const stated = unit.overallCoefficient;
    const assumed = stated === undefined ? clean : clean.map((_, period) => inPeriod(stated, period));
    const verdict = verdictOn(implied, assumed, control);
    if (verdict.coefficients) found.set(unit, verdict.coefficients);
    return { name, clean, implied, ...verdict };
  }

  const { exchangers = [], balanceUnits = [] } = plantCase.existing ?? {};
  const units = [
    ...exchangers.map((unit, index) => {
      const isThrottled = !plant.joinsProcessStreams(...plant.sidesOf(unit));
      const details = standing.details.exchangers[index];
      const measured = unit.bypassed === undefined ? undefined : behindBypass(plant, candidate, index);
      const isKnown = (mixer: MixerKind): boolean => mixer.endsWith("bypass") && measured?.floods === false;
      const hasMixer = unit.mixers?.some((mixer) => !isKnown(mixer) && canTurnDown(plant, mixer, details));
      const control = plant.hasUtility(...plant.sidesOf(unit))
        ? "utility"
        : isThrottled
          ? "circuit"
          : hasMixer
            ? "mixer"
            : "none";
      return calibrated(unit, details, unit.loads ? control : "rated", measured?.conductances);
    }),
    ...balanceUnits.flatMap((unit) => {
      const details = standing.details.balanceUnits.find(({ stream }) => stream === unit.stream);
      return details ? [calibrated(unit, details, "utility")] : [];
    }),
  ];
  const rated = exchangers.filter(({ loads }) => !loads).map(({ name }) => name);
  if (rated.length > 0) warnings.push(`No "loads" are stated for ${rated.join(", ")}, so the U stays as it was there.`);
  if (!converged)
    warnings.push("Rating those units from their areas did not converge, so each implied U is an estimate.");
  if (units.length === 0) warnings.push("The case has no existing units, so there is nothing to calibrate.");

  const calibratedCase = withUnits(plantCase, (unit) => {
    // Nine digits read well, and are far inside the model's tolerance on areas.
    const values = found.get(unit)?.map((value) => Number(value.toPrecision(9)));
    return values ? { ...unit, overallCoefficient: new Set(values).size === 1 ? values[0] : values } : unit;
  });
  return { case: calibratedCase, units, warnings };
}
