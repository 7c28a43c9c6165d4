import { isAbsolute, relative } from 'node:path';

/** A place in a user's file. Lines and columns count from 1. */
export interface SourceLocation {
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters a code frame underlines. */
  readonly length?: number;
  /** @internal In an `<x:for-each>`: which item the place was read for, as `t = "acme"`. */
  readonly item?: string;
}

/** The path as a person would type it: relative if it lies under the working folder. */
export function displayPath(file: string): string {
  const fromHere = relative(process.cwd(), file);
  return fromHere === '' || fromHere.startsWith('..') || isAbsolute(fromHere) ? file : fromHere;
}

export function displayLine({ file, line }: SourceLocation): string {
  return `${displayPath(file)}:${line}`;
}

export function displayLocation(location: SourceLocation): string {
  return `${displayLine(location)}:${location.column}`;
}
