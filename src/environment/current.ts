import type { Environment } from './environment.js';

let current: Environment | undefined;

/** Tells `java.lang.System`, which all contexts share, whose properties it stands for during a call. */
export function withEnvironment<T>(environment: Environment, call: () => T): T {
  const outer = current;
  current = environment;
  try {
    return call();
  } finally {
    current = outer;
  }
}

export function currentEnvironment(): Environment | undefined {
  return current;
}
