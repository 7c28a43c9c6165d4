// The list of features, and the built-in classes that they bring.
import type { BuiltIns } from '../classes/class-loader.js';
import { ClassRegistry } from '../classes/class-registry.js';
import { getOrCompute } from '../collections/maps.js';
import type { ClassGroup, Feature } from '../context/feature.js';
import { annotations } from './annotations/index.js';
import { aop } from './aop/index.js';
import { binding } from './binding/index.js';
import { cache } from './cache/index.js';
import { conversion } from './conversion/index.js';
import { events } from './events/index.js';
import { expiry } from './expiry/index.js';
import { jdbc } from './jdbc/index.js';
import { jdk } from './jdk/index.js';
import { lifecycle } from './lifecycle/index.js';
import { properties } from './properties/index.js';
import { quartz } from './quartz/index.js';
import { retry } from './retry/index.js';
import { scopes } from './scopes/index.js';
import { spring } from './spring/index.js';
import { task } from './task/index.js';
import { tx } from './tx/index.js';
import { util } from './util/index.js';

/** For a class's name, the first group that matches is loaded, then the next, until one has the class. */
export const FEATURES: readonly Feature[] = [
  properties,
  util,
  binding,
  expiry,
  lifecycle,
  aop,
  quartz,
  task,
  jdbc,
  tx,
  cache,
  retry,
  scopes,
  conversion,
  events,
  jdk,
  spring,
  annotations,
];

const GROUPS = FEATURES.flatMap(({ classGroups = [] }) => classGroups);
const ANY_GROUP = anyOf(GROUPS);
const YIELDING = anyOf(GROUPS.filter(({ yieldsToMapped }) => yieldsToMapped));

/** They never change, so one registry serves every context in the process. */
const registry = new ClassRegistry();
const loading = new Map<ClassGroup, Promise<void>>();
const loaded = new Set<ClassGroup>();

/** The Spring and JDK classes that we stand in for, under their Java names. */
export function builtIns(): BuiltIns {
  if (registry.version === 0) for (const feature of FEATURES) feature.registerClasses?.(registry);
  return { registry, load, loadAll, yieldsToMapped: (name) => YIELDING.test(name) };
}

/** For a tool that must tell at once whether any name is one of them. */
export async function allBuiltIns(): Promise<BuiltIns> {
  const all = builtIns();
  await loadAll();
  return all;
}

async function loadAll(): Promise<void> {
  for (const group of GROUPS) await loadGroup(group);
}

function anyOf(groups: readonly ClassGroup[]): RegExp {
  return new RegExp(groups.map(({ names }) => names.source).join('|'));
}

function load(name: string): Promise<void> | undefined {
  if (!ANY_GROUP.test(name)) return undefined;
  const group = GROUPS.find((each) => !loaded.has(each) && each.names.test(name));
  return group && loadGroup(group);
}

function loadGroup(group: ClassGroup): Promise<void> {
  return getOrCompute(loading, group, () => registerGroup(group));
}

async function registerGroup(group: ClassGroup): Promise<void> {
  (await group.load()).register(registry);
  // An object that stands for a class would pass for a map that can be changed, and every context shares it.
  for (const type of registry.names().map((name) => registry.get(name))) {
    if (typeof type === 'object') Object.freeze(type);
  }
  loaded.add(group);
}
