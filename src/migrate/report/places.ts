// The report is committed and read on other machines, so its paths begin at the Java project.
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { displayPath, type SourceLocation } from '../../diagnostics/source-location.js';
import { code } from './markdown.js';

export function fromRoot(root: string, file: string): string {
  return (isAbsolute(file) ? relative(root, file) : file).replaceAll(sep, '/');
}

export function place(root: string, { file, line }: SourceLocation): string {
  return code(`${fromRoot(root, file)}:${line}`);
}

/** A message may name the project's files, or those of a folder above it. */
export function withoutAbsolutePaths(root: string, message: string): string {
  let result = replacePrefix(message, displayPath(root), '');
  for (let folder = root, up = ''; dirname(folder) !== folder; folder = dirname(folder), up += '../') {
    result = replacePrefix(result, folder, up);
  }
  return result;
}

function replacePrefix(message: string, folder: string, replacement: string): string {
  const literal = folder.replace(/[^\w]/g, '\\$&');
  const prefix = new RegExp(String.raw`(?:file://|(?<![\w./\\-]))${literal}(?:([/\\])|(?![\w-]|\.\w))`, 'g');
  return message.replace(prefix, (_, slash?: string) => (slash ? replacement : replacement || '.'));
}
