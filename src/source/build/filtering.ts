// Fills in a build's properties, in the build's own files and in those that it copies.
import { escapeRegExp } from '../../classes/java-pattern.js';

export type Lookup = (key: string) => string | undefined;

export type Filter = (text: string) => string;

/** Properties that each name the next several times would grow without bounds. */
const MOST_REPLACEMENTS = 1000;

/** Replaces each `${key}`, also in the values. One that is unknown, or that leads back to itself, stays. */
export function expand(text: string, lookup: Lookup): string {
  if (!text.includes('${')) return text;
  let replacements = 0;
  const expandWithin = (part: string, open: readonly string[]): string =>
    part.replace(/\$\{([^${}]+)\}/g, (whole, key: string) => {
      const value = open.includes(key) || ++replacements > MOST_REPLACEMENTS ? undefined : lookup(key);
      return value === undefined ? whole : expandWithin(value, [...open, key]);
    });
  return expandWithin(text, []);
}

/** A delimiter is written as for Maven: `${*}`, or `@` for both ends. The filter moves no line. */
export function createFilter(lookup: Lookup, delimiters: readonly string[], escape = ''): Filter {
  if (delimiters.length === 0) return (text) => text;
  const forms = delimiters.map((delimiter) => {
    const [start = '', end = start] = delimiter.split('*').map(escapeRegExp);
    return `${start}([\\w.-]+)${end}`;
  });
  const pattern = new RegExp(`(${escape && `(?:${escapeRegExp(escape)})?`})(?:${forms.join('|')})`, 'g');
  return (text) =>
    text.replace(pattern, (whole, escaped: string, ...groups: (string | undefined)[]) => {
      if (escaped) return whole.slice(escaped.length);
      const value = lookup(groups.find((group) => group !== undefined)!);
      return value === undefined ? whole : expand(value, lookup).replace(/\r\n?|\n/g, ' ');
    });
}
