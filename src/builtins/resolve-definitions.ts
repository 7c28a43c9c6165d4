import type { Alias, Aliases } from '../definitions/aliases.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { walkValues } from '../definitions/walk.js';
import { BeansError, type Report } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { PlaceholderUse } from '../environment/placeholders.js';

/** Replaces the placeholders in a text that stands at `location`. The result is null for the `nullValue`. */
export type TextResolver = (
  text: string,
  location?: SourceLocation,
) => { text: string | null; uses: PlaceholderUse[] };

// Spring leaves depends-on, init-method, destroy-method and the names of beans and properties as they are.
const FIELDS = [
  'parentName',
  'beanClassName',
  'factoryBeanName',
  'factoryMethodName',
  'scope',
  'expiresAfter',
] as const;

/** Changes a definition and its inner beans in place. */
export function resolveDefinition(definition: BeanDefinition, resolve: TextResolver): void {
  resolveFields(definition, resolve);
  walkValues(definition, (value, owner) => resolveValue(value, owner, resolve));
}

function resolveFields(definition: BeanDefinition, resolve: TextResolver): void {
  for (const field of FIELDS) {
    const written = definition[field];
    if (written === undefined) continue;
    const { text, uses } = resolve(written, locationOf(definition, field));
    definition[field] = text ?? undefined;
    if (uses.length === 0) continue;
    const earlier = definition.placeholders;
    definition.placeholders = { ...earlier, [field]: [...(earlier?.[field] ?? []), ...uses] };
  }
}

function resolveValue(value: Value, owner: BeanDefinition, resolve: TextResolver): Value {
  const location = value.location ?? owner.location;
  switch (value.kind) {
    case 'bean':
      resolveFields(value.definition, resolve);
      return value;
    case 'text': {
      const { text, uses } = resolve(value.text, location);
      if (text === null) return { kind: 'null', location, ...recorded(value, uses) };
      return text === value.text && uses.length === 0
        ? value
        : Object.assign({}, value, { text }, recorded(value, uses));
    }
    case 'ref':
    case 'idref': {
      const { text: name, uses } = resolve(value.name, location);
      if (name === null) return { kind: 'null', location, ...recorded(value, uses) };
      return name === value.name ? value : { ...value, name, ...recorded(value, uses) };
    }
    case 'object':
      return typeof value.value === 'string'
        ? { ...value, value: resolve(value.value, location).text }
        : value;
    default:
      return value;
  }
}

function recorded({ placeholders = [] }: Value, uses: PlaceholderUse[]): Pick<Value, 'placeholders'> {
  return placeholders.length + uses.length > 0 ? { placeholders: [...placeholders, ...uses] } : {};
}

export function resolveAliases(aliases: Aliases, resolve: TextResolver, report: Report): void {
  for (const written of aliases.all()) {
    const { location } = written;
    const { text: alias, uses: inAlias } = resolve(written.alias, location);
    const { text: name, uses: inName } = resolve(written.name, location);
    const placeholders = [...(written.placeholders ?? []), ...inAlias, ...inName];
    if (alias === written.alias && name === written.name) continue;
    aliases.remove(written.alias);
    if (alias === null || name === null || alias === name) continue;
    try {
      addResolvedAlias(aliases, { alias, name, location, placeholders }, written.alias);
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      report(error);
    }
  }
}

function addResolvedAlias(aliases: Aliases, resolved: Alias, written: string): void {
  const existing = aliases.get(resolved.alias);
  if (!existing) {
    aliases.add(resolved);
  } else if (existing.name !== resolved.name) {
    const summary = `the alias "${written}" resolves to "${resolved.alias}", which already stands for "${existing.name}"`;
    throw new BeansError('duplicate-name', summary, { location: resolved.location });
  }
}
