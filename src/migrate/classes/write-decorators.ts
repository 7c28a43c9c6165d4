import { simpleName } from '../../classes/type-names.js';
import type { Decoration } from '../java/decorations.js';
import type { Argument } from '../java/translations.js';
import type { PlannedFile } from '../migration.js';
import type { ModuleNames } from './module-names.js';
import { quoted } from './text.js';

const MARKERS_PATH = 'src/annotations.ts';

export function decoratorLines(names: ModuleNames, decoration: Decoration | undefined): string[] {
  const { decorators = [], toPort = [] } = decoration ?? {};
  const open = [...new Set(toPort.map(({ type }) => `@${simpleName(type.name)}`))];
  return [
    ...(open.length > 0 ? [`// TODO: port ${open.join(', ')}, which no decorator stands for here.`] : []),
    ...decorators.map(
      ({ name, args }) =>
        `@${names.imported('beanwire/decorators', name, true)}(${args.map(codeOf).join(', ')})`,
    ),
  ];
}

export function markerLines(names: ModuleNames, markers: readonly string[] = []): string[] {
  return markers.map((name) => `@${names.imported(names.specifierOf(MARKERS_PATH), name, true, 'Marked')}()`);
}

export function markersFile(markers: readonly string[]): PlannedFile {
  const lines = [
    '// The filters of context:component-scan choose classes by these decorators, which do nothing else.',
    'const marker = () => (_target: unknown, _context?: unknown) => {};',
    '',
    ...markers.map((name) => `export const ${name} = marker;`),
  ];
  return { path: MARKERS_PATH, content: `${lines.join('\n')}\n` };
}

function codeOf(argument: Argument): string {
  if (typeof argument === 'string') return quoted(argument);
  if (typeof argument !== 'object') return String(argument);
  if (Array.isArray(argument)) return `[${argument.map(codeOf).join(', ')}]`;
  return `{ ${Object.entries(argument)
    .map(([key, value]) => `${key}: ${codeOf(value)}`)
    .join(', ')} }`;
}
