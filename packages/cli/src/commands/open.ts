import { once } from "node:events";
import type { Command } from "commander";
import { printable } from "#library";
import { interruptibly, numberFlag, printWarning } from "../terminal.js";

interface Flags {
  port?: number;
  browser: boolean;
  pipeline?: string;
}

async function openBrowser(address: string): Promise<void> {
  const warn = (): void => printWarning("no browser could be started; open the address above in one");
  try {
    const child = await (await import("open")).default(address);
    child.on("error", warn).on("exit", (status) => status && warn());
  } catch {
    warn();
  }
}

async function serve(file: string | undefined, { port, browser, pipeline }: Flags): Promise<void> {
  await interruptibly(async (signal) => {
    const { startWorkbench } = await import("#workbench");
    const workbench = await startWorkbench({ file, port, pipeline });
    console.log(workbench.address);
    console.error(
      printable(`The workbench is at that address, and keeps its work in ${workbench.folder}. Ctrl-C ends it.`),
    );
    if (browser) void openBrowser(workbench.address);
    if (!signal.aborted) await once(signal, "abort");
    await workbench.close();
  });
}

export function addOpen(program: Command): void {
  const isPort = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= 65535;
  program
    .command("open")
    .description("edit a plant and its network in the browser, with the search behind it")
    .argument("[file]", "a case, a workbook, a table or a result (default: a start page, in the current folder)")
    .option("--port <n>", "the port on this machine (default: a free one)", numberFlag("a port up to 65535", isPort))
    .option("--no-browser", "only print the address")
    .option("--pipeline <preset|file>", "the method, and the plugins that price and limit designs")
    .action(serve);
}
