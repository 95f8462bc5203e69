import { InputError, type Case, type CaseInput, type Design, type Plant, type UnitDetails, type WiredRun } from "#core";
import type { Side } from "#diagram";
import type { Mode } from "../../shared/network-edits.js";
import type { DesignDraft } from "../../shared/work.js";
import { startOfDesign, type Evaluated, type NetworkParts } from "./evaluation.js";
import { estimatedNames } from "./stated-sizes.js";
import { LoadLimits } from "./load-limits.js";

type Installed = NonNullable<NonNullable<CaseInput["existing"]>["exchangers"]>[number];

/** An exchanger of a design or of the case. */
export type Unit = DesignDraft["exchangers"][number] & Pick<Installed, "hotOutlet" | "coldOutlet">;

/** What a design and the case's `existing` have in common. */
export interface Network extends Pick<Design, "heatPumps" | "loops"> {
  exchangers: Unit[];
  balanceUnits?: { stream: string; utility?: string; area?: number }[];
}

export function refuse(message: string): never {
  throw new InputError("", message);
}

/** One edit's copy of the work, which it changes in place. */
export class Editor {
  readonly parts: NetworkParts;
  readonly network: Network;
  readonly run: WiredRun;
  readonly isExisting: boolean;
  /** In the plant as it stands: the units whose size is henkit's estimate, and so follows their loads. */
  readonly estimated: Set<string>;
  /** Completes "Undo …". */
  label = "";
  /** What the user should know of the outcome. */
  note?: string;
  /** The name of what the edit has made or renamed. */
  subject?: string;

  /** `before` is the evaluation of the network that is edited. */
  constructor(
    parts: NetworkParts,
    mode: Mode,
    readonly before: Evaluated,
  ) {
    this.run = before.run;
    this.isExisting = mode === "existing";
    this.parts = structuredClone(parts);
    this.estimated = new Set(this.isExisting ? estimatedNames(parts, this.case) : []);
    if (this.isExisting) {
      const existing = (this.parts.case.existing ??= {});
      existing.exchangers ??= [];
      this.network = existing as Network;
      return;
    }
    this.network = this.parts.design ??= structuredClone(startOfDesign(this.run));
    // The shares that rating has chosen are those that the user sees, and so those that an edit starts from.
    for (const [index, unit] of this.network.exchangers.entries())
      for (const key of ["hotFractions", "coldFractions"] as const)
        if (before.design.exchangers[index][key]) unit[key] = [...before.design.exchangers[index][key]];
  }

  get plant(): Plant {
    return this.run.plant;
  }

  get case(): Case {
    return this.plant.case;
  }

  get periods(): number[] {
    return [...this.case.periods.keys()];
  }

  checkPeriod(period: number): void {
    if (period >= this.plant.periodCount) refuse(`The case has no period ${period + 1}.`);
  }

  unit(name: string): Unit {
    return this.network.exchangers.find((unit) => unit.name === name) ?? refuse(`There is no exchanger ${name}.`);
  }

  /** Before this edit. */
  detailsOf({ name }: { name: string }): UnitDetails | undefined {
    return this.before.design.details.exchangers.find((unit) => unit.name === name);
  }

  installedOf({ name }: { name: string }): Plant["exchangers"][number] | undefined {
    return this.plant.exchangers.find((unit) => unit.name === name);
  }

  /** As stated, or else as they were rated before this edit. */
  loadsOf(unit: Unit): number[] {
    return unit.loads ?? this.periods.map((period) => this.detailsOf(unit)?.periods[period].load ?? 0);
  }

  /** With undefined, they follow from its area. */
  setLoads(unit: Unit, loads: number[] | undefined): void {
    for (const key of ["loads", "hotOutlet", "coldOutlet"] as const) delete unit[key];
    if (loads) unit.loads = loads;
  }

  isProcess(name: string): boolean {
    return this.plant.isProcess(this.plant.indexOf(name));
  }

  isCircuit(name: string): boolean {
    return this.plant.isCircuit(this.plant.indexOf(name));
  }

  /** Refuses a side that an exchanger of this network cannot have. */
  checkSide(name: string, side: Side): void {
    const { heatPumps = [], loops = [] } = this.network;
    const isKnown = this.isCircuit(name)
      ? [...heatPumps, ...loops].some((circuit) => circuit.name === name)
      : this.plant.isHot[this.plant.indexOf(name)] === (side === "hot");
    if (!isKnown) refuse(`${name} is not a ${side} stream of this network.`);
  }

  markEstimated(name: string, isEstimated: boolean): void {
    if (isEstimated && this.isExisting) this.estimated.add(name);
    else this.estimated.delete(name);
  }

  isNameTaken(name: string): boolean {
    const { design, case: draft } = this.parts;
    const units = [...(design?.exchangers ?? []), ...(draft.existing?.exchangers ?? [])];
    const ofHeaters = this.case.streams.flatMap((stream) => [`${stream.name} heater`, `${stream.name} cooler`]);
    return [...units.map((unit) => unit.name), ...this.plant.names, ...ofHeaters].includes(name);
  }

  /** The network as it is now, with loads for all its exchangers. */
  get design(): Design {
    const { exchangers, heatPumps, loops } = this.network;
    return {
      formatVersion: 1,
      heatPumps,
      loops,
      exchangers: exchangers.map((unit) => ({ ...unit, loads: this.loadsOf(unit), mixers: unit.mixers ?? [] })),
    };
  }

  /** A heater or cooler whose load is not stated is throttled to suit, so what it carries now is to be had. */
  limits(): LoadLimits {
    const { plant, design, network } = this;
    for (const [index, unit] of design.exchangers.entries())
      if (!network.exchangers[index].loads && plant.hasUtility(...plant.sidesOf(unit)))
        unit.loads = unit.loads.map(() => 0);
    return new LoadLimits(plant, design);
  }
}
