// Runs a case on beanwire, and describes what happened in the words of the recorded results.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ClassRegistry, loadContext } from 'beanwire';
import { Boom, kit, trace } from './kit.mjs';

function show(value, seen) {
  const each = (items) => [...items].map((item) => show(item, seen)).join(', ');
  const pairs = (entries, key) => entries.map(([k, v]) => `${key(k)}: ${show(v, seen)}`).join(', ');
  const sorted = (object) => Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1));
  if (value == null) return 'null';
  if (typeof value === 'function') return `class ${value.name}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${each(value)}]`;
  if (value instanceof Set) return `Set[${each(value)}]`;
  if (value instanceof Map) return `Map{${pairs([...value], (key) => show(key, seen))}}`;
  if ([null, Object.prototype].includes(Object.getPrototypeOf(value)))
    return `{${pairs(sorted(value), JSON.stringify)}}`;
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size + 1);
  const fields = sorted(value).filter(([, field]) => field != null);
  return `${value.constructor.name}#${seen.size}(${pairs(fields, String)})`;
}

const ACTIONS = {
  get: (context, name, ...args) => (args.length ? context.getBean(name, { args }) : context.getBean(name)),
  has: (context, name) => context.containsBean(name),
  aliases: (context, name) => context.getAliases(name).toSorted(),
  one: (context, type) => context.getBean(kit.find(([Class]) => `kit.${Class.name}` === type)[0]),
  names: (context, type) => context.getBeanNamesForType(type),
  message: (context, code, locale, ...args) => context.getMessage(code, args, locale),
  call: (context, name, method, ...args) => context.getBean(name)[method](...args),
};

export function settingsFor(folder, steps) {
  const given = (kind) => steps.filter((step) => step[0] === kind).map((step) => step.slice(1));
  const classes = new ClassRegistry();
  for (const [Class, shape] of kit) classes.register(`kit.${Class.name}`, Class, shape);
  const settings = {
    classes,
    classpath: [folder],
    env: {},
    properties: Object.fromEntries(given('property')),
    onWarning() {},
  };
  if (given('profile').length) settings.profiles = given('profile').flat();
  return settings;
}

/** Does what spring/Oracle.java does. Returns the result's text, and the errors met on the way. */
export async function runCase(folder, steps, { beforeStep, load = loadContext } = {}) {
  const errors = [];
  const code = (error) => (errors.push(error), error instanceof Boom ? 'bean-failed' : error.code);
  const settings = settingsFor(folder, steps);
  const hasParent = existsSync(join(folder, 'parent.xml'));
  trace.length = 0;
  let parent, context;
  try {
    if (hasParent) parent = await load('classpath:parent.xml', settings);
    context = await load('classpath:main.xml', parent ? { ...settings, parent } : settings);
  } catch (error) {
    if (error.code !== 'bean-failed') trace.length = 0;
    trace.push(`load fails: ${code(error)}`);
    return { result: trace.join('\n'), errors };
  }
  trace.push('loaded');
  const seen = new Map();
  for (const [action, ...args] of steps.filter((step) => step[0] in ACTIONS)) {
    beforeStep?.(context);
    const before = trace.length;
    let outcome;
    try {
      outcome = `= ${show(await ACTIONS[action](context, ...args), seen)}`;
    } catch (error) {
      if (action !== 'call') trace.length = before;
      outcome = `fails: ${code(error)}`;
    }
    trace.push([action, ...args, outcome].join(' '));
  }
  for (const open of [context, parent])
    await open?.close().catch((error) => trace.push(`close fails: ${code(error)}`));
  return { result: trace.join('\n'), errors };
}
