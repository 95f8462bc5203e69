import { useEffect, useRef, useState } from "react";
import { call, startJob, type AnswerOf, type InputOf, type JobName, type ProgressOf, type RouteName } from "./calls.js";
import { ServerGone, useConnection, type ApiError } from "./connection.js";

export interface Answered<Answer, Input> {
  /** The last that came. It stays while a newer one is awaited, and goes with an error. */
  answer?: Answer;
  /** What `answer` or `error` is the reply to. */
  input?: Input;
  error?: ApiError;
  /** Whether the reply to the present input is still to come. */
  isPending: boolean;
}

type Reply<Answer, Input> = Omit<Answered<Answer, Input>, "isPending">;

/** The work is immutable, so its parts compare at once. What a view builds anew for each render is small. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const keys = Object.keys(a) as (keyof typeof a)[];
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && isSame(a[key], b[key]));
}

/** The same object for as long as the content is the same. */
function useStable<Value>(value: Value): Value {
  const kept = useRef(value);
  if (!isSame(kept.current, value)) kept.current = value;
  return kept.current;
}

/**
 * The server's answer to an input that changes. One request is under way at a time, and of those that wait only the
 * newest is sent, so a slider never builds a queue and no answer overtakes a newer one. With no input nothing is asked.
 */
export function useAnswer<Name extends RouteName>(
  name: Name,
  given: InputOf<Name> | undefined,
): Answered<AnswerOf<Name>, InputOf<Name>> {
  const input = useStable(given);
  const isOnline = useConnection((state) => state.isOnline);
  const [reply, setReply] = useState<Reply<AnswerOf<Name>, InputOf<Name>>>({});
  const isAsking = useRef(false);
  useEffect(() => {
    if (input === undefined || input === reply.input || isAsking.current || !isOnline) return;
    isAsking.current = true;
    const settle: typeof setReply = (next) => {
      isAsking.current = false;
      setReply(next);
    };
    call(name, input).then(
      (answer) => settle({ answer, input }),
      (error: ApiError) => settle(error instanceof ServerGone ? (last) => ({ ...last }) : { error, input }),
    );
  }, [name, input, reply, isOnline]);
  return input === undefined ? { isPending: false } : { ...reply, isPending: reply.input !== input };
}

/** As `useAnswer`, for a job. A new input cancels the job for the old one. */
export function useJobAnswer<Name extends JobName>(
  name: Name,
  given: InputOf<Name> | undefined,
): Answered<AnswerOf<Name>, InputOf<Name>> & { progress?: ProgressOf<Name> } {
  const input = useStable(given);
  const isOnline = useConnection((state) => state.isOnline);
  const [reply, setReply] = useState<Reply<AnswerOf<Name>, InputOf<Name>>>({});
  const [progress, setProgress] = useState<ProgressOf<Name>>();
  const isAnswered = reply.input === input;
  useEffect(() => {
    if (input === undefined || isAnswered || !isOnline) return undefined;
    setProgress(undefined);
    const job = startJob(name, input, (value) => setProgress(() => value));
    job.done.then(
      (answer) => setReply({ answer, input }),
      (error: ApiError) => error instanceof ServerGone || setReply({ error, input }),
    );
    return job.cancel;
  }, [name, input, isAnswered, isOnline]);
  return input === undefined ? { isPending: false } : { ...reply, progress, isPending: !isAnswered };
}
