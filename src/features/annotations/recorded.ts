// Reads what the decorators recorded at run time.
import { fileOf } from '../../classes/generated-modules.js';
import type { Annotation } from './annotation.js';
import { recordedOn } from './record.js';

/** Where a decorator stands in the source. */
export interface WrittenUse extends Pick<Annotation, 'name' | 'parameter' | 'location'> {
  readonly member?: { readonly name: string } | undefined;
}

/** A class's own annotations, each with its place in the code that ran. */
export function recordedAnnotations(type: object): Annotation[] {
  return recordedOn(type)
    .sort((a, b) => a.serial - b.serial)
    .map(({ name, args, member, parameter, location }) => ({
      name,
      args,
      member,
      parameter,
      location: location && { ...location, file: fileOf(location.file) },
    }));
}

/** Every runner compiles a file in its own way, so the place and the order are taken from the source. */
export function asWritten(
  annotations: readonly Annotation[],
  written: readonly WrittenUse[],
  placeOfUnmatched = ({ location }: Annotation) => location,
): Annotation[] {
  const unmatched = [...written];
  const placed = annotations.map((annotation) => {
    const index = unmatched.findIndex((each) => isSameUse(each, annotation));
    const [match] = index < 0 ? [] : unmatched.splice(index, 1);
    return { ...annotation, location: match?.location ?? placeOfUnmatched(annotation) };
  });
  return placed.sort(byPosition);
}

function isSameUse(a: WrittenUse, b: WrittenUse): boolean {
  return a.name === b.name && a.member?.name === b.member?.name && a.parameter === b.parameter;
}

function byPosition({ location: a }: Annotation, { location: b }: Annotation): number {
  return a && b ? a.line - b.line || a.column - b.column : 0;
}
