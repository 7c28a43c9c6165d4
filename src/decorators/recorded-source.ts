// Finds the source of what the decorators recorded at run time.
import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileOf } from '../classes/generated-modules.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Annotation } from '../features/annotations/annotation.js';
import { asWritten, recordedAnnotations } from '../features/annotations/recorded.js';
import { isFile } from '../modules/source-files.js';
import type { SourceClass, Sources } from './sources.js';

/** A class's own annotations in the order of its source, and that source if it is at hand. */
export function readRecorded(
  type: object,
  sources: Sources,
): { annotations: Annotation[]; source?: SourceClass } {
  const annotations = recordedAnnotations(type);
  const name = String((type as { name?: unknown }).name);
  const files = new Set(annotations.flatMap(({ location }) => location?.file ?? []));
  const source = [...files]
    .filter(isFile)
    .map((file) => sources.module(file))
    .flatMap((module) => {
      // esbuild may put an underscore before the name.
      const syntax = [name, name.replace(/^_/, '')].map((each) => module.classes.get(each)).find(Boolean);
      return syntax ? [{ module, syntax }] : [];
    })[0];
  const written = source && !source.syntax.isLowered ? sources.annotationsOf(source) : [];
  const maps = new Map<string, Mapper>();
  return { annotations: asWritten(annotations, written, ({ location }) => original(location, maps)), source };
}

type Mapper = (location: SourceLocation) => SourceLocation;

function original(
  location: SourceLocation | undefined,
  maps: Map<string, Mapper>,
): SourceLocation | undefined {
  if (!location) return undefined;
  if (!maps.has(location.file)) maps.set(location.file, mapperFor(location.file));
  return maps.get(location.file)!(location);
}

/** Through the source map beside a compiled file, if it has one that can be read. */
function mapperFor(file: string): Mapper {
  let map: SourceMap;
  try {
    map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')) as SourceMapPayload);
  } catch {
    return (location) => location;
  }
  return (location) => {
    const entry = map.findEntry(location.line - 1, location.column - 1);
    if (!('originalSource' in entry)) return location;
    // The call is mapped to the name. Counted from 1, that column is the one of the `@` before it.
    const column = Math.max(entry.originalColumn, 1);
    return {
      file: resolve(dirname(file), fileOf(entry.originalSource)),
      line: entry.originalLine + 1,
      column,
    };
  };
}
