import { InputError, messageOf, type Problem } from "../errors.js";
import {
  strategySpecSchema,
  type PipelineInput,
  type ResolvedStrategy,
  type StrategySpec,
} from "../files/pipeline-schema.js";
import { suggest } from "../files/suggest.js";
import { isRecord, placeOf, type Path } from "../files/validate.js";
import type { PlantContext } from "../contracts/context.js";
import type { Closable, StrategyKind, StrategyKinds } from "../contracts/kinds.js";
import { home } from "../version.js";
import { refuseCircuits } from "./circuit-refusal.js";
import { guarded } from "./guard.js";
import { instanceOf } from "./instance.js";
import { importPlugin, locatePlugin } from "./load.js";
import { NestedStrategy, optionsSchemaOf, parseOptions } from "./options.js";
import { CORE_KINDS, type ContextOf, type KindShape, type Plugin, type Strategy } from "./plugin.js";

export interface StrategyInfo {
  kind: string;
  name: string;
  plugin: string;
  description: string;
  /** JSON Schema. */
  options: Record<string, unknown>;
}

/** Strategies and presets by name. Built-in and third-party plugins register in the same way. */
export class StrategyRegistry {
  private readonly kinds = new Map<string, KindShape>(Object.entries(CORE_KINDS));
  private readonly strategies = new Map<string, { strategy: Strategy; plugin: string; isBuiltIn: boolean }>();
  private readonly presetsByName = new Map<string, { pipeline: PipelineInput; plugin: string }>();
  private readonly urls: string[] = [];
  private hasObjectPlugins = false;

  constructor(core: Plugin) {
    this.register(core, "core", true);
  }

  /** The modules from which a worker builds the same registry; absent if a plugin was added as an object. */
  get modules(): readonly string[] | undefined {
    return this.hasObjectPlugins ? undefined : this.urls;
  }

  /** Adds a plugin, a strategy, or a list of them. */
  add(plugin: Plugin | Strategy | readonly (Plugin | Strategy)[]): void {
    this.hasObjectPlugins = true;
    this.register(plugin, "(unnamed)", false);
  }

  /** Loads a file, relative to `directory`, or an npm package. Loading one twice does nothing. */
  async load(specifier: string, directory: string): Promise<void> {
    const url = await locatePlugin(specifier, directory).catch((error: unknown) => {
      throw new InputError(`plugin "${specifier}"`, messageOf(error));
    });
    await this.loadUrl(url, specifier);
  }

  list(): StrategyInfo[] {
    return [...this.kinds.keys()].flatMap((kind) =>
      this.ofKind(kind).map(({ strategy, plugin }) => {
        return {
          kind,
          name: strategy.name,
          plugin,
          description: strategy.description ?? "",
          options: optionsSchemaOf(strategy),
        };
      }),
    );
  }

  get presets(): Map<string, PipelineInput> {
    return new Map([...this.presetsByName].map(([name, { pipeline }]) => [name, pipeline]));
  }

