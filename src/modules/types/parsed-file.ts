import { readFileSync } from 'node:fs';
import type { Program } from 'oxc-parser';
import { outlineOf } from './syntax-cache.js';

export interface ParsedFile {
  /** Its real path. */
  readonly file: string;
  readonly source: string;
  /** Most function bodies are left empty. */
  readonly program: Program;
}

const parsedFiles = new Map<string, ParsedFile>();

/** The file as it is now. It is parsed again only if its text has changed, which a time stamp can miss. */
export function parsedFile(realPath: string): ParsedFile {
  const source = readFileSync(realPath, 'utf8').replace(/^\uFEFF/, '');
  let parsed = parsedFiles.get(realPath);
  if (parsed?.source !== source) {
    parsed = { file: realPath, source, program: outlineOf(realPath, source) };
    parsedFiles.set(realPath, parsed);
  }
  return parsed;
}
