// Reads a context's definitions once for each choice of profiles that shows something new.
import { BeansError, type Report } from '../diagnostics/beans-error.js';
import type { ModuleLoader } from '../classes/module-loader.js';
import {
  matchesProfileExpression,
  parseProfileExpression,
  type ProfileExpression,
} from '../environment/profiles.js';
import { Container, type FactoryOptions } from '../factory/container.js';
import { type DecoratorReading, nodePlatform, readDefinitions } from '../index/platform.js';

const DEFAULT = 'default';
const MAX_READINGS = 500;
const MAX_NAMES_IN_A_TEST = 12;

export interface ReadingOptions extends FactoryOptions {
  modules?: ModuleLoader | undefined;
  decorators?: DecoratorReading;
  warn: Report;
}

/** One container for the given `profiles`. Without them, enough for every block to be both in and out. */
export async function readAllProfiles(locations: string[], options: ReadingOptions): Promise<Container[]> {
  if (options.profiles) return [(await read(locations, options, options.profiles)).container];
  const containers: Container[] = [];
  const choices = new Map([[DEFAULT, [DEFAULT]]]);
  const covered = new Set<string>();
  for (const profiles of choices.values()) {
    if (containers.length === MAX_READINGS) {
      const summary = `the profiles make more than ${MAX_READINGS} different contexts`;
      throw new BeansError('limit-exceeded', summary, { hint: 'choose some with --profile' });
    }
    const { container, tests } = await read(locations, options, profiles);
    containers.push(container);
    // The last test that held stands for the block that this one may be nested in.
    let enclosing = '';
    for (const test of tests) {
      const outcome = holds(test, profiles);
      const key = (result: boolean): string => JSON.stringify([enclosing, test, result]);
      covered.add(key(outcome));
      const other = covered.has(key(!outcome)) ? undefined : profilesThatFlip(test, profiles);
      covered.add(key(!outcome));
      if (other) choices.set(other.join(), other);
      if (outcome) enclosing = test.join();
    }
  }
  return containers;
}

async function read(locations: string[], options: ReadingOptions, profiles: readonly string[]) {
  const platform = nodePlatform();
  const modules = options.modules ?? platform.modules;
  const container = new Container({ ...options, profiles }, { ...platform, modules });
  const tests: (readonly string[])[] = [];
  container.environment.onProfileTest = (expressions) => void tests.push(expressions);
  container.report = (problem) => {
    if (problem.code !== 'unresolved-placeholder') throw problem;
    options.warn(problem);
  };
  await readDefinitions(container, locations, { decorators: options.decorators });
  return { container, tests };
}

function holds(test: readonly string[], profiles: readonly string[]): boolean {
  const active = new Set(profiles);
  return test.some((text) => matchesProfileExpression(parseProfileExpression(text), active));
}

/** Changes as few of the names that the test mentions as it takes. */
function profilesThatFlip(test: readonly string[], profiles: string[]): string[] | undefined {
  const names = [...new Set(test.map(parseProfileExpression).flatMap(namesIn))].slice(0, MAX_NAMES_IN_A_TEST);
  const changes = names.reduce<string[][]>(
    (sets, name) => [...sets, ...sets.map((set) => [...set, name])],
    [[]],
  );
  return changes
    .sort((a, b) => a.length - b.length)
    .map((changed) => toggle(profiles, changed))
    .find((choice) => holds(test, choice) !== holds(test, profiles));
}

/** `default` holds while no other profile does, so leaving it takes some other. */
function toggle(profiles: string[], changed: string[]): string[] {
  const kept = profiles.filter((name) => name !== DEFAULT && !changed.includes(name));
  const choice = [...kept, ...changed.filter((name) => !profiles.includes(name))].sort();
  if (choice.length > 0) return choice;
  return changed.includes(DEFAULT) ? ['(any other)'] : [DEFAULT];
}

function namesIn(expression: ProfileExpression): string[] {
  if (expression.kind === 'profile') return [expression.name];
  return expression.kind === 'not' ? namesIn(expression.operand) : expression.operands.flatMap(namesIn);
}