  /** Fills in a strategy's options, those of nested strategies too. Faults go to `problems`. */
  resolve(kind: string, spec: StrategySpec, path: Path, problems: Problem[]): ResolvedStrategy {
    // The schema of the enclosing file reports a malformed one.
    if (!strategySpecSchema.safeParse(spec).success) return { use: "" };
    const { use, ...options } = typeof spec === "string" ? { use: spec } : spec;
    const entry = this.strategies.get(`${kind} ${use}`);
    if (!entry) {
      const known = this.ofKind(kind).map(({ strategy }) => strategy.name);
      problems.push({ place: placeOf(path), message: `unknown ${kind} "${use}"; ${suggest(use, known)}` });
      return { use };
    }
    const parsed = guarded(`${kind} "${use}" of plugin "${entry.plugin}"`, "its options schema", parseOptions)(
      entry.strategy,
      options,
      path,
    );
    problems.push(...parsed.problems);
    const settle = (value: unknown, at: Path): unknown => {
      if (value instanceof NestedStrategy) return this.resolve(value.kind, value.spec, at, problems);
      if (Array.isArray(value)) return value.map((item, index) => settle(item, [...at, index]));
      if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, settle(item, [...at, key])]));
    };
    return { use, ...(settle(parsed.value, path) as object) };
  }

  create<Kind extends StrategyKind>(
    kind: Kind,
    spec: StrategySpec,
    context: ContextOf<Kind>,
  ): StrategyKinds[Kind] & Closable {
    const problems: Problem[] = [];
    const { use, ...options } = this.resolve(kind, spec, [kind], problems);
    const entry = this.strategies.get(`${kind} ${use}`);
    if (problems.length > 0 || !entry) throw new InputError("pipeline", problems);
    const { strategy, plugin, isBuiltIn } = entry;
    const owner = `${kind} "${use}" of plugin "${plugin}"`;
    const shape = this.kinds.get(kind)!;
    const own = context as PlantContext | undefined;
    if (own?.plant)
      refuseCircuits(own.plant, strategy, this.strategies.get(`search ${own.pipeline?.search.use}`)?.strategy);
    const instance = instanceOf(owner, strategy, shape, options, own, isBuiltIn);
    return instance as StrategyKinds[Kind] & Closable;
  }

  private ofKind(kind: string): { strategy: Strategy; plugin: string }[] {
    return [...this.strategies.values()].filter(({ strategy }) => strategy.kind === kind);
  }

  protected async loadUrl(url: string, label: string): Promise<void> {
    if (this.urls.includes(url)) return;
    const isBuiltIn = home !== undefined && url.startsWith(home);
    const exported = await importPlugin(url, isBuiltIn).catch((error: unknown) => {
      throw new InputError(`plugin "${label}"`, `cannot be loaded: ${messageOf(error)}`);
    });
    this.register(exported, label, isBuiltIn);
    this.urls.push(url);
  }

  /** Takes the default export of one of henkit's own modules, which lies at this path from their folder. */
  protected adopt(plugins: readonly Plugin[], path: string): void {
    this.register(plugins, path, true);
    if (home) this.urls.push(new URL(path, home).href);
  }

  private register(exported: unknown, label: string, isBuiltIn: boolean): void {
    if (Array.isArray(exported)) return exported.forEach((each) => this.register(each, label, isBuiltIn));
    const isStrategy = isRecord(exported) && ("kind" in exported || "create" in exported);
    const plugin = (isStrategy ? { name: label, strategies: [exported] } : exported) as Plugin;
    const refuse = (message: string): never => {
      throw new InputError(`plugin "${plugin?.name ?? label}"`, message);
    };
    if (!isRecord(plugin as unknown) || typeof plugin.name !== "string" || !Array.isArray(plugin.strategies ?? []))
      refuse(
        "its default export must be a strategy { kind, name, create }, a plugin { name, strategies }, or a list of them",
      );

    for (const [kind, shape] of Object.entries(plugin.kinds ?? {})) {
      if (this.kinds.has(kind)) refuse(`the kind "${kind}" is already taken`);
      this.kinds.set(kind, shape);
    }
    for (const strategy of plugin.strategies ?? []) {
      if (typeof strategy?.name !== "string" || typeof strategy.create !== "function")
        refuse('a strategy needs a "kind", a "name" and a "create" function');
      const { kind, name } = strategy;
      if (!this.kinds.has(kind))
        refuse(`"${name}" has the unknown kind "${kind}"; ${suggest(String(kind), [...this.kinds.keys()])}`);
      const taken = this.strategies.get(`${kind} ${name}`);
      if (taken) refuse(`the ${kind} name "${name}" is already taken by plugin "${taken.plugin}"`);
      this.strategies.set(`${kind} ${name}`, { strategy, plugin: plugin.name, isBuiltIn });
    }
    for (const [name, pipeline] of Object.entries(plugin.presets ?? {})) {
      const taken = this.presetsByName.get(name);
      if (taken) refuse(`the preset name "${name}" is already taken by plugin "${taken.plugin}"`);
      this.presetsByName.set(name, { pipeline, plugin: plugin.name });
    }
  }
}
