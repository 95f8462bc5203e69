import { printable } from "#library";
import { Command, CommanderError } from "commander";
import { HenkitError, version } from "#core";
import { guardStandardStreams } from "./standard-streams.js";
import { EXIT } from "./terminal.js";

/** Each is loaded only if it is asked for, or for the help that lists them all. */
const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ["open", async () => (await import("./commands/open.js")).addOpen],
  ["run", async () => (await import("./commands/run.js")).addRun],
  ["evaluate", async () => (await import("./commands/evaluate.js")).addEvaluate],
  ["export", async () => (await import("./commands/export.js")).addExport],
  ["validate", async () => (await import("./commands/validate.js")).addValidate],
  ["calibrate", async () => (await import("./commands/calibrate.js")).addCalibrate],
  ["operate", async () => (await import("./commands/operate.js")).addOperate],
  ["flexibility", async () => (await import("./commands/flexibility.js")).addFlexibility],
  ["targets", async () => (await import("./commands/targets.js")).addTargets],
  ["periods", async () => (await import("./commands/periods.js")).addPeriods],
  ["plan", async () => (await import("./commands/plan.js")).addPlan],
  ["report", async () => (await import("./commands/report.js")).addReport],
  ["init", async () => (await import("./commands/init.js")).addInit],
  ["convert", async () => (await import("./commands/convert.js")).addConvert],
  ["study", async () => (await import("./commands/study.js")).addStudy],
  ["worker", async () => (await import("./commands/worker.js")).addWorker],
  ["plugins", async () => (await import("./commands/plugins.js")).addPlugins],
  ["setup", async () => (await import("./commands/setup.js")).addSetup],
]);

const EPILOGUE = `
Examples:
  henkit open                                  edit and optimise a plant in the browser
  henkit init plant.xlsx                       write a starter case
  henkit run plant.xlsx --out results/first    optimise it
  henkit run plant.xlsx --time 60 --objectives totalAnnualCost,emissions

Exit status: 0 done, 2 bad input, 3 no feasible design, 1 anything else, 130 interrupted.`;

/** Runs the command line and returns its exit status. A command that does not end with 0 sets `process.exitCode`. */
export async function main(argv: string[]): Promise<number> {
  const program = new Command("henkit")
    .description("Finds the best retrofit of a heat exchanger network in a plant with several operating periods.")
    .version(version)
    .addHelpText("after", EPILOGUE)
    .exitOverride();
  const wanted = COMMANDS.get(argv[2]);
  for (const add of await Promise.all((wanted ? [wanted] : [...COMMANDS.values()]).map((load) => load()))) add(program);
  guardStandardStreams();
  try {
    await program.parseAsync(argv);
    return Number(process.exitCode ?? EXIT.done);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    if (!(error instanceof HenkitError)) throw error;
    for (const line of printable(error.message).split("\n")) console.error(`error: ${line}`);
    return error.code === "HENKIT_BAD_INPUT" ? EXIT.badInput : EXIT.failed;
  }
}
