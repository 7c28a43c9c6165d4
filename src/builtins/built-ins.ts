import type { BuiltIns } from '../classes/class-loader.js';
import { ClassRegistry } from '../classes/class-registry.js';
import * as core from './core-classes.js';

interface Group {
  /** Matches the name of every class in the group. */
  readonly names: RegExp;
  readonly load: () => Promise<{ register(classes: ClassRegistry): void }>;
}

/** The first group that matches a name is loaded, then the next, until one has the class. */
const GROUPS: Group[] = [
  { names: /^org\.springframework\.aop\./, load: () => import('./aop/classes.js') },
  { names: /^(org\.springframework\.scheduling|beanwire\.task)\./, load: () => import('./task/classes.js') },
  {
    names: /^org\.springframework\..*(Scope|ObjectFactory|Provider|ServiceLocator)/,
    load: () => import('./scopes/classes.js'),
  },
  {
    names: /^org\.springframework\..*(Conversion|CustomEditor)/,
    load: () => import('./conversion/classes.js'),
  },
  { names: /^org\.springframework\..*\.Yaml/, load: () => import('./spring/yaml-classes.js') },
  { names: /^beanwire\.event\./, load: () => import('./events/method-listener.js') },
  { names: /^javax?\./, load: () => import('./jdk/classes.js') },
  { names: /^org\.springframework\./, load: () => import('./spring/classes.js') },
];

const ANY_GROUP = new RegExp(GROUPS.map(({ names }) => names.source).join('|'));

/** They never change, so one registry serves every context in the process. */
const registry = new ClassRegistry();
const loading = new Map<Group, Promise<void>>();
const loaded = new Set<Group>();

/** The Spring and JDK classes that we stand in for, under their Java names. */
export function builtIns(): BuiltIns {
  if (registry.version === 0) core.register(registry);
  return { registry, load };
}

/** For a tool that must tell at once whether any name is one of them. */
export async function allBuiltIns(): Promise<BuiltIns> {
  const all = builtIns();
  for (const group of GROUPS) await loadGroup(group);
  return all;
}

function load(name: string): Promise<void> | undefined {
  if (!ANY_GROUP.test(name)) return undefined;
  const group = GROUPS.find((each) => !loaded.has(each) && each.names.test(name));
  return group && loadGroup(group);
}

function loadGroup(group: Group): Promise<void> {
  if (!loading.has(group)) loading.set(group, registerGroup(group));
  return loading.get(group)!;
}

async function registerGroup(group: Group): Promise<void> {
  (await group.load()).register(registry);
  // An object that stands for a class would pass for a map that can be changed, and every context shares it.
  for (const type of registry.names().map((name) => registry.get(name))) {
    if (typeof type === 'object') Object.freeze(type);
  }
  loaded.add(group);
}
