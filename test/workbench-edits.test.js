import { evaluate, Random } from "henkit";
import { expect, test } from "vitest";
import { exampleCase, exampleDesign, scratch } from "#test/files.js";
import { startServer } from "#test/workbench.js";

const STEPS = 12;

/** Any edit that the page could send for this view. */
function randomEdit({ plant, design, offers }, random) {
  const inUse = [...(design.heatPumps ?? []), ...(design.loops ?? [])];
  const side = random.pick(["hot", "cold"]);
  const period = random.int(plant.periods.length);
  function end(kind) {
    const { name } = random.pick([
      ...[...plant.streams, ...plant.utilities].filter((each) => each.kind === kind),
      ...inUse,
    ]);
    const there = design.exchangers.filter((unit) => unit[kind] === name);
    const spot = there.length > 0 && {
      where: random.pick(["before", "after", "beside"]),
      unit: random.pick(there).name,
    };
    return { stream: name, ...(spot && { spot: { ...spot, onBranch: random.chance(0.5) } }) };
  }
  const edits = [{ type: "add", hot: end("hot"), cold: end("cold") }];
  if (design.exchangers.length > 0) {
    const { name: unit, area, periods } = random.pick(design.details.exchangers);
    edits.push(
      ...[0, 1].map(() => ({ type: "move", unit, side, to: end(side) })),
      { type: random.pick(["remove", "fit load", "equip"]), unit },
      { type: "load", unit, period, load: periods[period].load * random.between(0.5, 1.2) },
      { type: "area", unit, area: random.chance(0.3) ? null : area * random.between(0.5, 1.5) },
      { type: "given by", unit, by: random.pick(["load", "area", "both"]) },
      { type: "mixer", unit, kind: `${side}-${random.pick(["bypass", "admixer"])}`, isFitted: random.chance(0.7) },
      { type: "share", unit, side, period, share: random.between(0.2, 0.8) },
    );
  }
  if (offers.length > 0) edits.push({ type: "add circuit", name: random.pick(offers).name, hot: 85, cold: 25 });
  if (inUse.length > 0) {
    const unit = random.pick(inUse).name;
    edits.push(
      { type: "temperatures", unit, hot: random.between(60, 110) },
      { type: "balance", unit, fills: random.chance(0.5) },
    );
  }
  return random.pick(edits);
}

test("after any edits the view is what evaluate gives, and a mend removes what it is offered for", async () => {
  const { call } = await startServer(scratch().directory);
  let [made, mended] = [0, 0];
  for (const [seed, name] of ["twin-train", "brewhouse", "dairy-heat-pump"].entries()) {
    for (const mode of ["design", "existing"]) {
      const random = new Random(seed + 1);
      let work = { case: exampleCase(name), design: mode === "design" ? exampleDesign(`${name}.known`) : null, mode };
      let view = await call("network/view", work);
      for (let step = 0; step < STEPS; step++) {
        const edit = randomEdit(view, random);
        const answer = await call("network/edit", { ...work, edits: [edit] }).catch((error) => {
          expect(error.status, error.message).toBe(422);
        });
        if (answer) [work, view] = [{ ...work, ...answer.changes }, answer.view];
        made += Object.keys(answer?.changes ?? {}).length > 0;
        if (step !== 3 || name === "twin-train") continue;
        for (const { key, mends } of await call("network/mends", work))
          for (const { edits, breaks } of mends) {
            const { findings } = (await call("network/edit", { ...work, edits })).view;
            expect(findings.map((finding) => finding.key)).not.toContain(key);
            expect(findings.length).toBeLessThan(view.findings.length + breaks);
            mended++;
          }
      }
      const { metrics, violations } = await evaluate(work.case, work.design ?? undefined);
      expect(view.design.metrics).toEqual(metrics);
      if (work.design) expect(view.findings.flatMap(({ cases }) => cases)).toHaveLength(violations.length);
    }
  }
  expect(made).toBeGreaterThan(3 * STEPS);
  expect(mended).toBeGreaterThan(2);
});

test("an estimated area follows its load, until the case states another", async () => {
  const { call } = await startServer(scratch().directory);
  let work = { case: exampleCase("four-stream"), mode: "existing" };
  const edit = async (each) =>
    (work = { ...work, ...(await call("network/edit", { ...work, edits: [each] })).changes });
  const load = (kilowatts) => edit({ type: "load", unit: "E1", period: 0, load: kilowatts });
  await edit({ type: "add", hot: { stream: "H1" }, cold: { stream: "C1" } });
  await load(1000);
  // 376.85 → 276.85 °C against 136.85 → 203.52 °C, at 0.5 kW/(m² K).
  expect(work.case.existing.exchangers[0].area).toBeCloseTo(12.81, 2);
  work.case.existing.exchangers[0].area = 30;
  await load(1200);
  expect(work.case.existing.exchangers).toMatchObject([{ area: 30, loads: [1200] }]);
  await edit({ type: "calibrate", unit: "E1" });
  expect((await call("network/view", work)).findings).toEqual([]);
});
