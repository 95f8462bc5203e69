// A thread of `Jobs`. It does one job at a time.
import { parentPort, workerData } from "node:worker_threads";
import type { JobLine } from "../shared/protocol.js";
import { ROUTES } from "./api.js";
import { Context, type Settings } from "./context.js";
import type { Order } from "./jobs.js";
import { checkedInput, failureOf } from "./route.js";

const port = parentPort!;
const context = new Context(workerData as Settings);
let controller = new AbortController();

/** As text, so that the server's own thread only passes it on. */
function send(line: JobLine): void {
  port.postMessage({ text: JSON.stringify(line), isLast: !("progress" in line) });
}

async function perform(name: string, body: unknown): Promise<void> {
  const { signal } = (controller = new AbortController());
  const { schema, handle } = ROUTES.get(name)!;
  try {
    const progress = (value: unknown): void => send({ progress: value });
    send({ answer: (await handle(checkedInput(schema, body), context, { progress, signal })) ?? null });
  } catch (error) {
    const isStop = signal.aborted && error === signal.reason;
    send({ failure: isStop ? { message: "It was stopped.", problems: [] } : failureOf(error) });
  }
}

port.on("message", (order: Order) => (order === "stop" ? controller.abort() : void perform(order.name, order.body)));
