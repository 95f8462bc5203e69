import { existsSync } from "node:fs";
import { join } from "node:path";
import { saveCase } from "#dist/importers/index.js";
import { readJson, root, scratch } from "#test/files.js";
import { caseAround, faultsOf, load, patchedXlsx, sheetsOf, xlsx } from "#test/tables.js";
import fc from "fast-check";
import { caseSchema, loadCase, parseCase, z } from "henkit";
import { describe, expect, test } from "vitest";

function caseWith(content) {
  const { write } = scratch();
  write("s.csv", content);
  return write("case.json", caseAround("s.csv"));
}
const HEADER = "Name,Period,Supply [°C],Target [°C],CP [kW/K],Duty [kW],h [kW/m2K],Fouling [m2K/W]\n";
const streamsOf = async (rows, header = HEADER) => (await load(caseWith(header + rows))).plantCase.streams;

describe("rows that continue each other are segments", () => {
  const rows = ["V,,150,110,5,,0.3,0.0002", "V,,110,110,,1200,4", "V,,110,50,8,,1"];
  test.each([
    ["in order", rows],
    ["in any order", [rows[2], rows[0], rows[1]]],
    ["with the name once", rows.map((row, at) => (at ? row.slice(1) : row))],
    ["with the supply once", rows.map((row) => row.replace("V,,110", "V,,"))],
  ])("%s", async (_, lines) => {
    const [{ segments, ...stream }] = await streamsOf(lines.join("\n"));
    expect(stream).toMatchObject({ kind: "hot", supply: 150, target: 50, fouling: 0.2 });
    expect(stream.heatCapacityFlow).toBeCloseTo((200 + 1200 + 480) / 100, 9);
    expect(segments).toEqual([
      { target: 110, heatCapacityFlow: 5, filmCoefficient: 0.3 },
      { target: 110, duty: 1200, filmCoefficient: 4 },
      { target: 50, heatCapacityFlow: 8, filmCoefficient: 1 },
    ]);
  });

  test("a period with fewer segments keeps its curve, and one with no row is off", async () => {
    const lines = "F,Day,20,60,2,,1\nF,Day,60,100,3,,\nF,Night,20,80,,120,1\nG,Day,90,90,,50,1\nG,Day,90,70,1,,1\n";
    expect((await streamsOf(lines)).map(({ segments }) => segments)).toEqual([
      [
        { target: [60, 50], duty: [80, 60] },
        { target: [100, 80], duty: [120, 60] },
      ],
      [
        { target: 90, duty: [50, 0] },
        { target: 70, heatCapacityFlow: [1, 0] },
      ],
    ]);
  });

  test.each([
    ["V,,150,110,5,,1\nV,,100,50,8,,1", 'row 3, column A (Name): "V" is used twice; see row 2. To be its next segment'],
    ["V,,150,110,5,,1\nV,,110,130,8,,1", 'row 3, column D (Target [°C]): hot "V" heats up from 110 to 130'],
    ["V,,150,110,5,,1\nV,,110,110,8,,1", 'row 3, column D (Target [°C]): hot "V" stays at 110 °C'],
    ["V,,150,110,5,,1\nV,,110,50,-8,,1", "row 3, column E (CP [kW/K]): must be at least 0"],
    ["V,,150,110,5,,1,0.001\nV,,110,50,8,,1,0.002", "row 3, column H (Fouling [m2K/W]): differs from row 2"],
    ["V,,150,110,5,,1\nV,,110,90,8,,2\nV,,90,50,8", "row 4, column G (h [kW/m2K]): is missing"],
  ])("%j is refused", async (lines, fault) => {
    expect(await faultsOf(caseWith(HEADER + lines))).toEqual([expect.stringContaining(fault)]);
  });

  test("a duty is not counted twice unseen", async () => {
    const copied = await load(caseWith(`${HEADER}V,,150,110,5,,1\nV,,110,110,,70,1\nV,,110,110,,70,1`));
    expect(copied.warnings).toContain("row 4, column F (Duty [kW]): repeats row 3");
    const rows = [
      ["Name", "Supply", "Target", "Duty", "h"],
      ["V", 150, 110, 70, 1],
      ["V", 110, 50, "", 1],
    ];
    const merge = (xml) => xml.replace("</sheetData>", '</sheetData><mergeCells><mergeCell ref="D2:D3"/></mergeCells>');
    expect(await faultsOf(caseWith(await patchedXlsx({ Data: rows }, { "sheet1.xml": merge })))).toEqual([
      expect.stringContaining("is merged over several segments"),
    ]);
  });
});

