import { randomUUID } from "node:crypto";
import { PassThrough, type Readable } from "node:stream";
import { Worker } from "node:worker_threads";
import { messageOf } from "#core";
import { LIMITS } from "../shared/limits.js";
import type { JobLine } from "../shared/protocol.js";
import type { Settings } from "./context.js";

export type Order = { name: string; body: unknown } | "stop";

interface Task {
  id: string;
  order: Order;
  lines: PassThrough;
  thread?: Worker;
  isStopped?: boolean;
}

/** How long a job that nobody waits for may take to end by itself, which keeps its warm thread. */
const GRACE_MILLISECONDS = 1500;
/** The page draws its first view meanwhile. */
const WARM_UP_MILLISECONDS = 400;
const KEPT_THREADS = 2;

const lineOf = (line: JobLine): string => `${JSON.stringify(line)}\n`;

/** Runs jobs in threads. Core's pool will not do: its tasks can neither report progress nor be asked to stop. */
export class Jobs {
  private readonly tasks = new Map<string, Task>();
  private readonly threads = new Set<Worker>();
  private idle: Worker[] = [];
  private warming?: NodeJS.Timeout;

  constructor(private readonly settings: Settings) {}

  /** Starts a thread ahead of need, so that a job need not wait for henkit to load. */
  warmUp(): void {
    clearTimeout(this.warming);
    this.warming = setTimeout(() => this.threads.size === 0 && this.idle.push(this.newThread()), WARM_UP_MILLISECONDS);
  }

  /** The lines of the job's answer. Destroying them cancels it. */
  start(name: string, body: unknown): Readable {
    const task: Task = { id: randomUUID(), order: { name, body }, lines: new PassThrough() };
    this.tasks.set(task.id, task);
    task.lines.on("close", () => this.cancel(task)).write(lineOf({ id: task.id }));
    this.dispatch();
    return task.lines;
  }

  /** Asks a job to answer with what it has. */
  stop(id: string): void {
    const task = this.tasks.get(id);
    if (task) task.isStopped = true;
    task?.thread?.postMessage("stop");
  }

  async close(): Promise<void> {
    clearTimeout(this.warming);
    this.tasks.clear();
    await Promise.all([...this.threads].map((thread) => thread.terminate()));
  }

  private cancel(task: Task): void {
    if (!task.thread) return void this.tasks.delete(task.id);
    this.stop(task.id);
    setTimeout(() => this.tasks.has(task.id) && void task.thread!.terminate(), GRACE_MILLISECONDS).unref();
  }

  private dispatch(): void {
    for (const task of [...this.tasks.values()].slice(0, LIMITS.jobs)) {
      if (task.thread) continue;
      task.thread = this.idle.pop() ?? this.newThread();
      task.thread.postMessage(task.order);
      if (task.isStopped) this.stop(task.id);
    }
  }

  private newThread(): Worker {
    const thread = new Worker(new URL("./job-thread.js", import.meta.url), { workerData: this.settings, execArgv: [] });
    let cause = "it ended without an answer";
    this.threads.add(thread);
    thread.on("message", ({ text, isLast }: { text: string; isLast: boolean }) => {
      const task = this.taskOf(thread);
      if (!task) return;
      if (!isLast) return void (task.lines.destroyed || task.lines.write(`${text}\n`));
      if (this.idle.length < KEPT_THREADS) this.idle.push(thread);
      else void thread.terminate();
      this.finish(task, `${text}\n`);
    });
    thread.on("error", (error) => (cause = messageOf(error)));
    thread.on("exit", () => {
      this.threads.delete(thread);
      this.idle = this.idle.filter((each) => each !== thread);
      const task = this.taskOf(thread);
      if (task) this.finish(task, lineOf({ failure: { message: `Its thread died: ${cause}`, problems: [] } }));
    });
    return thread;
  }

  private taskOf(thread: Worker): Task | undefined {
    return [...this.tasks.values()].find((task) => task.thread === thread);
  }

  private finish(task: Task, lastLine: string): void {
    this.tasks.delete(task.id);
    if (!task.lines.destroyed) task.lines.end(lastLine);
    this.dispatch();
  }
}
