import type { Locations } from '../context/read-definitions.js';
import { BeansError, displayChain } from '../diagnostics/beans-error.js';
import { ERROR_CODES, type ErrorCode } from '../diagnostics/codes.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { LoadOptions } from '../index.js';

const LEVELS = ['off', 'warning', 'error'] as const;
const CONTEXT_KEYS = ['files', 'parent', 'profiles', 'classpath'];

export type Rules = Readonly<Partial<Record<ErrorCode, (typeof LEVELS)[number]>>>;

export interface NamedContext {
  files: Locations;
  /** The name of another of the contexts. */
  parent?: string | undefined;
  profiles?: readonly string[] | undefined;
  classpath?: LoadOptions['classpath'];
}

export type NamedContexts = Readonly<Record<string, NamedContext>>;

export interface ValidateOptions extends LoadOptions {
  /** The keys of properties that the deployment supplies. `db.*` stands for all that begin with `db.`. */
  assume?: readonly string[] | undefined;
  /** Checks no profile, each alone, and each combination that is named. Default: for a folder, unless one is active. */
  allProfiles?: boolean | undefined;
  /** Turns a code off, or sets its severity. */
  rules?: Rules | undefined;
  /** Contexts to check besides the given locations, by name. */
  contexts?: NamedContexts | undefined;
  /** What checks the schemas. `xerces` needs Java and the package xsd-schema-validator. Default: `libxml2`. */
  engine?: 'libxml2' | 'xerces' | undefined;
  /** All the libraries of a Java project: jars, folders of jars or wildcards. Default: those that its build has locally. */
  jars?: Locations | undefined;
  /** A file of known problems, which are left out of the result. */
  baseline?: string | URL | undefined;
  /** Writes the baseline first, so that it accepts every problem that there is. */
  updateBaseline?: boolean | undefined;
}

export const OWN_OPTIONS = [
  'assume',
  'allProfiles',
  'rules',
  'contexts',
  'engine',
  'jars',
  'baseline',
  'updateBaseline',
];

/** The values only: the command line uses this file too, and must not load the container for `--help`. */
export function checkOptions(options: ValidateOptions): void {
  const { assume = [], allProfiles = false, rules = {}, contexts = {} } = options;
  if (!isTextList(assume)) throw wrong('"assume" must be a list of property keys');
  if (typeof allProfiles !== 'boolean') throw wrong('"allProfiles" must be true or false');
  if (![undefined, 'libxml2', 'xerces'].includes(options.engine)) {
    throw wrong('"engine" must be "libxml2" or "xerces"');
  }
  if (!areLocations(options.jars ?? [])) throw wrong('"jars" must be a path or a list of paths');
  checkBaseline(options);
  checkRules(rules);
  checkContexts(contexts);
}

function checkBaseline({ baseline, updateBaseline = false }: ValidateOptions): void {
  if (typeof updateBaseline !== 'boolean') throw wrong('"updateBaseline" must be true or false');
  if (baseline === undefined) {
    if (updateBaseline) throw wrong('there is no baseline to update', 'name its file with --baseline');
  } else if (Array.isArray(baseline) || !areLocations(baseline)) {
    throw wrong('"baseline" must be the path of a file');
  }
}

export function checkRules(rules: unknown): asserts rules is Rules {
  if (!isRecord(rules)) throw wrong('"rules" must be an object, from code to "off", "warning" or "error"');
  for (const [code, level] of Object.entries(rules)) {
    if (!isCode(code)) throw wrong(`there is no rule "${code}"`, didYouMean(code, ERROR_CODES));
    if (LEVELS.some((each) => each === level)) continue;
    throw wrong(`the rule "${code}" must be "off", "warning" or "error", not ${JSON.stringify(level)}`);
  }
}

export function isCode(text: string): text is ErrorCode {
  return ERROR_CODES.some((code) => code === text);
}

export function checkContexts(contexts: unknown): asserts contexts is NamedContexts {
  if (!isRecord(contexts)) throw wrong('"contexts" must be an object, from name to { files, parent }');
  for (const [name, context] of Object.entries(contexts)) checkContext(name, context, Object.keys(contexts));
  const parentOf = (name: string) => (contexts[name] as NamedContext).parent;
  for (const name of Object.keys(contexts)) {
    const chain = [name];
    for (let parent = parentOf(name); parent !== undefined; parent = parentOf(parent)) {
      if (chain.includes(parent))
        throw wrong(`the parents form a cycle: ${displayChain([...chain, parent])}`);
      chain.push(parent);
    }
  }
}

/** The names of a context and of its ancestors, nearest first. */
export function lineageOf(name: string, contexts: NamedContexts): string[] {
  const { parent } = contexts[name]!;
  return [name, ...(parent === undefined ? [] : lineageOf(parent, contexts))];
}

function checkContext(name: string, context: unknown, names: string[]): void {
  const subject = `the context "${name}"`;
  if (!isRecord(context)) throw wrong(`${subject} must be an object, such as { "files": ["root.xml"] }`);
  const stray = Object.keys(context).find((key) => !CONTEXT_KEYS.includes(key));
  if (stray !== undefined) throw wrong(`${subject} has no setting "${stray}"`, adviceOn(stray, CONTEXT_KEYS));
  const { files, parent, profiles = [], classpath = [] } = context;
  if (!areLocations(files) || [files].flat().length === 0) {
    throw wrong(`${subject} needs "files": a location or a list of them`);
  }
  if (!isTextList(profiles)) throw wrong(`the "profiles" of ${subject} must be a list of names`);
  if (!areLocations(classpath)) throw wrong(`the "classpath" of ${subject} must be a list of folders`);
  if (parent === undefined || names.some((each) => each === parent)) return;
  const summary = `the parent of ${subject} is ${JSON.stringify(parent)}, but no context is named so`;
  throw wrong(summary, adviceOn(String(parent), names));
}

function adviceOn(given: string, known: string[]): string {
  return didYouMean(given, known) ?? `there are ${known.join(', ')}`;
}

function areLocations(value: unknown): boolean {
  return [value].flat().every((each) => each instanceof URL || (typeof each === 'string' && each !== ''));
}

function isTextList(value: unknown): boolean {
  return Array.isArray(value) && value.every((each) => typeof each === 'string');
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function wrong(summary: string, hint?: string): BeansError {
  return new BeansError('invalid-option', summary, { hint });
}
