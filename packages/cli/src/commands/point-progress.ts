const CLEAR_LINE = "\r\u001b[K";
const QUIET_MS = 2000;

/** Counts points, or other things, on standard error once the work has lasted a while: in one line on a terminal, else in a few. */
export function pointProgress(things = "points"): (done: number, total: number) => void {
  const redraws = process.stderr.isTTY && process.env.TERM !== "dumb";
  const begun = performance.now();
  let dueAt = QUIET_MS;
  return (done, total) => {
    const elapsed = performance.now() - begun;
    if (done === total && redraws && dueAt > QUIET_MS) process.stderr.write(CLEAR_LINE);
    if (done === total || elapsed < dueAt) return;
    dueAt = elapsed + (redraws ? 100 : Math.max(QUIET_MS, elapsed / 10));
    const line = `${Math.floor((100 * done) / total)}%  ${done} of ${total} ${things}`;
    process.stderr.write(redraws ? CLEAR_LINE + line : `${line}\n`);
  };
}
