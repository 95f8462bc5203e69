import { InvalidArgumentError, Option } from "commander";

const MULTIPLES: Record<string, number> = { "": 1, k: 1e3, m: 1e6 };
const EXAMPLE = "such as 250000,100000 or 250k,1.5M";

function budgetsIn(text: string): number[] {
  const parts = text.split(/[,;]/).map((part) => part.trim());
  if (parts.some((part) => /^0\d/.test(part)))
    throw new InvalidArgumentError(`Commas divide the years, so write amounts without them, ${EXAMPLE}.`);
  return parts.map((part) => {
    const [, digits, multiple] =
      /^(\d+(?:\.\d+)?(?:e\+?\d+)?)\s*([km]?)$/i.exec(part.replace(/(?<=\d)[_' ](?=\d{3})/g, "")) ?? [];
    if (digits === undefined) throw new InvalidArgumentError(`Expected an amount for each year, ${EXAMPLE}.`);
    return Number(digits) * MULTIPLES[multiple.toLowerCase()];
  });
}

export function budgetsOption(): Option {
  return new Option(
    "--budgets <A,B,...>",
    "what may be spent in each year; what a year leaves is carried over",
  ).argParser(budgetsIn);
}
