import { ignoringBeansError } from '../diagnostics/beans-error.js';
import { displayLocation, type SourceLocation } from '../diagnostics/source-location.js';
import { parseProperties } from '../environment/formats/properties.js';
import {
  DEFAULT_SYNTAX,
  parsePlaceholder,
  type Part,
  splitPlaceholders,
} from '../environment/placeholder-parser.js';
import { elementsIn } from '../reader/element.js';
import { decodeText } from '../resources/decode.js';
import type { ValidationState } from '../validate/validation-state.js';
import { indexWorkspace } from '../validate/workspace-index.js';
import type { Analysis, CopiedFile, KeyUse, OpenPlaceholder, PlannedFile } from './migration.js';

export interface PlaceholderSearch {
  readonly copied: readonly CopiedFile[];
  readonly validations: readonly ValidationState[];
  /** The ported classes, each under the absolute path that is to be shown for it. */
  readonly classFiles: readonly PlannedFile[];
  /** The keys that need a new value, whether a file defines them or not. */
  readonly settings: readonly KeyUse[];
}

/** The keys that no file defines, and those that a context can't find although some file does. */
export function openPlaceholders(analysis: Analysis, search: PlaceholderSearch): OpenPlaceholder[] {
  const { copied, validations, classFiles, settings } = search;
  const propertyFiles = copied.filter(({ source }) => /\.(properties|ya?ml)$/i.test(source));
  const sources = propertyFiles.map(({ source }) => source);
  const workspace = indexWorkspace([], analysis.project.roots, sources);
  const problems = validations.flatMap(({ faults }) => faults.map(({ problem }) => problem));
  const unresolved = new Set(
    problems.filter(({ code }) => code === 'unresolved-placeholder').map(({ subject }) => subject),
  );
  const inValues = usesInValues(propertyFiles);

  for (const { key } of settings) unresolved.add(key);

  const uses = [...settings, ...usesInXml(analysis), ...classFiles.flatMap(usesInDecorators)];
  const followed = new Set<string>();
  const open = new Map<string, Map<string, SourceLocation>>();
  for (const { key, location } of uses) {
    const inner = inValues.get(key) ?? [];
    if (!followed.has(key)) uses.push(...inner);
    followed.add(key);
    // `url=${url}` waits for a value that the build gets from outside its own files.
    const isOwnValue = inner.some((use) => use.key === key);
    if (workspace.definesProperty(key) && !unresolved.has(key) && !isOwnValue) continue;
    open.set(key, (open.get(key) ?? new Map()).set(displayLocation(location), location));
  }
  return [...open.keys()].toSorted().map((key) => ({ key, uses: [...open.get(key)!.values()] }));
}

function usesInXml({ project, unrunnable }: Analysis): KeyUse[] {
  return project.roots
    .flatMap((root) => [...elementsIn(root, unrunnable)])
    .filter(({ name }) => name !== 'description')
    .flatMap(({ attributes, text, location }) => [
      ...attributes.filter((each) => !unrunnable.has(each)),
      { value: text, location },
    ])
    .flatMap(({ value, location }) => usesIn(value, location));
}

function usesInDecorators({ path, content }: PlannedFile): KeyUse[] {
  return String(content)
    .split('\n')
    .flatMap((text, index) =>
      /^\s*@Value\(/.test(text) ? usesIn(text, { file: path, line: index + 1, column: 1 }) : [],
    );
}

/** By the key whose value has them. */
function usesInValues(files: readonly CopiedFile[]): Map<string, KeyUse[]> {
  const uses = new Map<string, KeyUse[]>();
  for (const { source, content } of files.filter((file) => /\.properties$/i.test(file.source))) {
    // It may be a template. If a context does load it, `validate` reports it.
    const properties = ignoringBeansError(() => parseProperties(decodeText(content), source));
    for (const [key, { value, location }] of properties ?? [])
      if (value.includes('${')) uses.set(key, [...(uses.get(key) ?? []), ...usesIn(value, location!)]);
  }
  return uses;
}

function usesIn(text: string, location: SourceLocation): KeyUse[] {
  return text.includes('${')
    ? keysIn(splitPlaceholders(text, DEFAULT_SYNTAX)).map((key) => ({ key, location }))
    : [];
}

/** A placeholder with a default has a value, unless the default is a placeholder without one. */
function keysIn(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string') return [];
    const { key, fallback } = parsePlaceholder(part.content, DEFAULT_SYNTAX);
    const isPlain = key.every((each) => typeof each === 'string');
    if (fallback || !isPlain) return keysIn([...key, ...(fallback ?? [])]);
    return key.join('') || [];
  });
}
