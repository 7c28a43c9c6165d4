// Breaks a type that is too long for its line, as Prettier does.
import type { ModuleNames } from './module-names.js';
import type { PortType } from './port-type.js';
import { indented, WIDTH } from './text.js';

/** The lines of `before`, the type and `after`, which stand `depth` levels in. */
export function typeLines(
  names: ModuleNames,
  before: string,
  type: PortType,
  after: string,
  depth: number,
): string[] {
  const line = `${before}${names.type(type)}${after}`;
  if (line.length + depth * 2 <= WIDTH) return [line];
  if (type.kind === 'union') {
    const members = type.members.flatMap((member, index) => {
      const end = index === type.members.length - 1 ? after : '';
      if (!('element' in member)) return [`| ${names.members(type)[index]}${end}`];
      const [first, ...rest] = typeLines(names, '', member, end, depth + 2);
      return [`| ${first}`, ...indented(rest)];
    });
    return before === '' ? members : [before.trimEnd(), ...indented(members)];
  }
  if (!('element' in type)) return [line];
  if (type.kind === 'array' && type.element.kind !== 'union')
    return typeLines(names, before, type.element, `[]${after}`, depth);
  const inner = typeLines(names, '', type.element, '', depth + 1);
  if (type.kind === 'array') return [`${before}(`, ...indented(inner), `)[]${after}`];
  const key =
    type.kind === 'map'
      ? typeLines(names, '', type.key, ',', depth + 1)
      : type.kind === 'record'
        ? ['string,']
        : [];
  const name = names.global(type.kind === 'map' ? 'Map' : type.kind === 'set' ? 'Set' : 'Record');
  return [`${before}${name}<`, ...indented([...key, ...inner]), `>${after}`];
}
