import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { evaluate, flexibility, operate, parseCase, Random } from "henkit";
import { describe, expect, it } from "vitest";
import { henkit } from "./support/cli.js";
import { casePath, designPath, exampleCase, exampleDesign, root, scratch } from "./support/files.js";
import { heldPlant, periodOf, perKelvin, proofFaults, smallCase, withoutSettings } from "./support/operation.js";

const chips = "potato-chips";
const costOf = (points) => points.reduce((sum, { operatingCost }) => sum + operatingCost, 0);
const unit = (name, hot, cold, stage, area, mixers = []) => ({ name, hot, cold, stage, area, mixers, loads: [1] });
/** Without a stated area, a stream gets the heater or cooler that the design's loads leave a duty for. */
const none = (...streams) => streams.map((stream) => ({ stream, area: 0 }));
const designOf = (exchangers, balanceUnits = []) => ({ formatVersion: 1, exchangers, balanceUnits });

describe("operating a design", () => {
  const hasTank = (file) => exampleCase(file.split(".")[0]).loops?.some(({ tank }) => tank);
  it.for(readdirSync(join(root, "examples/designs")).filter((file) => !hasTank(file)))(
    "holds at its own periods, at no higher cost: %s",
    async (file) => {
      const [plantCase, design] = [parseCase(exampleCase(file.split(".")[0])), join(root, "examples/designs", file)];
      const { points } = await operate(plantCase, design);
      expect(points.flatMap(({ misses }) => misses)).toEqual([]);
      expect(costOf(points)).toBeLessThanOrEqual(
        (await evaluate(plantCase, design)).metrics.operatingCost * (1 + 1e-6),
      );
      points.forEach((point, period) => expect(proofFaults(periodOf(plantCase, period), point.design)).toEqual([]));
    },
  );

  it("finds settings on real plants where some are known to hold, and none dearer", async () => {
    const plants = Array.from({ length: 30 }, (_, seed) => heldPlant(seed)).filter(Boolean);
    expect(plants.length).toBeGreaterThan(20);
    for (const { plantCase, design, cost } of plants) {
      const [point] = (await operate(plantCase, withoutSettings(design))).points;
      expect(point.misses).toEqual([]);
      expect(proofFaults(plantCase, point.design)).toEqual([]);
      expect(point.operatingCost).toBeLessThanOrEqual(cost + 1e-3 * Math.abs(cost));
    }
  });

  it("does as well as a brute-force search over a split, a bypass and an admixer", async () => {
    const counts = { held: 0, failed: 0 };
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const [hot, first, second, a, b, c] = [
        [8, 14],
        [3, 6],
        [3, 6],
        [3, 9],
        [3, 9],
        [0.5, 3],
      ].map((range) => random.between(...range));
      const [heaterA, heaterB] = [0.1, 0.1].map((most) => random.between(0, 4 * most));
      const plantCase = smallCase(
        [
          ["H", "hot", 200, 40, hot, { soft: true }],
          ["G", "hot", 90, 20, 2, { soft: true }],
          ["A", "cold", 30, 140, first],
          ["B", "cold", 20, 130, second],
        ],
        { limits: { maxRecycle: 1 } },
      );
      const design = designOf(
        [
          unit("EA", "H", "A", 1, a, ["cold-bypass"]),
          unit("EB", "H", "B", 1, b, ["cold-admixer"]),
          unit("EC", "G", "B", 2, c),
        ],
        [
          { stream: "A", area: heaterA },
          { stream: "B", area: heaterB },
        ],
      );
      const preheat = 70 * perKelvin(c, 2, second);
      const heatable = (area, flow, rest, target) =>
        rest >= 0 && rest <= (600 - target + rest / flow) * perKelvin(area, flow, Infinity);
      let least = Infinity;
      for (let split = 0.02; split < 1; split += 0.02) {
        const grid = Array.from({ length: 200 }, (_, step) => step / 250);
        const restsA = grid.map((bypass) => 110 * first - 170 * perKelvin(a, hot * split, first * (1 - bypass)));
        const restsB = grid.map((recycle) => {
          const inner = perKelvin(b, hot * (1 - split), second * (1 + recycle));
          return (
            110 * second -
            preheat -
            (inner * (180 - preheat / second)) / (1 + (inner * recycle) / (second * (1 + recycle)))
          );
        });
        const restA = Math.min(...restsA.filter((rest) => heatable(heaterA, first, rest, 140)));
        const restB = Math.min(...restsB.filter((rest) => heatable(heaterB, second, rest, 130)));
        if (110 * (first + second) - restA - restB - preheat <= 160 * hot)
          least = Math.min(least, 50 * (restA + restB));
      }
      const [point] = (await operate(plantCase, design)).points;
      counts[point.holds ? "held" : "failed"]++;
      if (point.holds) expect(proofFaults(plantCase, point.design)).toEqual([]);
      if (least < Infinity)
        expect([seed, point.holds, point.operatingCost <= least + 0.01]).toEqual([seed, true, true]);
    }
    expect(Math.min(counts.held, counts.failed)).toBeGreaterThan(4);
  });

  // Equal flows of 10 kW/K, 100 K apart: 10 m² carry 500 kW.
  const pair = (target, more) =>
    smallCase([
      ["H", "hot", 120, 20, 10, { soft: true }],
      ["C", "cold", 20, target, 10, more],
    ]);
  const only = async (...inputs) => (await operate(...inputs)).points[0];

  it("says which stream misses by how much, and which unit has run out", async () => {
    const design = designOf([unit("E", "H", "C", 1, 10)], none("C"));
    const near = (value) => expect.closeTo(value, 6);
    expect((await only(pair(75), design)).misses).toMatchObject([
      { stream: "C", kelvin: near(5), unit: "E", lacks: "area" },
    ]);
    expect((await only(pair(62), design)).misses).toMatchObject([
      { stream: "C", kelvin: near(8), unit: "E", lacks: "control" },
    ]);
    const limited = pair(80);
    limited.utilities[0].maxLoad = 60;
    const capped = await only(limited, designOf(design.exchangers, [{ stream: "C", area: 5 }]));
    expect(capped.misses).toMatchObject([{ kelvin: near(4), unit: "C heater", lacks: "utility" }]);
  });

  it("uses a tolerance only where the hardware cannot reach the target", async () => {
    const exchangers = [unit("E", "H", "C", 1, 10)];
    const heated = await only(pair(72, { targetTolerance: 3 }), designOf(exchangers, [{ stream: "C", area: 1 }]));
    expect(heated).toMatchObject({
      holds: true,
      operatingCost: expect.closeTo(1000, 4),
      emissions: expect.closeTo(4, 6),
    });
    expect(await only(pair(72, { targetTolerance: 3 }), designOf(exchangers, none("C")))).toMatchObject({
      holds: true,
      operatingCost: 0,
    });
  });

  it("takes a unit out of service where its bypass cannot turn it down far enough", async () => {
    const design = designOf([unit("E", "H", "C", 1, 10, ["cold-bypass"])], [{ stream: "C", area: 1 }]);
    const point = await only(pair(30, { extreme: 35 }), design);
    expect(point).toMatchObject({ holds: true, operatingCost: expect.closeTo(5000, 4), mixers: [{ fraction: 1 }] });
  });
});

