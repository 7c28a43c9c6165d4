import { createHash } from 'node:crypto';
import { sep } from 'node:path';
import { nodeFileSystem } from '../resources/file-system.js';
import { type FileFact, keyOfFact, readAgain } from './file-facts.js';
import type { Reloader } from './reloader.js';
import { SCRIPT } from './source-file.js';

/** A question to the disk whose answer matters. */
export interface Probe {
  readonly kind: FileFact['kind'];
  readonly path: string;
  readonly pattern?: string;
  /** What the loads were told. Empty for modules, which Node reads. */
  readonly facts: FileFact[];
}

/** An answer in short: a digest, whether something is there, or the matches of a wildcard. */
export type Answer = string | boolean | readonly string[];

const PRUNED_FOLDERS = ['node_modules', '.git'];

export function isPruned(folderName: string): boolean {
  return PRUNED_FOLDERS.includes(folderName);
}

export function probesOf({ facts, modules }: ReturnType<Reloader['watched']>): Map<string, Probe> {
  const probes = new Map<string, Probe>();
  const add = (question: Omit<Probe, 'facts'>): Probe => {
    const key = keyOfFact(question);
    if (!probes.has(key)) probes.set(key, { ...question, facts: [] });
    return probes.get(key)!;
  };
  for (const fact of facts) add(fact).facts.push(fact);
  for (const { path, kind, answer } of facts) {
    // A file that is there but could not be read has no other fact.
    if (kind === 'exists' && answer) add({ kind: 'read', path });
  }
  for (const state of modules) {
    for (const path of state.paths()) add({ kind: 'read', path });
    for (const path of state.folders()) add({ kind: 'glob', path, pattern: '**/*' });
  }
  return probes;
}

export function askDisk({ kind, path, pattern, facts }: Probe): Answer {
  if (kind === 'exists') return nodeFileSystem.exists(path);
  try {
    if (kind === 'read') return digest(readAgain(path, facts));
    const matches = nodeFileSystem.glob(path, pattern!).toSorted();
    const isProjectSource = (file: string): boolean =>
      SCRIPT.test(file) && !file.slice(path.length).split(sep).some(isPruned);
    return facts.length > 0 ? matches : matches.filter(isProjectSource);
  } catch {
    // Whoever reads it in earnest will say what is wrong.
    return kind === 'read' ? false : [];
  }
}

export function answerOf(fact: FileFact): Answer {
  if (fact.kind === 'read') return digest(fact.answer);
  return fact.kind === 'glob' ? fact.answer.toSorted() : fact.answer;
}

/** The files that make two answers differ. */
export function filesBetween(probe: Probe, before: Answer, after: Answer): string[] {
  if (typeof before !== 'object' || typeof after !== 'object') return before === after ? [] : [probe.path];
  const [old, now] = [new Set(before), new Set(after)];
  return [...before.filter((file) => !now.has(file)), ...after.filter((file) => !old.has(file))];
}

function digest(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('base64');
}
