import { BeansError } from '../diagnostics/beans-error.js';

/** `limits[max].count` is the property `limits`, the key `max` and the property `count`. */
export interface PathStep {
  readonly kind: 'property' | 'key';
  readonly name: string;
}

export function isPath(name: string): boolean {
  return name.includes('.') || name.includes('[');
}

export function parsePropertyPath(path: string): PathStep[] {
  const steps: PathStep[] = [];
  const step = /(?:^|(?!^)\.)([^.[\]]+)|(?!^)\[(?:'([^']*)'|"([^"]*)"|([^\]]*))]/y;
  while (step.lastIndex < path.length) {
    const match = step.exec(path);
    if (!match) throw new BeansError('unknown-property', `"${path}" is not a property path`);
    const [, property, singleQuoted, doubleQuoted, bare = ''] = match;
    if (property === undefined) steps.push({ kind: 'key', name: singleQuoted ?? doubleQuoted ?? bare });
    else steps.push({ kind: 'property', name: property });
  }
  return steps;
}