describe("flexibility", () => {
  it("finds the flow at which a heater runs out", async () => {
    const plantCase = smallCase([["C", "cold", 100, 350, 10]], { uncertainty: { flow: 0.2 } });
    // From 500 K to 250 K below the steam takes ln 2 transfer units, so this area is enough for 11 kW/K.
    const found = await flexibility(plantCase, designOf([], [{ stream: "C", area: 11 * Math.LN2 }]));
    expect(found.index).toBeCloseTo(0.5, 2);
    expect(found.shareHeld).toBeCloseTo(0.75, 1);
    expect(found.misses).toMatchObject([{ stream: "C", unit: "C heater" }]);
  });

  it("looks only to the sides that a range has, and draws evenly over it", async () => {
    const design = designOf([], [{ stream: "C", area: 11 * Math.LN2 }]);
    const ranged = (flow) => flexibility(smallCase([["C", "cold", 100, 350, 10]], { uncertainty: { flow } }), design);
    const [lower, lopsided, higher] = await Promise.all(
      [
        [-0.3, 0],
        [-0.6, 0.2],
        [0, 0.4],
      ].map(ranged),
    );
    expect(lower).toMatchObject({ index: expect.closeTo(3.3, 6), shareHeld: 1, limitingPoint: null });
    expect([lopsided.index, lopsided.shareHeld]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0.875, 1)]);
    expect([higher.index, higher.shareHeld]).toEqual([expect.closeTo(0.25, 2), expect.closeTo(0.25, 1)]);
  });

  it("finds a failing middle between corners that hold", async () => {
    // Grossmann and Floudas (1987), with kelvin read as °C, and H2 and C1 lengthened so that H1 may also rise.
    const at = (flow, more) =>
      smallCase(
        [
          ["H1", "hot", 583, 318, flow, { targetTolerance: 5 }],
          ["H2", "hot", 808, 553, 2],
          ["C1", "cold", 303, 563, 2],
          ["C2", "cold", 313, 393, 3],
        ],
        more,
      );
    const both = ["hot-bypass", "cold-bypass"];
    const design = designOf(
      [unit("E1", "H1", "C1", 1, 24, both), unit("E2", "H2", "C1", 2, 2.5, both), unit("E3", "H1", "C2", 3, 16, both)],
      [{ stream: "H2", area: 5 }, ...none("H1", "C1", "C2")],
    );
    const holds = async (flow) => (await operate(at(flow), design)).points[0].holds;
    expect(await Promise.all([1.03, 1.4, 1.8, 2.57].map(holds))).toEqual([true, false, true, true]);
    // E1 must take 260 F − 240 kW from H1, and its inlets are then 20 K plus half of that apart.
    let edge = 1.8;
    while (perKelvin(24, edge, 2) * (130 * edge - 100) >= 260 * edge - 240) edge -= 1e-4;
    const { index } = await flexibility(at(1.8, { uncertainty: { streams: { H1: { flow: 0.77 / 1.8 } } } }), design, {
      draws: 50,
    });
    expect(index).toBeCloseTo((1.8 - edge) / 0.77, 2);
  });

  it("gives a limiting point that fails when it is operated, with measured coefficients too", async () => {
    const plantCase = { ...exampleCase("dairy"), uncertainty: { coefficientLoss: 0.5, targetTolerance: 1 } };
    const design = exampleDesign("dairy.known");
    const { limitingPoint, misses } = await flexibility(plantCase, design, { draws: 20 });
    expect(misses.length).toBeGreaterThan(0);
    const { points } = await operate(plantCase, design, { data: JSON.parse(JSON.stringify(limitingPoint)) });
    expect(points[0].misses.map(({ message }) => message)).toEqual(misses.map(({ message }) => message));
  });
});

