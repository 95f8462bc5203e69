import type { Api } from "../../server/api.js";
import type { Job, Route } from "../../server/route.js";
import type { JobLine } from "../../shared/protocol.js";
import { ApiError, lost, post } from "./connection.js";

type NamesOf<Kind> = { [Name in keyof Api]: Api[Name]["kind"] extends Kind ? Name : never }[keyof Api];
export type RouteName = NamesOf<"route">;
export type JobName = NamesOf<"job">;

type PartsOf<Entry> =
  Entry extends Route<infer Input, infer Answer>
    ? { input: Input; answer: Answer; progress: never }
    : Entry extends Job<infer Input, infer Answer, infer Progress>
      ? { input: Input; answer: Answer; progress: Progress }
      : never;
export type InputOf<Name extends keyof Api> = PartsOf<Api[Name]>["input"];
export type AnswerOf<Name extends keyof Api> = PartsOf<Api[Name]>["answer"];
export type ProgressOf<Name extends keyof Api> = PartsOf<Api[Name]>["progress"];

/** Rejects with an `ApiError`. */
export async function call<Name extends RouteName>(
  name: Name,
  input: InputOf<Name>,
  signal?: AbortSignal,
): Promise<AnswerOf<Name>> {
  return (await (await post(name, input, signal)).json().catch(lost(signal))) as AnswerOf<Name>;
}

export interface RunningJob<Answer> {
  /** Rejects with an `ApiError`. After `cancel` it never settles. */
  done: Promise<Answer>;
  /** Asks the job to answer with what it has. */
  stop(): void;
  cancel(): void;
}

async function* linesOf(response: Response, signal: AbortSignal): AsyncGenerator<JobLine> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ;) {
    const { value, done } = await reader.read().catch(lost(signal));
    if (done) return;
    const lines = value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    for (const line of lines) yield JSON.parse(line) as JobLine;
  }
}

export function startJob<Name extends JobName>(
  name: Name,
  input: InputOf<Name>,
  onProgress?: (progress: ProgressOf<Name>) => void,
): RunningJob<AnswerOf<Name>> {
  const controller = new AbortController();
  const { signal } = controller;
  let setId: (id: string) => void;
  const id = new Promise<string>((resolve) => (setId = resolve));
  async function follow(): Promise<AnswerOf<Name>> {
    for await (const line of linesOf(await post(name, input, signal), signal)) {
      signal.throwIfAborted();
      if ("id" in line) setId(line.id);
      else if ("progress" in line) onProgress?.(line.progress as ProgressOf<Name>);
      else if ("failure" in line) throw new ApiError(line.failure);
      else return line.answer as AnswerOf<Name>;
    }
    return lost(signal)();
  }
  return {
    done: new Promise((resolve, reject) => void follow().then(resolve, (error) => signal.aborted || reject(error))),
    stop: () => void id.then((known) => post("job/stop", { id: known })).catch(() => undefined),
    cancel: () => controller.abort(),
  };
}
