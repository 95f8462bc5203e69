import type { Outcome } from "../outcome.js";
import { isInUse, loopFlow } from "../view/circuit-text.js";
import type { PlantView, Specifications } from "../view/model.js";
import type { Table } from "./table.js";

/** The heat pumps, loops and tanks of every design. A table that would have no row is left out. */
export function circuitTables(
  { periods }: PlantView,
  specifications: Specifications,
  { standing, choices, reference }: Outcome,
): Table[] {
  const networks = [standing, ...choices];
  const investment = `Investment (${reference.currency})`;
  const heat = ["Period", "Heat taken (kW)", "Heat given (kW)"];
  const pumps = networks.flatMap(({ title, design }) =>
    (design.details.heatPumps ?? [])
      .filter(isInUse)
      .flatMap((pump) =>
        pump.periods.map((it, at) => [
          ...[title, pump.name, pump.status, pump.capacity, pump.installedCapacity, pump.investment],
          ...[periods[at].name, it.heatTaken, it.heatGiven, it.power, it.cop, it.evaporating, it.condensing],
        ]),
      ),
  );
  const loopsInUse = networks.flatMap(({ title, design }) =>
    (design.details.loops ?? []).filter(isInUse).map((loop) => ({ title, loop })),
  );
  const loops = loopsInUse.flatMap(({ title, loop }) => {
    const { heatCapacity } = specifications.loops.find(({ name }) => name === loop.name) ?? {};
    return loop.periods.map(({ heatTaken, heatGiven }, at) => [
      ...[
        title,
        loop.name,
        loop.status,
        loop.hot,
        loop.cold,
        loop.tankType,
        loop.volume,
        loop.installedVolume,
        loop.stored,
        loop.investment,
      ],
      ...[
        periods[at].name,
        heatTaken,
        heatGiven,
        ...[heatTaken, heatGiven].map((load) => loopFlow(loop, heatCapacity, load)),
      ],
    ]);
  });
  const levels = loopsInUse.flatMap(({ title, loop }) =>
    (loop.stored > 0 ? loop.cycles : []).flatMap(({ schedule, times, levels }) =>
      times.map((time, at) => [title, loop.name, schedule, time, levels[at]]),
    ),
  );
  return [
    {
      name: "Heat pumps",
      header: [
        "Design",
        "Heat pump",
        "Status",
        "Capacity (kW)",
        "Installed (kW)",
        investment,
        ...heat,
        "Power (kW)",
        "COP",
        "Evaporating (°C)",
        "Condensing (°C)",
      ],
      rows: pumps,
    },
    {
      name: "Loops",
      header: [
        ...[
          "Design",
          "Loop",
          "Status",
          "Hot (°C)",
          "Cold (°C)",
          "Tank",
          "Volume (m³)",
          "Installed (m³)",
          "Stored (kWh)",
          investment,
        ],
        ...[...heat, "Flow being heated (m³/h)", "Flow being cooled (m³/h)"],
      ],
      rows: loops,
    },
    { name: "Tank levels", header: ["Design", "Loop", "Schedule", "Time (h)", "Stored (kWh)"], rows: levels },
  ].filter(({ rows }) => rows.length > 0);
}