describe("the commands", () => {
  const inputs = [casePath(chips), designPath(`${chips}.best-known`)];

  it("print a table, JSON and CSV", async () => {
    const { write, path } = scratch();
    const data = ["--data", write("points.csv", "Point,Hours,C1 flow [%]\n=Usual,10,100\nHigh,5,160\n")];
    const [table, json, index] = await Promise.all([
      henkit(["operate", ...inputs, ...data, "--csv", path("out.csv")]),
      henkit(["operate", ...inputs, ...data, "--json"]),
      henkit(["flexibility", ...inputs, "--draws", "20"]),
    ]);
    expect(table.stdout).toMatch(/High .* no .* C1 ends [\d.]+ K too cold[^]*Holds at 1 of 2 points/);
    expect(JSON.parse(json.stdout).points.map(({ holds, design }) => [holds, Boolean(design)])).toEqual([
      [true, true],
      [false, false],
    ]);
    expect(existsSync(path("out.csv")) && readFileSync(path("out.csv"), "utf8")).toMatch(/\n'=Usual,10,true,/);
    expect(index.stdout).toMatch(/flows ±5%[^]*a search, not a proof/);
  });

  it("give each bad input its place", async () => {
    const { write } = scratch();
    const operated = (data, design = inputs[1]) => operate(inputs[0], design, { data });
    await expect(operated(write("a.csv", "Point,H9 supply [°C]\nP,100\n"))).rejects.toThrow(/a\.csv.*H9/);
    await expect(operated(write("b.csv", "Point,H1 supply [kW]\nP,100\n"))).rejects.toThrow(/b\.csv.*kW/);
    await expect(operated(casePath("dairy"))).rejects.toThrow(/dairy\.json: streams\[0\]\.name/);
    await expect(operated(undefined, designPath("dairy.known"))).rejects.toThrow(
      /dairy\.known\.json: is a design for another case/,
    );
    const ranged = (uncertainty) => flexibility({ ...exampleCase(chips), uncertainty });
    await expect(ranged({ flow: 10 })).rejects.toThrow(/uncertainty\.flow: .*negative/);
    await expect(ranged({ flow: [0.7, 1.1] })).rejects.toThrow(/uncertainty\.flow\[0\]: .*includes 0/);
    await expect(ranged({ supply: [8] })).rejects.toThrow(/uncertainty\.supply.*two numbers/);
    await expect(ranged({ streams: { H3: { flow: 0.1 } } })).rejects.toThrow(
      /uncertainty\.streams\.H3: .*not a process stream/,
    );
  });
});
