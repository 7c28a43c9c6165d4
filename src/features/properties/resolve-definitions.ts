import type { Alias, Aliases } from '../../definitions/aliases.js';
import { type BeanDefinition, locationOf } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { walkValues } from '../../definitions/walk.js';
import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { PlaceholderUse } from '../../environment/placeholders.js';

/** `text` is null for the `nullValue`. */
interface Resolved {
  readonly text: string | null;
  readonly uses: PlaceholderUse[];
}

/** Replaces the placeholders in a text that stands at `location`. It may give nothing for one that stays as it is. */
export type TextResolver = (text: string, location?: SourceLocation) => Resolved | undefined;

// Spring leaves depends-on, init-method, destroy-method and the names of beans and properties as they are.
const FIELDS = [
  'parentName',
  'beanClassName',
  'factoryBeanName',
  'factoryMethodName',
  'scope',
  'expiresAfter',
  'timeout',
  'startMethodName',
  'phase',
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
    const resolved = resolve(written, locationOf(definition, field));
    if (!resolved) continue;
    const { text, uses } = resolved;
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
    case 'text':
      return withResolved(value, resolve(value.text, location), location);
    case 'ref':
    case 'idref':
      return withResolved(value, resolve(value.name, location), location);
    case 'object': {
      const resolved = typeof value.value === 'string' ? resolve(value.value, location) : undefined;
      return resolved ? { ...value, value: resolved.text } : value;
    }
    default:
      return value;
  }
}

function withResolved(
  value: Value,
  resolved: Resolved | undefined,
  location: SourceLocation | undefined,
): Value {
  if (!resolved) return value;
  const { text, uses } = resolved;
  const change = value.kind === 'text' ? { text } : { name: text };
  // A spread would give each copy a hidden class of its own.
  const changed: Value = text === null ? { kind: 'null', location } : Object.assign({}, value, change);
  const placeholders = value.placeholders?.concat(uses) ?? uses;
  if (placeholders.length > 0) changed.placeholders = placeholders;
  return changed;
}

export function resolveAliases(aliases: Aliases, resolve: TextResolver, report: Report): void {
  for (const written of aliases.all()) {
    const { location } = written;
    const resolveName = (text: string): Resolved => resolve(text, location) ?? { text, uses: [] };
    const { text: alias, uses: inAlias } = resolveName(written.alias);
    const { text: name, uses: inName } = resolveName(written.name);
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
