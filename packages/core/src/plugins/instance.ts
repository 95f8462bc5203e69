import { distance } from "fastest-levenshtein";
import type { PlantContext } from "../contracts/context.js";
import { isRecord } from "../files/validate.js";
import { guarded, guardedStrategy, pluginFault } from "./guard.js";
import type { KindShape, Strategy } from "./plugin.js";

/** Builds a strategy, and checks that it has the members of its kind. */
export function instanceOf(
  owner: string,
  strategy: Strategy,
  { required = [], optional = [], returns = {} }: KindShape,
  options: unknown,
  context: PlantContext | undefined,
  isBuiltIn: boolean,
): unknown {
  const expected = `an object with ${required.length > 0 ? required.join(", ") : `one of ${optional.join(", ")}`}`;
  const create = guarded(owner, "create", strategy.create.bind(strategy), { expected });
  const instance: unknown = create(options as never, context as never);
  const members = isRecord(instance) ? instance : {};
  const has = (method: string): boolean => typeof members[method] === "function";
  if (!required.every(has) || (required.length === 0 && optional.length > 0 && !optional.some(has)))
    throw pluginFault(owner, `create must return ${expected}`);
  // The guard costs time in the hot path, and a fault in a built-in is better shown with its stack.
  if (isBuiltIn) return instance;

  const wrapper = guardedStrategy(owner, instance as object, returns, context);
  const methods = [...required, ...optional, ...Object.keys(returns)];
  for (const method of new Set(methods.filter((each) => !has(each)))) {
    if (members[method]) throw pluginFault(owner, `its ${method} must be a function`);
    const isMisspelt = (key: string): boolean => has(key) && distance(key.toLowerCase(), method.toLowerCase()) <= 1;
    const slip = Object.keys(wrapper).find(isMisspelt);
    if (slip)
      context?.warn(`The ${owner} has a method "${slip}", which henkit does not call; did you mean "${method}"?`);
  }
  const { concurrency } = members;
  if (strategy.kind === "executor" && !(Number.isInteger(concurrency) && Number(concurrency) >= 1))
    throw pluginFault(owner, `its concurrency is ${String(concurrency)}; expected a whole number from 1`);
  return wrapper;
}
