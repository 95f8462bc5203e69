import { Option } from "commander";
import { numberFlag } from "../terminal.js";

export function cycleOption(): Option {
  return new Option("--cycle <hours>", "the length of the cycle, for streams with a start and an end").argParser(
    numberFlag("a number of hours from 0.001 to 8784", (value) => value >= 0.001 && value <= 8784),
  );
}
