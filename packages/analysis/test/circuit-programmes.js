// Pumps and loops in the transshipment model with all its flows, to check the cascade that has none.
import { LinearProgramme } from "../src/linear-programme.ts";
import { aligned, boundariesOf, spansOf, stepsOf } from "../src/spans.ts";

const at = (value, period) => (Array.isArray(value) ? value[period] : value);
const MOST = 1e6;

/** Adds one period to a programme. `others` are `{ of, isHot, from, to, load, share }`, where `load` is a variable. */
function addPeriod(programme, plantCase, period, others) {
  const { streams, limits, utilities } = plantCase;
  const shifted = others.map(({ of, isHot, from, to, share = 1 }, index) => {
    const shift = (isHot ? -1 : 1) * (of.approachContribution ?? limits.minApproach / 2);
    const [top, bottom] = [Math.max(from, to) + shift, Math.min(from, to) + shift];
    return { stream: streams.length + index, top, bottom, duty: share };
  });
  const spans = aligned([...spansOf(plantCase, period, limits.minApproach), ...shifted]);
  const boundaries = boundariesOf(spans);
  const sides = [...streams.map((of) => ({ of, isHot: of.kind === "hot" })), ...others].map((side, index) => {
    const own = spans.filter(({ stream }) => stream === index);
    const isFree = utilities.includes(side.of) || side.of.isIdeal || at(side.of.soft, period);
    return { ...side, isFree, steps: stepsOf(own, boundaries) };
  });
  const isBarred = (hot, cold) =>
    hot.of === cold.of ||
    (hot.isFree && cold.isFree) ||
    limits.forbiddenMatches?.some(
      ({ zones }) => String([hot.of.zone, cold.of.zone].sort()) === String(zones.toSorted()),
    );
  const received = sides.map(({ steps }) => Array.from(steps, () => []));
  const addBalance = (side, terms, heat, isFull) => {
    if (side.load !== undefined) programme.addRow([...terms, [side.load, -heat]], isFull ? 0 : -MOST, 0);
    else programme.addRow(terms, isFull && !side.isFree ? heat : 0, heat);
  };
  for (const hot of sides.filter(({ isHot }) => isHot)) {
    const given = [];
    let held = 0;
    hot.steps.forEach((heat, step) => {
      held += heat;
      const count = given.length;
      sides.forEach((cold, index) => {
        if (cold.isHot || held === 0 || cold.steps[step] === 0 || isBarred(hot, cold)) return;
        given.push([programme.addVariable(MOST), 1]);
        received[index][step].push(given.at(-1));
      });
      if (given.length > count) addBalance(hot, [...given], held, false);
    });
    addBalance(hot, given, held, true);
  }
  sides.forEach((cold, index) =>
    cold.steps.forEach((heat, step) => cold.isHot || heat === 0 || addBalance(cold, received[index][step], heat, true)),
  );
}

async function least(programme, objective) {
  const { values } = await programme.minimise(objective);
  return objective.reduce((sum, [variable, cost]) => sum + cost * values[variable], 0);
}

/** The least operating cost of a period in a year, with a pump at two temperatures or with none. */
export function costWithPump(plantCase, period, offer, place) {
  const programme = new LinearProgramme();
  const perKilowatt = (price) => (at(price, period) * plantCase.periods[period].hours) / 1000;
  const others = plantCase.utilities.map((of) => {
    const load = programme.addVariable(of.maxLoad ?? MOST);
    return { of, isHot: of.kind === "hot", from: of.supply, to: of.target, load };
  });
  const objective = others.map(({ of, load }) => [load, perKilowatt(of.price)]);
  if (place) {
    const { condensing, evaporating } = place;
    const cop = ((offer.efficiency ?? 0.5) * (condensing + 273.15)) / (condensing - evaporating);
    const [load, share] = [programme.addVariable(MOST), 1 - (offer.driveEfficiency ?? 1) / cop];
    others.push({ of: offer, isHot: true, from: condensing, to: condensing, load });
    others.push({ of: offer, isHot: false, from: evaporating, to: evaporating, load, share });
    objective.push([load, perKilowatt(plantCase.electricity.price) / cop]);
  }
  addPeriod(programme, plantCase, period, others);
  return least(programme, objective);
}

/** The least kWh of heating in a cycle of the first schedule, with the first loop at two temperatures. */
export function heatingWithTank(plantCase, { hot, cold }, stored) {
  const programme = new LinearProgramme();
  const [{ cycles, periods: names }] = plantCase.schedules;
  const objective = [];
  const loads = new Map();
  plantCase.periods.forEach(({ name, hours }, period) => {
    const [heating, cooling, given, taken] = [0, 1, 2, 3].map(() => programme.addVariable(MOST));
    addPeriod(programme, plantCase, period, [
      { of: { isIdeal: true }, isHot: true, from: 900, to: 900, load: heating },
      { of: { isIdeal: true }, isHot: false, from: -200, to: -200, load: cooling },
      { of: plantCase.loops[0], isHot: true, from: hot, to: cold, load: given },
      { of: plantCase.loops[0], isHot: false, from: cold, to: hot, load: taken },
    ]);
    objective.push([heating, hours / cycles]);
    const time = hours / cycles / names.filter((each) => each === name).length;
    loads.set(name, [
      [given, time],
      [taken, -time],
    ]);
  });
  const levels = names.map(() => programme.addVariable(stored));
  names.forEach((name, step) =>
    programme.addRow([[levels[(step + 1) % names.length], 1], [levels[step], -1], ...loads.get(name)], 0),
  );
  return least(programme, objective);
}
