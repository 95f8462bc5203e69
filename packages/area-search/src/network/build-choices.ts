import { NO_TYPE, OPEN, UNSTATED, type Plant, type StartUnit, type UnitBuild } from "#core";

/** Whether a design for this plant may choose shells or inserts. */
export function hasShellsOrInserts(plant: Plant): boolean {
  return plant.buysShells || plant.exchangers.some(({ enhancement }) => enhancement);
}

/** Whether anything in `BuildChoices` can count in this plant. */
export function hasBuildChoices(plant: Plant): boolean {
  const { types, hydraulics, start } = plant;
  return hasShellsOrInserts(plant) || types.list.length > 0 || hydraulics !== undefined || Boolean(start?.kept.length);
}

/**
 * What the search wants one exchanger to be built as. Each choice counts only where the exchanger and its match allow
 * it, so a move may put the exchanger anywhere without mending them.
 */
export class BuildChoices {
  /** 1-2 shells in series, for a new exchanger. */
  shells = 1;
  /** 1 for inserts in an existing one. */
  enhanced = 0;
  type = NO_TYPE;
  /** The `MIXER` bits of the bypasses that spare its streams its pressure drop while it is idle. */
  bypasses = 0;
  /** The exchanger of the start that this slot must hold. No move changes it. */
  kept: StartUnit | undefined = undefined;
  private readonly saved = { shells: 1, enhanced: 0, type: NO_TYPE, bypasses: 0 };

  constructor(private readonly plant: Plant) {}

  clear(): void {
    this.shells = 1;
    this.enhanced = this.bypasses = 0;
    this.type = NO_TYPE;
  }

  /** Leaves the mixers, and whether to keep spare area, to the sizer. */
  applyTo(build: UnitBuild): void {
    const { plant, kept } = this;
    const { existing, hot, cold } = build;
    build.type = existing < 0 && plant.types.list.length > 0 ? this.typeOn(hot, cold) : NO_TYPE;
    build.shells = plant.choosesShells(existing, hot, cold, build.type) ? this.shells : 1;
    build.enhanced = this.enhanced === 1 && takesInserts(plant, existing) ? 1 : 0;
    build.area = OPEN;
    build.quote = UNSTATED;
    if (kept !== undefined) build.keepAs(kept);
  }

  /** With no utility side a new exchanger must have a type, so one that does not serve gives way to one that does. */
  private typeOn(hot: number, cold: number): number {
    const { plant, kept, type } = this;
    const needsType = !plant.hasUtility(hot, cold);
    if (kept !== undefined && (kept.type >= 0 || !needsType)) return kept.type;
    const serving = plant.types.serving(hot, cold);
    if (needsType) return serving.length === 0 ? NO_TYPE : serving.includes(type) ? type : serving[0];
    // A heater or cooler is built to just the area that it needs, so not of a type that is sold in sizes.
    return serving.includes(type) && plant.types.of(type).sizes === undefined ? type : NO_TYPE;
  }

  save(): void {
    const { saved } = this;
    saved.shells = this.shells;
    saved.enhanced = this.enhanced;
    saved.type = this.type;
    saved.bypasses = this.bypasses;
  }

  restore(): void {
    const { saved } = this;
    this.shells = saved.shells;
    this.enhanced = saved.enhanced;
    this.type = saved.type;
    this.bypasses = saved.bypasses;
  }
}

export function takesInserts({ exchangers }: Plant, existing: number): boolean {
  return existing >= 0 && exchangers[existing].enhancement !== undefined && !exchangers[existing].locked;
}
