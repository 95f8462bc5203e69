import { saveCase } from "#dist/importers/index.js";
import { exampleCase, scratch } from "#test/files.js";
import { caseAround, csv, faultsOf, load, sheetsOf, xlsx } from "#test/tables.js";
import fc from "fast-check";
import { inPeriod, parseCase } from "henkit";
import { describe, expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";

const file = (content, name = "batch.csv") => ({ name, bytes: Buffer.from(content) });
const read = (content, cycle = 24, name) => load(file(content, name), { allowBareTable: true, cycle });
const faults = async (content, cycle) => (await faultsOf(file(content), { allowBareTable: true, cycle })).join("\n");
const table = (times, ...rows) =>
  csv([["Name", "Supply [°C]", "Target [°C]", "CP [kW/K]", ...times], ...rows.map((row) => [...row])], ";");
const twoStreams = (times, [a, b, c, d]) => table(times, ["H", 90, 40, 2, a, b], ["C", 20, 60, 3, c, d]);

/** Hours a cycle and the flows of all streams, by period. */
function slicesOf({ periods, streams, schedules: [{ cycles }] }) {
  return periods.map(({ hours }, period) => [
    Number((hours / cycles).toFixed(6)),
    ...streams.map(({ heatCapacityFlow }) => Number(inPeriod(heatCapacityFlow, period).toFixed(6))),
  ]);
}

const batchCase = (streams, cycle = { hours: 24, perYear: 250 }) => ({
  ...caseAround(streams),
  periods: undefined,
  cycle,
});
const hot = (more) => ({
  name: "H",
  kind: "hot",
  supply: 90,
  target: 40,
  heatCapacityFlow: 2,
  filmCoefficient: 1,
  ...more,
});
const jsonFaults = (data) => faultsOf(file(JSON.stringify(data), "case.json"));

describe("H from 6:30 to 18:30 and C from 12:00 to midnight", () => {
  const slices = [
    [5.5, 2, 0],
    [6.5, 2, 3],
    [5.5, 0, 3],
  ];
  test.each([
    [
      ["Start", "End"],
      ["6:30", "18:30", "12:00", "24:00"],
    ],
    [
      ["Start time", "Stop time"],
      ["06:30:00", "18:30:00", "12:00:00", "00:00:00"],
    ],
    [
      ["From", "To"],
      ["6:30 AM", "6:30 PM", "12 pm", "12:00\u202fa.m."],
    ],
    [
      ["Begin", "Finish"],
      ["6h30", "18.30 Uhr", "noon", "midnight"],
    ],
    [
      ["Start [hh:mm]", "End [hh:mm]"],
      ["06.30", "1830", "12", "24:00"],
    ],
    [
      ["t_start [h]", "t_end [h]"],
      ["6,5", "18,5", 12, 24],
    ],
    [
      ["Start (min)", "End (min)"],
      [390, 1110, 720, 1440],
    ],
    [
      ["Start [d]", "End [d]"],
      [0.270833, 0.770833, 0.5, 1],
    ],
    [
      ["Start", "End"],
      ["390 min", "18 h 30 min", "12 h", "1 d"],
    ],
    [
      ["Start", "Duration"],
      ["6:30", "12:00", "12:00", 12],
    ],
    [
      ["Start", "End"],
      ["2025-03-03 06:30", "2025-03-03T18:30:00", "2025-03-03 12:00", "2025-03-04 00:00"],
    ],
  ])("under %j as %j", async (headings, times) => {
    expect(slicesOf((await read(twoStreams(headings, times))).plantCase)).toEqual(slices);
  });

  test.each(["h:mm", "[h]:mm:ss", "h:mm AM/PM"])("in cells with the format %s", async (format) => {
    const row = (name, ...numbers) => [
      { value: name },
      ...numbers.map((value, at) => (at < 3 ? { value } : { value: value / 24, format })),
    ];
    const header = ["Name", "Supply [°C]", "Target [°C]", "CP [kW/K]", "Start", "End"].map((value) => ({ value }));
    const bytes = await writeXlsx([header, row("H", 90, 40, 2, 6.5, 18.5), row("C", 20, 60, 3, 12, 24)]).toBuffer();
    expect(slicesOf((await read(bytes, 24, "batch.xlsx")).plantCase)).toEqual(slices);
  });

  test("with the heat or the mass of a run in place of the flow", async () => {
    const header = "Name,Supply [°C],Target [°C],Duty [MWh],Mass [t/batch],cp [kJ/(kg K)],Start,End\n";
    const { plantCase } = await read(`${header}H,90,40,1.2,,,6:30,18:30\nC,20,60,,32.4,4,12:00,24:00`);
    expect(slicesOf(plantCase)).toEqual(slices);
  });

  test("in a JSON case, by itself or with a table", async () => {
    const cold = { ...hot({ start: 12, end: "24:00", heat: 1440 }), name: "C", kind: "cold", supply: 20, target: 60 };
    const own = parseCase(
      batchCase([hot({ start: "6:30", end: "6:30 pm" }), { ...cold, heatCapacityFlow: undefined }]),
    );
    expect(slicesOf(own)).toEqual(slices);
    expect(own.periods[0]).toEqual({ name: "06:30 to 12:00", hours: 5.5 * 250 });
    expect(parseCase(own)).toEqual(own);
    const { write } = scratch();
    write(
      "s.csv",
      table(["Start", "End", "h [kW/m2K]"], ["H", 90, 40, 2, "6:30", "18:30", 1], ["C", 20, 60, 3, 12, 24, 1]),
    );
    expect((await load(write("case.json", batchCase("s.csv")))).plantCase).toEqual(own);
  });
});

test("the four batch streams give the example's periods, schedule and flows", async () => {
  const rows = [
    ["C1", 20, 135, 10, 0.5, 0.7],
    ["H2", 170, 60, 4, 0.25, 1],
    ["C3", 80, 140, 8, 0, 0.5],
    ["H4", 150, 30, 3, 0.3, 0.8],
  ];
  const text = `Cycle;60 min\nCycles per year;8000\n${table(["Start [h]", "End [h]"], ...rows)}`;
  const { periods, schedules, streams } = exampleCase("batch-four-stream");
  expect((await load(file(text), { allowBareTable: true })).plantCase).toMatchObject({ periods, schedules, streams });
});

test.each([
  [
    "past the cycle's end",
    24,
    ["22:00", "02:00", "1:00", "3:00"],
    [
      [1, 2, 0],
      [1, 2, 3],
      [1, 0, 3],
      [2, 2, 0],
    ],
  ],
  [
    "to a time beyond it",
    4,
    [3, 5, 2, 3],
    [
      [1, 2, 0],
      [1, 0, 3],
      [1, 2, 0],
    ],
  ],
  [
    "in a shift",
    8,
    ["22:00", "02:00", "23:00", "06:00"],
    [
      [1, 2, 0],
      [3, 2, 3],
      [4, 0, 3],
    ],
  ],
  [
    "in a week",
    168,
    ["Mon 06:00", "Fri 22:00", "Sun 22:00", "Monday 7:00"],
    [
      [6, 0, 3],
      [1, 2, 3],
      [111, 2, 0],
      [2, 0, 3],
    ],
  ],
  [
    "twice",
    8,
    ["0:00 / 4:00", "1:00 / 5:00", "4:00", "5:00"],
    [
      [1, 2, 0],
      [1, 2, 3],
    ],
  ],
  [
    "all the time",
    8,
    ["", "", "2:00", "3:00"],
    [
      [2, 2, 0],
      [1, 2, 3],
      [5, 2, 0],
    ],
  ],
  [
    "to a time that is typed in two ways",
    1,
    [0, 0.33333, "0:20", "1:00"],
    [
      [0.33333, 2, 0],
      [0.66667, 0, 3],
    ],
  ],
])("a stream may run %s", async (_, cycle, times, slices) => {
  expect(slicesOf((await read(twoStreams(["Start [h]", "End [h]"], times), cycle)).plantCase)).toEqual(slices);
});

test("rows of one name are its runs and their segments, and a utility's rows its tariff", async () => {
  const { plantCase } = await read(
    "Name,Supply [°C],Target [°C],Duty [kW],Price [EUR/MWh],Kind,Start,End\n" +
      "V,120,100,40,,,1:00,2:00\nV,100,100,500,,,,\n,110,100,20,,,21:00,23:00\n" +
      "Steam,150,150,,70,hot,6:00,22:00\nSteam,150,150,,40,hot,22:00,6:00",
  );
  expect(plantCase.periods.map(({ name }) => name)).toEqual(["01:00 to 02:00", "21:00 to 22:00", "22:00 to 23:00"]);
  expect(slicesOf(plantCase).map(([, flow]) => flow)).toEqual([540 / 20, 2, 2]);
  expect(plantCase.utilities[0].price).toEqual([40, 70, 40]);
});

test("a workbook takes times in place of its periods", async () => {
  const { path, write } = scratch();
  await saveCase(path("plant.xlsx"), parseCase(caseAround([hot()])));
  const sheets = await sheetsOf(path("plant.xlsx"));
  const [header, row] = sheets.Streams.slice(-2);
  row[header.indexOf("Start [h]")] = "22:00";
  row[header.indexOf("End [h]")] = "1:00";
  const edited = async () => write("edited.xlsx", await xlsx(sheets));
  expect((await faultsOf(await edited())).join()).toMatch(/no cycle; set "cycleHours"/);
  sheets.Case.find(([key]) => key === "cycleHours")[1] = "24:00";
  sheets.Case.find(([key]) => key === "cyclesPerYear")[1] = 200;
  expect((await faultsOf(await edited())).join()).toMatch(/sheet "Periods", row 4: .*clear this sheet's rows/);
  sheets.Periods.length -= 2;
  expect((await load(await edited())).plantCase.periods.map(({ hours }) => hours)).toEqual([200, 400]);
});

test("each stream keeps its heat, whatever the times", () => {
  const run = fc.record({
    start: fc.integer({ min: 0, max: 96 }),
    length: fc.integer({ min: 1, max: 95 }),
    wraps: fc.boolean(),
  });
  const property = fc.property(fc.array(run, { minLength: 1, maxLength: 12 }), (runs) => {
    const streams = runs.map(({ start, length, wraps }, at) =>
      hot({ name: `H${at}`, start: start / 4, end: (wraps ? (start + length) % 96 : start + length) / 4 }),
    );
    const slices = slicesOf(parseCase(batchCase(streams)));
    runs.forEach(({ length }, at) =>
      expect(slices.reduce((sum, [hours, ...flows]) => sum + hours * flows[at], 0)).toBeCloseTo((2 * length) / 4, 9),
    );
    expect(slices.every(([hours, ...flows]) => hours > 0 && flows.includes(2))).toBe(true);
  });
  fc.assert(property, { seed: 26, numRuns: 100 });
});

describe("faults have their place", () => {
  test.each([
    [
      undefined,
      ["6:00", "8:00", "9:00", "7:00"],
      /row 1: has times .* no cycle; pass --cycle.*\nrow 3, column F \(End\): 07:00 is before the start/,
    ],
    [24, ["6:00", "6:00", 7, 9], /row 2, column F \(End\): is the same as the start/],
    [24, ["6:00", "", 7, 9], /row 2, column F \(End\): is missing/],
    [24, ["6:75", "8:00", 7, 9], /row 2, column E \(Start\): expected hours or a clock time/],
    [24, [-2, 3, 7, 9], /row 2, column E \(Start\): must be at least 0/],
    [4, [2, 7, 2, 3], /row 2, column F \(End\): from 2 h to 7 h is longer than the cycle of 4 h/],
    [4, [0, 2, 90, 120], /row 3, column E \(Start\): 90 h lies after the end of the cycle/],
    [24, [0.25, 0.75, 0.5, 1], /"0.25" may be hours, or 06:00 as a fraction of a day/],
    [24, ["06.30", "18.30", "12.00", "14.15"], /"06.30" may be hours or a clock time/],
    [168, ["22:00", "6:00", 7, 9], /write 30:00 for the next day/],
  ])("with a cycle of %s h and the times %j", async (cycle, times, message) => {
    expect(await faults(twoStreams(["Start", "End"], times), cycle)).toMatch(message);
  });

  test("in overlapping rows, a cycle with no times, heat with no times, and too many periods", async () => {
    const times = ["Start [h]", "End [h]"];
    expect(await faults(table(times, ["H", 90, 40, 2, 1, 3], ["H", 90, 40, 2, 2, 4]), 8)).toMatch(
      /row 3.*used twice in "2 to 3 h"/,
    );
    expect(await faults(table([], ["H", 90, 40, 2]), 8)).toMatch(/has no times/);
    expect(await faults("Name,Supply [°C],Target [°C],Q [kWh]\nH,90,40,100")).toMatch(
      /column D.*needs a "Start" and an "End"/,
    );
    const many = Array.from({ length: 401 }, (_, at) => ["H", 90, 40, 2, at, at + 1]);
    expect(await faults(table(times, ...many), 500)).toMatch(/401 periods; the limit is 400/);
  });

  test("in JSON", async () => {
    const timed = (more, cycle) => jsonFaults(batchCase([hot({ start: 2, end: 4, ...more })], cycle));
    expect(await jsonFaults({ ...batchCase([hot({ start: 5, end: 4 })]), cycle: undefined })).toEqual([
      expect.stringMatching(/^cycle: is missing/),
      expect.stringMatching(/^streams\[0\].end: 4 h is before the start at 5 h/),
    ]);
    expect(await timed({ start: [2, 3], end: [4, 5] })).toEqual([
      'streams[0].start[1]: two runs of "H" overlap from 3 to 4 h',
    ]);
    expect(await timed({ supply: [90, 80] })).toEqual([
      expect.stringMatching(/supply: has 2 values, but the stream runs 1/),
    ]);
    expect(await timed({ heatCapacityFlow: -1 })).toEqual(["streams[0].heatCapacityFlow: must be at least 0, got -1"]);
    expect(await timed({}, { hours: 24, perYear: 400 })).toEqual([
      expect.stringMatching(/^cycle.perYear: .* more than a year/),
    ]);
  });
});

test("columns that only look like a batch table's are read as before", async () => {
  const text = "Name,Start,End,CP [kW/K],From,To,Energy [MWh]\nH,90,40,2,Reactor,Tank 3,800";
  const { plantCase, warnings } = await load(file(text), { allowBareTable: true });
  expect(plantCase.streams).toMatchObject([{ supply: 90, target: 40, heatCapacityFlow: 2 }]);
  expect(warnings).toMatch(/\(From\): is not read[^]*\(Energy \[MWh\]\): is not read/);
});

test("the user's units are told", async () => {
  let units;
  const text = "Name,Supply [°F],Target [°F],Duty [MW],h [kW/(m² K)]\nH,212,122,2,1";
  await load(file(text), { allowBareTable: true, onUnits: (told) => (units = told) });
  expect(units).toEqual({
    temperature: { unit: "°F", factor: 1.8, offset: 32 },
    power: { unit: "MW", factor: 0.001, offset: 0 },
  });
});