test("one name in two zones is two streams", async () => {
  const header = "Zone,Name,Supply,Target,CP,h,∆T cont [°F],Tolerance [K]\n";
  expect(await streamsOf("Dairy,C1,10,75,14,1,9\nDryer,C1,75,150,9,1,,2\ndairy,H1,95,60,20,1", header)).toMatchObject([
    { name: "C1 (Dairy)", zone: "Dairy", target: 75, approachContribution: 5 },
    { name: "C1 (Dryer)", zone: "Dryer", supply: 75, targetTolerance: 2 },
    { name: "H1", zone: "Dairy" },
  ]);
});

/** A random case in which every key is there or not. `has` and `pick` draw the choices. */
function randomCase(has, pick) {
  const names = ["Day", "Night", "Weekend"].slice(0, pick(1, 3));
  const some = (keys) => Object.fromEntries(Object.entries(keys).filter(has));
  const figure = (least = 1, most = 900) => pick(least * 8, most * 8) / 8;
  const varying = (draw) => {
    const values = names.map(() => draw());
    return has() && new Set(values).size > 1 ? values : values[0];
  };
  const law = () => ({ fixed: figure(), ...some({ perArea: figure(), exponent: figure(0, 1) }) });
  const lumps = "split splitRemoval bypass bypassRemoval admixer admixerRemoval repipe resequence areaRemoval";
  const unitCosts = () => ({
    addedArea: law(),
    ...some({ newExchanger: law(), removedExchanger: law() }),
    ...some(Object.fromEntries(lumps.split(" ").map((key) => [key, figure(0)]))),
  });
  const thermal = (name, kind, supply) => ({
    name,
    kind,
    supply: varying(() => supply + figure(0, 5)),
    filmCoefficient: varying(figure),
    ...some({ description: "Text", fouling: varying(figure), approachContribution: varying(figure), zone: "A" }),
    ...some({ fluid: has() ? "liquid" : "any" }),
  });
  const flow = () => varying(() => (has() ? figure() : 0));
  const stream = (name, kind, zone) => {
    const whole = { ...thermal(name, kind, 300), zone };
    let [end, step] = [whole.supply, 0];
    const stretch = () => {
      if (!has()) return { target: end, duty: flow() };
      step += kind === "hot" ? -20 : 20;
      end = varying(() => 300 + step + figure(0, 5));
      return { target: end, [has() ? "duty" : "heatCapacityFlow"]: flow() };
    };
    const segment = () => ({ ...stretch(), ...some({ filmCoefficient: varying(figure) }) });
    return {
      ...whole,
      ...(has() ? { segments: Array.from({ length: pick(1, 4) }, segment) } : stretch()),
      ...some({ soft: varying(has), extreme: varying(figure), targetTolerance: varying(figure) }),
      ...some({ massFlow: varying(figure), volumeFlow: varying(figure), attributes: { material: "316L" } }),
      ...some({ pressureDropPerArea: varying(figure), maxPressureDrop: varying(figure), pumpEfficiency: 0.6 }),
    };
  };
  const utility = (name, kind, target) => ({
    ...thermal(name, kind, 100),
    target,
    price: varying(() => figure(-9)),
    maxLoad: varying(figure),
    ...some({ emissionFactor: varying(figure), attributes: { isMetered: true } }),
  });
  const installed = () =>
    some({
      overallCoefficient: varying(figure),
      minApproach: figure(0),
      maxAddedArea: figure(0),
      costs: unitCosts(),
      attributes: { year: 1987 },
    });
  const isBranched = has();
  const fractions = () => (has() ? names.map(() => 0.5) : names.map(() => pick(1, 7) / 8));
  const [hotFractions, coldFractions] = [fractions(), fractions()];
  const rest = (shares) => shares.map((share) => 1 - share);
  const besideThem = {
    hotPosition: 1,
    coldPosition: 2,
    hotFractions: rest(hotFractions),
    coldFractions: rest(coldFractions),
  };
  const onBranches = (at) =>
    at === 3
      ? besideThem
      : {
          ...{ hotPosition: 1, hotBranch: "A", hotBranchPosition: at, hotFractions },
          ...{ coldPosition: 2, coldBranch: "1", coldBranchPosition: 3 - at, coldFractions },
        };
  const exchanger = (name, at) => ({
    ...{
      name,
      hot: "H",
      cold: "C",
      ...(isBranched ? onBranches(at) : { stage: pick(1, 4) }),
      area: figure(),
      ...installed(),
    },
    ...(!isBranched && { loads: names.map(() => figure(0)) }),
    ...some({ type: "Plate", hotPressureDrop: varying(figure), coldPressureDrop: varying(figure) }),
    ...some({ loads: names.map(() => figure(0)), mixers: ["hot-bypass"], fixed: has(), locked: has() }),
    ...some({ bypassed: 0 }),
    ...some({ shells: pick(1, 4), enhancement: { factor: figure(1, 2), cost: law() } }),
  });
  const exchangerType = (name) => ({
    name,
    ...some({ services: [{ hot: "liquid", cold: "any" }, { hot: "gas" }, { cold: "1" }, {}].slice(pick(0, 3)) }),
    ...some({ sizes: Array.from({ length: pick(1, 3) }, () => figure()), maxTemperature: figure() }),
    ...some({ cost: law(), addedArea: law(), coefficientFactor: figure(), minApproach: figure(0) }),
    ...some({ arrangement: "shell-and-tube", maxShellArea: figure(), minCorrection: 0.8 }),
  });
  const offer = (name) => {
    const surface = Object.entries(thermal(name, "hot", 0)).filter(([key]) => key !== "kind" && key !== "supply");
    return { ...Object.fromEntries(surface), ...some({ attributes: { refrigerant: "R717" } }) };
  };
  const heatPump = {
    ...offer("Pump"),
    ...some({ efficiency: 0.45, driveEfficiency: 0.9, maxCondensing: 120, minEvaporating: 0, minLift: 5, maxLift: 90 }),
    ...some({ cost: { fixed: figure(), ...some({ perKilowatt: figure(), exponent: 0.75 }) } }),
  };
  const tank = {
    ...some({ type: "two-tank", maxVolume: figure(), heatCapacity: 1.125, usableShare: 0.8 }),
    ...some({ cost: { perVolume: figure(), ...some({ fixed: figure(), exponent: 0.6 }) } }),
  };
  const loops = [
    { ...offer("Loop"), tank, ...some({ minTemperature: 5, maxTemperature: 95, minSpan: 8, cost: figure() }) },
    { ...offer("loop"), ...some({ tank: {} }) },
  ];
  const [hasPump, hasLoops] = [has(), has()];
  const running = {
    name: "Pump",
    evaporating: varying(() => figure(10, 30)),
    condensing: varying(() => figure(50, 90)),
  };
  const counts = "stages maxExchangers maxBranches maxModifications maxNewExchangers".split(" ");
  const amounts = "minApproach minLoad minArea maxRecycle maxInvestment maxPayback maxEmissions".split(" ");
  const pairs = [{ zones: ["B", "A"] }, { hot: "H", cold: "C" }];
  return {
    ...{
      formatVersion: 1,
      name: "Random",
      currency: "EUR",
      ...some({ source: "Drawn", tags: { "41TI207.PV": "H supply [K]", "=Tag ": "Period" } }),
    },
    periods: names.map((name) => ({ name, hours: figure() })),
    streams: [stream("H", "hot", "A"), stream("C", "cold", "B"), stream("h", "hot", "a")],
    utilities: [utility("Steam", "hot", 90), utility("Water", "cold", 110)],
    ...some({ project: { client: "=Client", ...some({ author: "A. N.", revision: has() ? 2 : "2" }) } }),
    ...some({ schedules: [{ name: "Week", cycles: figure(), periods: [...names, names[0]] }] }),
    ...(hasPump && { heatPumps: [heatPump] }),
    ...(hasLoops && { loops }),
    existing: {
      ...(hasPump && some({ heatPumps: [{ ...running, capacity: figure() }] })),
      ...(hasLoops && some({ loops: [{ name: "Loop", hot: 80, cold: 20, ...some({ volume: figure() }) }] })),
      exchangers: [exchanger("E1", 1), exchanger("H", 2), exchanger("E3", 3)],
      balanceUnits: [
        { stream: "H", area: figure(), ...some({ utility: "Water", pressureDrop: varying(figure) }), ...installed() },
      ],
    },
    ...some({ newExchangers: { type: "shell-and-tube", ...some({ maxShellArea: figure(), minCorrection: 0.8 }) } }),
    exchangerTypes: ["Plate", "plate"].map(exchangerType),
    ...((hasPump || has()) && {
      electricity: { price: varying(figure), ...some({ emissionFactor: varying(figure) }) },
    }),
    costs: {
      ...{ lifetime: figure(), ...unitCosts(), ...some({ interestRate: 0.05, annuityFactor: 0.2 }) },
      ...some({ newHeater: law(), newCooler: law(), matches: pairs.map((pair) => ({ ...pair, cost: figure() })) }),
    },
    limits: {
      forbiddenMatches: pairs,
      ...some({ minAreaChange: 0.1, requiredMatches: [{ hot: "h", cold: "Water", ...some({ minLoad: figure(0) }) }] }),
      ...some(
        Object.fromEntries([...counts.map((key) => [key, pick(1, 9)]), ...amounts.map((key) => [key, figure()])]),
      ),
    },
    ...some({
      uncertainty: {
        flow: 0.1,
        ...some({ supply: figure(0, 5), targetTolerance: figure(), coefficientLoss: 0.2, streams: { h: { flow: 0 } } }),
      },
    }),
  };
}

