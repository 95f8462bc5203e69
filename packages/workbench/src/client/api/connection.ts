import { create } from "zustand";
import type { Failure } from "../../shared/protocol.js";
import { LIMITS } from "../../shared/limits.js";

/** The server has refused a request. */
export class ApiError extends Error {
  readonly problems: Failure["problems"];

  constructor({ message, problems }: Failure) {
    super(message);
    this.problems = problems ?? [];
  }
}

/** The server did not answer. The shell says so, and a view need not. */
export class ServerGone extends ApiError {
  constructor() {
    super({ message: "The server does not answer.", problems: [] });
  }
}

export const useConnection = create(() => ({ isOnline: true }));

let rejoinKey: string | undefined;

/** Posts JSON to a path below the page's own, which holds the token. */
export async function post(path: string, input: unknown, signal?: AbortSignal): Promise<Response> {
  const body = JSON.stringify(input ?? {});
  if (body.length > LIMITS.requestBytes)
    throw new ApiError({ message: `The request is over ${LIMITS.requestBytes / 1e6} MB.`, problems: [] });
  const headers = { "content-type": "application/json" };
  const response = await fetch(`api/${path}`, { method: "POST", headers, body, signal }).catch(lost(signal));
  if (response.ok) return response;
  const failure = (await response.json().catch(lost(signal))) as Failure;
  // A later server on this port does not know the token.
  return failure.isStranger ? lost(signal)() : Promise.reject(new ApiError(failure));
}

/** What a failed fetch throws. */
export function lost(signal?: AbortSignal): () => never {
  return () => {
    signal?.throwIfAborted();
    useConnection.setState({ isOnline: false });
    throw new ServerGone();
  };
}

/** Gets the key by which this page can go on with a later server in the same folder. */
export async function join(): Promise<void> {
  rejoinKey = ((await (await post("join", {})).json()) as { key: string }).key;
}

/** Tries once to reach this server again, or its successor. */
export async function reconnect(): Promise<void> {
  try {
    await join().catch(async () => {
      const response = await fetch(`/${rejoinKey}/rejoin`, { method: "POST" });
      if (!response.ok) throw new ServerGone();
      history.replaceState(null, "", `/${((await response.json()) as { token: string }).token}/${location.hash}`);
      await join();
    });
    useConnection.setState({ isOnline: true });
  } catch {
    // It is still gone.
  }
}
