// The beans by which Spring offers the environment.
import type { Environment } from '../environment/environment.js';

const GETTERS = new Map<string, (environment: Environment) => unknown>([
  ['environment', (environment) => environment],
  ['systemProperties', (environment) => environment.getSystemProperties()],
  ['systemEnvironment', (environment) => environment.getSystemEnvironment()],
]);

export const ENVIRONMENT_BEANS: readonly string[] = [...GETTERS.keys()];

/** Nothing for any other name. */
export function environmentBean(environment: Environment, name: string): unknown {
  return GETTERS.get(name)?.(environment);
}
