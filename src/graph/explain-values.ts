// A definition's values as an outline, with notes on where each part came from.
import { isAbsolute } from 'node:path';
import { partsOfId } from '../classes/declaration.js';
import { displayType } from '../classes/type.js';
import type { BeanDefinition, LocatedField } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { embeddedSecrets, looksSecret, MASK, maskValue } from '../diagnostics/secrets.js';
import { displayLine, displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import type { PlaceholderUse } from '../environment/placeholders.js';

export interface Line {
  readonly label: string;
  readonly text?: string;
  /** Where it came from. */
  readonly note?: string | undefined;
  readonly children?: readonly Line[];
}

/** What a definition can't tell of itself. */
export interface Origins {
  /** With what it inherits. */
  merged(inner: BeanDefinition): BeanDefinition;
  /** The parent definition that wrote what stands at a place. */
  parentAt(location: SourceLocation | undefined): string | undefined;
  supplierOf(use: PlaceholderUse): string;
}

/** What a value stands in. */
interface Holder {
  readonly origins: Origins;
  readonly isSecret: boolean;
  /** The parent that the enclosing line has named already. */
  readonly parent?: string | undefined;
}

const FIELD_LABELS = {
  beanClassName: 'class',
  factoryBeanName: 'factory-bean',
  factoryMethodName: 'factory-method',
  scope: 'scope',
  expiresAfter: 'x:expires-after',
  hooks: 'x:hooks',
  dependsOn: 'depends-on',
  autowireMode: 'autowire',
  initMethodName: 'init-method',
  destroyMethodName: 'destroy-method',
} satisfies Partial<Record<LocatedField, string>>;

export function settingLines(definition: BeanDefinition, origins: Origins): Line[] {
  const fields = (Object.keys(FIELD_LABELS) as (keyof typeof FIELD_LABELS)[]).flatMap((field): Line[] => {
    const setting = field === 'beanClassName' ? classNameOf(definition) : definition[field];
    const text = [setting ?? []].flat().join(', ');
    if (text === '' || (field === 'autowireMode' && text === 'no')) return [];
    const placeholders = definition.placeholders?.[field];
    const location = definition.locations?.[field];
    const note = inheritedNote(origins.parentAt(location), location);
    const children = placeholderLines(placeholders, { origins, isSecret: false });
    return [{ label: FIELD_LABELS[field], text: maskValue(text, { placeholders }), note, children }];
  });
  const { qualifiers = [], methodOverrides = [], postConstruct = [], preDestroy = [] } = definition;
  const flags = {
    abstract: definition.abstract,
    'lazy-init': definition.lazyInit,
    'x:eager': definition.eager,
    primary: definition.primary,
    fallback: definition.fallback,
  };
  return [
    ...fields,
    ...Object.entries(flags).flatMap(([label, isSet]) => (isSet ? [{ label, text: 'true' }] : [])),
    ...(definition.autowireCandidate === false ? [{ label: 'autowire-candidate', text: 'false' }] : []),
    ...(definition.order === undefined ? [] : [{ label: 'order', text: String(definition.order) }]),
    ...qualifiers.map(({ type, value }) => ({ label: 'qualifier', text: value ?? type ?? '' })),
    ...postConstruct.map(({ member }) => ({ label: '@PostConstruct', text: member })),
    ...preDestroy.map(({ member }) => ({ label: '@PreDestroy', text: member })),
    ...methodOverrides.map(({ kind, methodName, beanName, location }) => ({
      label: `${kind === 'replace' ? 'replaced' : kind}-method`,
      text: `${methodName}() -> ${beanName ?? 'by type'}`,
      note: inheritedNote(origins.parentAt(location), location),
    })),
    ...Object.entries(definition.attributes ?? {}).map(([name, text]) => ({
      label: `meta ${name}`,
      text: quoted(maskValue(text, { name })),
    })),
  ];
}

/** A bean that `<x:bind>` made names its class by the id of its declaration, which holds an absolute path. */
function classNameOf({ beanClassName, beanClass, placeholders }: BeanDefinition): string | undefined {
  if (beanClassName === undefined) return beanClass?.name;
  const { file, name } = partsOfId(beanClassName);
  // A secret is masked only where it stands whole.
  return isAbsolute(file) && !placeholders?.beanClassName ? `${displayPath(file)}#${name}` : beanClassName;
}

/** The arguments, injections and properties, each under its heading. */
export function memberSections(definition: BeanDefinition, origins: Origins, isSecret = false): Line[] {
  const { constructorArgumentValues = [], injections = [], propertyValues = [] } = definition;
  const holder = (name: string): Holder => ({ origins, isSecret: looksSecret(name) });
  const args = constructorArgumentValues.map(({ name, index, type, value }, position) => {
    const label = (name ?? `[${index ?? position}]`) + (type ? ` (${type})` : '');
    return valueLine(label, value, { origins, isSecret: isSecret || looksSecret(name ?? '') });
  });
  const injected = injections.flatMap(({ kind, member, arguments: given }) =>
    given.map(({ value }, index) =>
      valueLine(kind === 'field' ? member : `${member}() [${index}]`, value, holder(member)),
    ),
  );
  const properties = propertyValues.map(({ name, value }) => valueLine(name, value, holder(name)));
  return [
    { label: 'Arguments', children: args },
    { label: 'Injected', children: injected },
    { label: 'Properties', children: properties },
  ].filter(({ children }) => children.length > 0);
}

function valueLine(label: string, value: Value, outer: Holder): Line {
  const { location } = value;
  const parent = outer.origins.parentAt(location);
  const holder = { ...outer, parent };
  const notes = [
    location?.file.endsWith('.properties') ? `set by the override at ${displayLine(location)}` : undefined,
    parent === outer.parent ? undefined : inheritedNote(parent, location),
  ];
  const children = [...placeholderLines(value.placeholders, holder), ...partsOf(value, holder)];
  return { label, text: describe(value, holder), note: notes.filter(Boolean).join(', '), children };
}

function describe(value: Value, { isSecret }: Holder): string {
  const { placeholders } = value;
  switch (value.kind) {
    case 'text': {
      const shown = maskValue(value.text, { name: isSecret ? 'secret' : '', placeholders });
      return quoted(shown) + (value.type ? ` as ${value.type}` : '');
    }
    case 'ref':
      return `-> ${maskValue(value.name, { placeholders })}${value.toParent ? ' in the parent context' : ''}`;
    case 'idref':
      return `the name of ${maskValue(value.name, { placeholders })}`;
    case 'bean':
      return `inner bean${value.name ? ` ${value.name}` : ''}`;
    case 'object':
      if (typeof value.value === 'object' || typeof value.value === 'function') return 'an object from code';
      return isSecret ? MASK : maskValue(String(value.value));
    case 'autowired': {
      if (value.gathers) return `${value.description}${value.type.kind === 'map' ? ', by name' : ''}`;
      const type = value.beanClass?.name ?? displayType(value.type);
      const traits = [
        value.qualifier && `qualifier ${value.qualifier}`,
        !value.required && 'optional',
        value.lazy && 'lazy',
      ];
      return [`autowired ${type}`, ...traits.filter(Boolean)].join(', ');
    }
    case 'null':
      return 'null';
    default:
      return `${value.kind} of ${('items' in value ? value.items : value.entries).length}`;
  }
}

function partsOf(value: Value, holder: Holder): Line[] {
  if ('items' in value) return value.items.map((item) => valueLine('-', item, holder));
  if ('entries' in value) {
    return value.entries.map(({ key, value: held }) => {
      const plain = { ...holder, isSecret: false };
      const isSecret = holder.isSecret || (key.kind === 'text' && looksSecret(key.text));
      const line = valueLine(describe(key, plain), held, { ...holder, isSecret });
      const ofKey = [...placeholderLines(key.placeholders, plain), ...partsOf(key, plain)];
      return { ...line, children: [...ofKey, ...line.children!] };
    });
  }
  if (value.kind !== 'bean') return [];
  const { origins, isSecret } = holder;
  const { parentName } = value.definition;
  const merged = origins.merged(value.definition);
  return [
    ...(parentName
      ? [{ label: 'parent', text: maskValue(parentName, { placeholders: merged.placeholders?.parentName }) }]
      : []),
    ...settingLines(merged, origins),
    ...memberSections(merged, origins, isSecret),
  ];
}

export function placeholderLines(
  uses: readonly PlaceholderUse[] = [],
  { origins, isSecret }: Holder,
): Line[] {
  const secrets = uses.flatMap(({ key, value }) =>
    looksSecret(key) ? [value] : embeddedSecrets(value).map(({ start, end }) => value.slice(start, end)),
  );
  const lines = uses.toReversed().map((use) => {
    // With db.password=${vault.db}, the inner key's value is as secret as the outer's.
    const isPart = secrets.some((secret) => secret.includes(use.value));
    const shown = maskValue(use.value, { name: isSecret || isPart ? 'secret' : use.key, placeholders: uses });
    const key = maskValue(use.key, { placeholders: uses.filter((other) => other.key !== use.key) });
    return { label: `\${${key}}`, text: `= ${quoted(shown)}`, note: origins.supplierOf(use) };
  });
  return [...new Map(lines.map((line) => [line.label + line.note, line])).values()];
}

function inheritedNote(parent: string | undefined, location: SourceLocation | undefined): string | undefined {
  return parent && location && `from parent ${parent}, ${displayLine(location)}`;
}

function quoted(text: string): string {
  return text === MASK ? MASK : JSON.stringify(text);
}
