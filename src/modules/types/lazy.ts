/** Deeper than any real type, and shallow enough for the stack. */
const MAX_DEPTH = 120;
let depth = 0;

/** Gives `fallback` for what is nested without end, or lies behind a file that can't be read. */
export function attempt<T>(read: () => T, fallback: T): T {
  if (depth >= MAX_DEPTH) return fallback;
  depth++;
  try {
    return read();
  } catch {
    return fallback;
  } finally {
    depth--;
  }
}

/** Reads once, when first asked. What depends on itself sees `fallback`. */
export function lazy<T>(read: () => T, fallback: T): () => T {
  let value = fallback;
  let isStarted = false;
  return () => {
    if (!isStarted) {
      isStarted = true;
      value = attempt(read, fallback);
    }
    return value;
  };
}
