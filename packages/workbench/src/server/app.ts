import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import Fastify, { type FastifyError, type FastifyInstance } from "fastify";
import { HenkitError, z } from "#core";
import { LIMITS } from "../shared/limits.js";
import type { Failure } from "../shared/protocol.js";
import { ROUTES } from "./api.js";
import type { Context } from "./context.js";
import { Forbidden } from "./folder.js";
import { foreignness, HEADERS, isSameSecret, leavesFolder } from "./guards.js";
import type { Jobs } from "./jobs.js";
import type { Restarts } from "./restarts.js";
import { checkedInput, failureOf } from "./route.js";

export interface AppParts {
  /** The first part of every path. As the page's addresses are relative, they all carry it. */
  token: string;
  context: Context;
  jobs: Jobs;
  restarts: Restarts;
}

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export const portOf = (app: FastifyInstance): number => (app.server.address() as AddressInfo).port;

const failure = (message: string): Failure => ({ message, problems: [] });

function refusalOf(request: IncomingMessage, { token, restarts }: AppParts): string | undefined {
  const url = request.url ?? "";
  const [, secret = "", ...rest] = url.split("?")[0].split("/");
  const isRejoining = request.method === "POST" && rest.join("/") === "rejoin" && restarts.knows(secret);
  if (!isRejoining && !isSameSecret(secret, token)) return "Open the whole address that `henkit open` printed.";
  return foreignness(request) ?? (leavesFolder(url) ? "The path leads outside the workbench." : undefined);
}

function statusAndFailure(error: FastifyError): [number, Failure] {
  if (error instanceof HenkitError) return [error instanceof Forbidden ? 403 : 422, failureOf(error)];
  if (error.statusCode === 413) return [413, failure(`The request is over ${LIMITS.requestBytes / 1e6} MB.`)];
  return error.statusCode && error.statusCode < 500
    ? [error.statusCode, failure(error.message)]
    : [500, failureOf(error)];
}

/** Only the files that the build has made are served, so no path of a request reaches the disk. */
function addPage(app: FastifyInstance, token: string): void {
  const folder = new URL(import.meta.resolve("#dist/workbench/page/index.html"));
  for (const name of readdirSync(new URL(".", folder))) {
    const content = readFileSync(new URL(name, folder));
    const type = `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`;
    app.get(`/${token}/${name === "index.html" ? "" : name}`, (_, reply) => reply.type(type).send(content));
  }
  app.get(`/${token}`, (_, reply) => reply.redirect(`/${token}/`));
}

function addApi(app: FastifyInstance, { token, context, jobs, restarts }: AppParts): void {
  for (const [name, route] of ROUTES) {
    app.post(`/${token}/api/${name}`, async ({ body }, reply) => {
      const input = checkedInput(route.schema, body);
      if (route.kind === "job") return reply.type("application/x-ndjson").send(jobs.start(name, body));
      return reply.type("application/json").send(JSON.stringify((await route.handle(input, context)) ?? null));
    });
  }
  app.post(`/${token}/api/job/stop`, ({ body }) => {
    const { id }: { id: string } = checkedInput(z.object({ id: z.string() }), body);
    jobs.stop(id);
    return {};
  });
  // A page says this once it shows some work.
  app.post(`/${token}/api/join`, async () => {
    jobs.warmUp();
    return { key: await restarts.keyFor(portOf(app)) };
  });
  app.post("/:key/rejoin", () => ({ token }));
}

export function createApp(parts: AppParts): FastifyInstance {
  /** Whether the request may go on. If not, it has been answered. */
  function admit(request: IncomingMessage, response: ServerResponse): boolean {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const refusal = refusalOf(request, parts);
    const body: Failure = { message: refusal ?? "", problems: [], isStranger: true };
    if (refusal) response.writeHead(403, { "content-type": "application/json" }).end(JSON.stringify(body));
    return refusal === undefined;
  }
  const app = Fastify({
    bodyLimit: LIMITS.requestBytes,
    forceCloseConnections: true,
    // A stream may be called `__proto__`. JSON.parse makes that a key like any other.
    onProtoPoisoning: "ignore",
    onConstructorPoisoning: "ignore",
    // A URL that cannot be decoded reaches no hook.
    frameworkErrors: (_, request, reply) => void (admit(request.raw, reply.raw) && reply.raw.writeHead(400).end()),
  });
  app.addHook("onRequest", (request, reply, next) => (admit(request.raw, reply.raw) ? next() : void reply.hijack()));
  app.setNotFoundHandler((_, reply) => reply.code(404).send(failure("There is no such address.")));
  app.setErrorHandler((error: FastifyError, _, reply) => {
    const [status, body] = statusAndFailure(error);
    return reply.code(status).send(body);
  });
  addPage(app, parts.token);
  addApi(app, parts);
  return app;
}
