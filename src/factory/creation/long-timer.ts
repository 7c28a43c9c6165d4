/** Node fires a timer of more than this at once. */
export const LONGEST_DELAY = 2 ** 31 - 1;

/** A timer of any length, which doesn't keep the process alive. Gives the function that cancels it. */
export function startLongTimer(action: () => unknown, delay: number): () => void {
  let timer: NodeJS.Timeout;
  function sleep(remaining: number): void {
    const wake = remaining > LONGEST_DELAY ? () => sleep(remaining - LONGEST_DELAY) : action;
    timer = setTimeout(wake, Math.min(remaining, LONGEST_DELAY)).unref();
  }
  sleep(delay);
  return () => clearTimeout(timer);
}
