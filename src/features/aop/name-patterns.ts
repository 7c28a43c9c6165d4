import { matchesSimplePattern } from '../../resources/wildcards.js';
import { isModulePattern } from './pointcut-parser.js';

/** Of the settings for patterns of methods, those for a method. As on Spring, its own name wins, and then the longest pattern. */
export function bestMatchFor<T extends { readonly method: string }>(
  settings: readonly T[],
  name: string,
): T | undefined {
  const matching = settings.filter(({ method }) => matchesSimplePattern(method, name));
  const exact = matching.findLast(({ method }) => method === name);
  return exact ?? matching.toSorted((a, b) => a.method.length - b.method.length).at(-1);
}

/** In a class name, `*` stays within one segment, and `..` is any number of packages. */
export function matchesClassName(pattern: string, name: string): boolean {
  if (pattern === '*') return true;
  if (isModulePattern(pattern) || isModulePattern(name)) {
    return isModulePattern(pattern) && matchesSimplePattern(pattern, name);
  }
  // `*..Mailer` also finds a class that has no package.
  const segments = pattern
    .replace(/^\*\.\./, '.')
    .replaceAll('..', '. .')
    .split('.');
  const parts = segments.map((segment) => segment.trim());
  return [name, name.replaceAll('$', '.')].some((spelling) =>
    matchesSequence(parts, spelling.split('.'), '', matchesSimplePattern),
  );
}

/** Matches part by part, where `gap` stands for any number of items. It never takes more than quadratic time. */
function matchesSequence(
  parts: string[],
  items: string[],
  gap: string,
  matches: (part: string, item: string) => boolean,
): boolean {
  let [part, item] = [0, 0];
  let retry: { part: number; item: number } | undefined;
  while (item < items.length) {
    if (parts[part] === gap) retry = { part: ++part, item };
    else if (part < parts.length && matches(parts[part]!, items[item]!)) [part, item] = [part + 1, item + 1];
    else if (retry) [part, item] = [retry.part, ++retry.item];
    else return false;
  }
  return parts.slice(part).every((rest) => rest === gap);
}
