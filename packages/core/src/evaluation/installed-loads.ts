import { CircuitBalancer } from "../circuit-design/index.js";
import { rateToTargets } from "../flowsheet/rate-to-targets.js";
import type { Fractions, Topology } from "../flowsheet/topology.js";
import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";

/** Each cut changes the inlets of other exchangers, and so what they deliver. */
const MOST_ROUNDS = 200;
/** The share of a load that is no cut. */
const ROUNDING = 1e-9;

/**
 * The loads of the plant as it stands: those that it states, and else what the areas deliver. Those on a heat pump or
 * loop are cut back until it balances within its size. `unconverged` lists the periods whose loads are only estimates.
 */
export function installedLoads(
  plant: Plant,
  prices: Prices,
  network: Fractions & { topology: Topology },
): ReturnType<typeof rateToTargets> {
  const { exchangers, periodCount } = plant;
  const areas = exchangers.map(({ area }) => area);
  const stated = exchangers.map(({ loads }) => loads);
  const isOpen = exchangers.map(({ hot, cold, loads }) => !loads && (plant.isCircuit(hot) || plant.isCircuit(cold)));
  if (!isOpen.includes(true)) return rateToTargets(plant, network, areas, stated);

  const balancer = new CircuitBalancer(plant, prices);
  balancer.sizeLimits.set(plant.circuits.map(({ installed }) => installed?.size ?? 0));
  // Stated loads are served first, then the larger exchangers, so that the order of a list decides nothing.
  const served = exchangers.toSorted(
    (a, b) => Number(Boolean(a.loads)) - Number(Boolean(b.loads)) || a.area - b.area || (a.name < b.name ? 1 : -1),
  );
  const ranked = exchangers.map((unit) => ({ hot: unit.hot, cold: unit.cold, rank: served.indexOf(unit) }));
  const limits = new Float64Array(exchangers.length * periodCount).fill(Infinity);
  for (let round = 1; ; round++) {
    const rated = rateToTargets(plant, network, areas, stated, limits);
    const balanced = rated.loads.slice();
    balancer.balance(plant, ranked, balanced);
    const cuts = [...balanced.keys()].filter(
      (at) => isOpen[Math.floor(at / periodCount)] && balanced[at] < rated.loads[at] * (1 - ROUNDING),
    );
    if (cuts.length === 0) return rated;
    if (round === MOST_ROUNDS) return { ...rated, unconverged: [...new Set(cuts.map((at) => at % periodCount))] };
    for (const at of cuts) limits[at] = balanced[at];
  }
}
