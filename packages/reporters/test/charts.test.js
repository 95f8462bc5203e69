import * as charts from "../src/charts/index.ts";
import { outcomeOf } from "../src/outcome.ts";
import { targetsOf } from "#analysis";
import { chromiumPath, launchBrowser } from "#test/browser.js";
import { exampleCase, exampleDesign } from "#test/files.js";
import { plantWithOffers } from "#test/pump-plants.js";
import { MARKUP_NAME, resultWith } from "#test/report-results.js";
import { parseCase } from "henkit/core";
import { expect, test } from "vitest";

const textsOf = ({ text }) => [...text.matchAll(/>([^<]+)<\/text>/g)].map(([, words]) => words);
const numbersIn = ({ text }, role) =>
  [...text.matchAll(new RegExp(`class="${role}" d="([^"]+)"`, "g"))].map(([, path]) =>
    path.match(/[\d.]+/g).map(Number),
  );

async function chartsOf(plantCase) {
  const targets = await targetsOf(plantCase);
  const ofSchedules = (targets.schedules ?? []).flatMap((schedule, at) => [
    ...charts.scheduleCharts(plantCase, at),
    charts.profilesChart(plantCase, targets, at),
    charts.storageChart(schedule),
  ]);
  return [...charts.curveCharts(plantCase, targets).flat(), ...ofSchedules].filter(Boolean);
}

test("the composite curves mark the pinch where they come closest", () => {
  const chart = charts.compositeChart(parseCase(exampleCase("four-stream")), 0, 10);
  expect(textsOf(chart)).toContain("Pinch");
  const [hot, cold, pinch] = numbersIn(chart, "curve");
  // A pinch lies at a corner of one of the two.
  expect([...hot, ...cold].filter((_, at) => at % 2 === 0)).toContain(pinch[0]);
});

test("a Gantt chart of a batch table keeps its clock times and its pauses", () => {
  const stream = (name, kind, supply, target, start, end) => {
    return { name, kind, supply, target, heatCapacityFlow: 2, filmCoefficient: 1, start, end };
  };
  const rest = exampleCase("batch-four-stream");
  delete rest.periods;
  delete rest.schedules;
  const streams = [stream("Early", "hot", 90, 40, "08:00", "10:00"), stream("Late", "cold", 20, 60, "14:00", "16:00")];
  const [chart] = charts.scheduleCharts(parseCase({ ...rest, streams, cycle: { hours: 24, perYear: 300 } }), 0);
  expect(textsOf(chart)).toEqual(expect.arrayContaining(["08:00", "12:00", "16:00", "Early, 90 to 40 °C"]));
});

/** In the browser: the texts that are cut off, are small, or meet another text or a curve. */
function faultsOf(drawings) {
  return drawings.flatMap((drawing) => {
    const frame = drawing.getBoundingClientRect();
    const texts = [...drawing.querySelectorAll("text")].map((text) => [text, text.getBoundingClientRect()]);
    const points = [...drawing.querySelectorAll(".curve, .leader")].flatMap((path) => {
      const corners = path
        .getAttribute("d")
        .match(/-?[\d.]+ -?[\d.]+/g)
        .map((pair) => pair.split(" ").map(Number));
      return corners
        .slice(1)
        .flatMap(([x, y], at) =>
          Array.from({ length: 100 }, (_, step) =>
            [x, y].map((end, axis) => end + (step / 100) * (corners[at][axis] - end)),
          ),
        );
    });
    return texts.flatMap(([text, box], at) => {
      const holds = ([x, y]) =>
        x + frame.x > box.left + 1 &&
        x + frame.x < box.right - 1 &&
        y + frame.y > box.top + 1 &&
        y + frame.y < box.bottom - 1;
      const meets = ([, other]) =>
        other.left < box.right && box.left < other.right && other.top < box.bottom - 1 && box.top < other.bottom - 1;
      const faults = {
        "is cut off":
          box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom,
        "is small": parseFloat(globalThis.getComputedStyle(text).fontSize) < 12,
        "meets a text": texts.slice(at + 1).some(meets),
        "is struck through": points.some(holds),
      };
      return Object.keys(faults).flatMap((fault) => (faults[fault] ? `"${text.textContent}" ${fault}` : []));
    });
  });
}

test.skipIf(!chromiumPath)("no text of a chart is cut off, small or struck through (needs Chromium)", async () => {
  const awkward = plantWithOffers(3, { periodCount: 2 });
  for (const list of ["streams", "utilities", "heatPumps", "loops"])
    awkward[list].forEach((each, at) => (each.name = `${MARKUP_NAME} WWWWWWWWWWWW ${list} ${at}`));
  const plants = ["brewhouse", "dairy-heat-pump", "batch-four-stream", "crude-unit"].map((name) =>
    parseCase(exampleCase(name)),
  );
  const drawings = [];
  for (const plant of [...plants, awkward, plantWithOffers(4), plantWithOffers(5)])
    drawings.push(...(await chartsOf(plant)));
  for (const name of ["brewhouse", "dairy-heat-pump"]) {
    const result = resultWith(exampleCase(name), [exampleDesign(`${name}.known`)], ["totalAnnualCost", "emissions"]);
    const { heatPumps, loops = [] } = result.designs[0].details;
    drawings.push(
      ...heatPumps.map((pump) => charts.heatPumpChart(result.case, pump)),
      ...loops.flatMap((loop) => charts.tankLevelCharts(result.case, loop)),
      ...charts.frontCharts(result, outcomeOf(result)),
    );
  }
  const years = Array.from({ length: 13 }, (_, year) => {
    const [investment, saving] = year === 0 ? [9e5, 0] : [0, 4e5];
    return { year, investment, saving, cumulative: 4e5 * year - 9e5, presentValue: 5e6 * (1 - 1.08 ** -year) - 9e5 };
  });
  drawings.push(charts.cashFlowChart(years, "EUR"), charts.cashFlowChart(years, "EUR", 430));

  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1740, height: 900 } });
    await page.setContent(drawings.join(""));
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.$$eval("svg", faultsOf)).toEqual([]);
    expect(await page.locator("svg").count()).toBe(drawings.length);
  } finally {
    await browser.close();
  }
});
