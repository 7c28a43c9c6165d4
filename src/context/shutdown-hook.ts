const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Newest first, so that a child context closes before its parent. */
const hooks: (() => Promise<void>)[] = [];

/** Runs `close` on a signal to end, or when the event loop drains. Returns a function that takes it back. */
export function closeOnExit(close: () => Promise<void>): () => void {
  if (hooks.unshift(close) === 1) listen('on');
  return () => {
    if (hooks.includes(close)) hooks.splice(hooks.indexOf(close), 1);
    if (hooks.length === 0) listen('off');
  };
}

function listen(action: 'on' | 'off'): void {
  for (const signal of SIGNALS) process[action](signal, onSignal);
  process[action]('beforeExit', closeAll);
}

/** With our listeners gone, a second signal ends the process at once. */
async function closeAll(): Promise<void> {
  listen('off');
  const failures: unknown[] = [];
  for (const close of hooks.splice(0)) await close().catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}

async function onSignal(signal: NodeJS.Signals): Promise<void> {
  await closeAll();
  // The signal now does what it would have done, unless the application handles it too.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
