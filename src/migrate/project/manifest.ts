// Remembers what was written, which is how a later run tells a person's edits.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BeansError } from '../../diagnostics/beans-error.js';

export const MANIFEST = '.beanwire-migration.json';
const FORMAT = 1;

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The hash of each file as it was last written. */
export function readManifest(folder: string): Map<string, string> {
  const file = join(folder, MANIFEST);
  if (!existsSync(file)) return new Map();
  const location = { file, line: 1, column: 1 };
  const { format, files } = parsed(file) ?? {};
  if (typeof format === 'number' && format > FORMAT) {
    const summary = `${MANIFEST} has the format ${format}, and this beanwire knows ${FORMAT}`;
    throw new BeansError('invalid-document', summary, {
      location,
      hint: 'use the newer beanwire that wrote it',
    });
  }
  if (format !== FORMAT || typeof files !== 'object' || files === null) {
    const hint = 'restore it, or delete it to have every file that differs count as edited';
    throw new BeansError('invalid-document', `${MANIFEST} is damaged`, { location, hint });
  }
  return new Map(Object.entries(files).map(([path, hash]) => [path, String(hash)]));
}

function parsed(file: string): { format?: unknown; files?: unknown } | null {
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch {
    return null;
  }
}

export function manifestText(hashes: ReadonlyMap<string, string>): string {
  const files = Object.fromEntries([...hashes].toSorted(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ format: FORMAT, files }, undefined, 2)}\n`;
}
