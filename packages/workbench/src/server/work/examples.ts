import { readdir, readFile } from "node:fs/promises";
import { InputError, type CaseInput, type FileBytes } from "#core";
import { FILL_IN } from "#importers";
import type { CaseDraft } from "../../shared/work.js";

export interface Example {
  /** Its file's name, without the ending. */
  key: string;
  name: string;
  streams: number;
  periods: number;
  exchangers: number;
}

const examplesFolder = (): URL => new URL("../examples/cases/", import.meta.resolve("#dist/index"));

async function exampleKeys(): Promise<string[]> {
  return (await readdir(examplesFolder())).flatMap((name) => /^.*(?=\.json$)/.exec(name) ?? []);
}

export async function exampleFile(key: string): Promise<FileBytes> {
  if (!(await exampleKeys()).includes(key)) throw new InputError("example", `there is none called "${key}"`);
  return { name: `${key}.json`, bytes: await readFile(new URL(`${key}.json`, examplesFolder())) };
}

/** The cases that come with henkit, the smallest first. */
export async function examples(): Promise<Example[]> {
  const described = (await exampleKeys()).map(async (key) => {
    const { bytes } = await exampleFile(key);
    const { name, streams, periods, existing } = JSON.parse(new TextDecoder().decode(bytes)) as CaseInput;
    const exchangers = existing?.exchangers?.length ?? 0;
    return { key, name, streams: streams.length, periods: periods.length, exchangers };
  });
  return (await Promise.all(described)).sort((a, b) => a.streams - b.streams || a.name.localeCompare(b.name));
}

/** Prices and cost laws are left to the user, since a guess would pass for a fact in every result. */
export const BLANK_PLANT: CaseDraft = {
  formatVersion: 1,
  name: "New plant",
  currency: "EUR",
  periods: [{ name: "Year", hours: FILL_IN }],
  streams: [],
  utilities: [],
  costs: {
    interestRate: FILL_IN,
    lifetime: FILL_IN,
    newExchanger: { fixed: FILL_IN, perArea: FILL_IN, exponent: FILL_IN },
  },
  limits: { minApproach: 10 },
};
