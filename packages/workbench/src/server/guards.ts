import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { hashOf } from "./folder.js";

export const LOOPBACK = "127.0.0.1";

/** Diagrams and charts carry their styles inline. Scripts and requests reach this server only. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

export const HEADERS = {
  "content-security-policy": CONTENT_SECURITY_POLICY,
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "cache-control": "no-store",
};

/** Why a request cannot be from the workbench's own page: a site that points its name at this machine has another Host. */
export function foreignness({ headers: { host, origin }, socket }: IncomingMessage): string | undefined {
  const own = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (host === undefined || !own.includes(host.toLowerCase())) return "The request names another host.";
  if (origin !== undefined && origin !== `http://${host.toLowerCase()}`) return "The request comes from another site.";
  return undefined;
}

export function isSameSecret(given: string, secret: string): boolean {
  return timingSafeEqual(Buffer.from(hashOf(given)), Buffer.from(hashOf(secret)));
}

/** Whether a URL's path climbs or starts again at a root, however that is spelt. */
export function leavesFolder(url: string): boolean {
  const path = url.split("?")[0].replace(/%(25)*2e/gi, ".");
  return /\.\.|\/\/|\\|%(25)*(2f|5c|00)/i.test(path);
}