const fullCase = () =>
  randomCase(
    () => true,
    (least, most) => Math.min(most, least + 1),
  );

async function asWorkbook(plantCase) {
  const path = scratch().path("case.xlsx");
  await saveCase(path, parseCase(plantCase));
  return path;
}

function keysOfSchema(node, path = "") {
  const parts = [...(node.anyOf ?? []), ...(node.items ? [node.items] : [])];
  const own = Object.entries(node.properties ?? {});
  return [
    ...parts.flatMap((part) => keysOfSchema(part, path)),
    ...own.flatMap(([key, part]) => [`${path}.${key}`, ...keysOfSchema(part, `${path}.${key}`)]),
  ];
}

function keysOfData(data, path = "") {
  if (Array.isArray(data)) return data.flatMap((item) => keysOfData(item, path));
  const own = typeof data === "object" ? Object.entries(data) : [];
  return own.flatMap(([key, part]) => [`${path}.${key}`, ...keysOfData(part, `${path}.${key}`)]);
}

describe("the workbook", () => {
  test("gives back random cases, which together use every key of the schema", async () => {
    const unused = new Set(keysOfSchema(z.toJSONSchema(caseSchema, { io: "input" })));
    const property = fc.asyncProperty(fc.noBias(fc.gen()), async (draw) => {
      const pick = (min, max) => draw(fc.integer, { min, max });
      const plantCase = randomCase(() => pick(0, 2) > 0, pick);
      for (const key of keysOfData(plantCase)) unused.delete(key);
      expect(await loadCase(await asWorkbook(plantCase))).toEqual(parseCase(plantCase));
    });
    await fc.assert(property, { seed: 13, numRuns: Number(process.env.HENKIT_MUTATIONS ?? 25), endOnFailure: true });
    // A new key of the case belongs in workbook/layout.ts, and in `randomCase`.
    // Outlets become loads on reading, and random ones fit no network: import-equipment.test.js reads them.
    const measured = ["hotOutlet", "coldOutlet"].map((key) => `.existing.exchangers.${key}`);
    expect([...unused]).toEqual([".$schema", ...measured]);
  });

  const real = ["dairy", "crude-unit", "preheat-train", "fouling-train"]
    .map((name) => join(root, `../shared/cases/${name}.json`))
    .filter(existsSync);
  for (const path of real)
    test(`gives back ${path}`, async () => {
      expect(await loadCase(await asWorkbook(readJson(path)))).toEqual(parseCase(readJson(path)));
    });

  test("names the cell of each fault in the keys of real plants", async () => {
    const sheets = await sheetsOf(await asWorkbook(fullCase()));
    const put = (sheet, first, title, value) => {
      const column = sheets[sheet].find((row) => row[1] !== null).findIndex((cell) => cell?.startsWith(title));
      sheets[sheet].find((row) => row[0] === first && row.some(Boolean) && !/^(For|The)/.test(row[0]))[column] = value;
    };
    put("Case", "newExchangerType", "Value", "plate");
    put("Case", "maxInvestment", "Value", -1);
    put("Streams", "C", "Segment film", 0);
    put("Utilities", "Steam", "Max load", -5);
    put("Exchangers", "E1", "Shells", 1.5);
    put("Exchangers", "E1", "Enhancement exponent", 9);
    put("Matches", null, "Other zone", "Z");
    sheets["By period"].push(["E1", null, "Day", 0.3]);
    expect((await faultsOf(scratch().write("edited.xlsx", await xlsx(sheets)))).sort()).toEqual(
      [
        /^sheet "By period", row 4, column A \(Exchanger\): has no overall coefficient for "Night"/,
        /^sheet "By period", row 4, column D .*is on the sheet "Exchangers" too/,
        /^sheet "Case", row 23, column B \(maxInvestment\): must be at least 0/,
        /^sheet "Case", row 26, column B \(newExchangerType\): expected "counter-current" or/,
        /^sheet "Exchangers", row 10, column I \(Shells\): expected a whole number/,
        /^sheet "Exchangers", row 10, column P \(Enhancement exponent\): must be at most 5/,
        /^sheet "Matches", row 5, column F \(Other zone\): no stream or utility has the zone "Z"/,
        /^sheet "Streams", row 15, column K \(Segment film coefficient .*must be at least/,
        /^sheet "Utilities", row 5, column J \(Max load \[kW\]\): must be at least 0/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });
});
