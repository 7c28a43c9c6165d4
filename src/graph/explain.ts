// What `beanwire explain` shows of a bean: an outline, with notes on where each part came from.
import { isAbsolute } from 'node:path';
import { partsOfId } from '../classes/declaration.js';
import { displayType } from '../classes/type.js';
import type { BeanDefinition, DefinitionField } from '../definitions/bean-definition.js';
import { namesFactory, withoutFactoryPrefix } from '../definitions/definition-registry.js';
import type { Value } from '../definitions/value.js';
import { walkDefinitions, walkValues } from '../definitions/walk.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import { embeddedSecrets, looksSecret, MASK, maskValue } from '../diagnostics/secrets.js';
import { displayLine, displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import { SYSTEM_ENVIRONMENT, SYSTEM_PROPERTIES } from '../environment/environment.js';
import { type PlaceholderUse, resolvePlaceholders } from '../environment/placeholders.js';
import { variableFor } from '../environment/property-source.js';
import type { Container } from '../factory/container.js';
import { LOCAL_PROPERTIES } from '../features/properties/placeholder-configurer.js';
import type { Finding } from '../validate/judge.js';
import type { Dependency, ValidationState } from '../validate/validation-state.js';

type Named = [name: string, definition: BeanDefinition];

/** `commandLineKeys` tells the system properties of `-D` from those of package.json. */
export function explainBean(
  asked: string,
  askedIn: ValidationState,
  commandLineKeys: readonly string[],
): Line[] {
  const { name, validation } = definingContextOf(asked, askedIn);
  const { container } = validation;
  const own = container.definitions.get(name);
  const userLines = [...new Set([validation, askedIn])].flatMap((each) => usersOf(name, each));
  const users = { label: 'Needed by', children: orNothing(userLines) };
  if (!own) return [{ label: name, children: [{ label: 'defined', text: 'by the context itself' }] }, users];

  if (container.extensions.valueResolvers.length === 0) resolveDecoratorValues(own, container);
  const parents = parentsOf([name, own], container);
  const merged = ignoringBeansError(() => container.merged.get(name)) ?? own;
  const origins = originsOf(own, parents, container, commandLineKeys);
  const heirs = [...container.definitions.entries()]
    .filter(([, { parentName }]) => parentName && container.definitions.canonicalName(parentName) === name)
    .map(([label, { location }]) => ({ label, note: placeOf(location) }));
  const dependencies = (validation.dependencies.get(name) ?? []).map((dependency) =>
    dependencyLine(dependency.name, dependency),
  );
  const settings = settingLines(merged.scope ? merged : withDefaultScope(merged), origins);
  return [
    {
      label: name,
      children: [
        ...identityLines(asked, [name, own], container),
        ...parentLines(own, parents, origins),
        ...settings,
      ],
    },
    ...memberSections(merged, origins),
    ...(merged.abstract ? [] : [{ label: 'Needs', children: orNothing(dependencies) }]),
    users,
    ...(heirs.length > 0 ? [{ label: 'Parent of', children: heirs }] : []),
  ];
}

/** The context that has the bean, this one or an ancestor, and the bean's name there. */
function definingContextOf(
  asked: string,
  validation: ValidationState,
): { name: string; validation: ValidationState } {
  const name = validation.container.definitions.canonicalName(asked);
  return validation.container.hasLocal(name) || !validation.parent
    ? { name, validation }
    : definingContextOf(name, validation.parent);
}

function withDefaultScope(definition: BeanDefinition): BeanDefinition {
  return { ...definition, scope: 'singleton', locations: { ...definition.locations, scope: undefined } };
}

/** Without a configurer, the environment resolves `@Value` when the bean is made. */
function resolveDecoratorValues(definition: BeanDefinition, { environment }: Container): void {
  const options = { sources: environment.getPropertySources(), report: () => {} };
  walkValues(definition, (value) => {
    if (value.kind !== 'text' || !value.isEmbedded) return value;
    const { text, uses } = resolvePlaceholders(value.text, options);
    return { ...value, text, placeholders: uses };
  });
}

function identityLines(asked: string, [name, own]: Named, { definitions }: Container): Line[] {
  const plainName = withoutFactoryPrefix(asked);
  const meanings = [
    plainName !== name && `an alias of ${name}`,
    namesFactory(asked) && 'the FactoryBean itself, not its product',
  ];
  const meaning = meanings.filter(Boolean).join(': ');
  return [
    ...(meaning ? [{ label: 'asked for', text: `${asked}, ${meaning}` }] : []),
    ...(own.description
      ? [{ label: 'description', text: maskValue(own.description.trim().replace(/\s+/g, ' ')) }]
      : []),
    { label: 'defined at', text: placeOf(own.location) ?? 'no file' },
    ...definitions
      .overriddenBy(name)
      .toReversed()
      .map(({ location, beanClassName, placeholders }) => ({
        label: 'overrides',
        text: placeOf(location) ?? 'a definition from code',
        note: beanClassName && maskValue(beanClassName, { placeholders: placeholders?.beanClassName }),
      })),
    ...definitions.aliases.of(name).map((alias) => ({
      label: 'alias',
      text: alias,
      note: placeOf(definitions.aliases.get(alias)?.location),
    })),
  ];
}

function parentLines(own: BeanDefinition, parents: Named[], origins: Origins): Line[] {
  const heirs = [own, ...parents.map(([, definition]) => definition)];
  return heirs.flatMap(({ parentName, placeholders: { parentName: placeholders } = {} }, index): Line[] => {
    if (!parentName) return [];
    const note = parents[index] ? placeOf(parents[index][1].location) : 'missing or circular';
    const children = placeholderLines(placeholders, { origins, isSecret: false });
    return [
      {
        label: index === 0 ? 'parent' : 'its parent',
        text: maskValue(parentName, { placeholders }),
        note,
        children,
      },
    ];
  });
}

/** Nearest first. */
function parentsOf([name, own]: Named, start: Container): Named[] {
  const chain = new Map<BeanDefinition, { name: string; container: Container }>([
    [own, { name, container: start }],
  ]);
  for (const [{ parentName }, heir] of chain) {
    // A bean that names itself means its namesake in the parent context.
    const container = parentName === heir.name ? heir.container.parent : heir.container;
    const found = parentName ? container?.locate(parentName) : undefined;
    const parent = found?.container.definitions.get(found.name);
    if (found && parent && !chain.has(parent)) chain.set(parent, found);
  }
  return [...chain].slice(1).map(([definition, found]) => [found.name, definition]);
}

function originsOf(
  own: BeanDefinition,
  parents: Named[],
  container: Container,
  commandLineKeys: readonly string[],
): Origins {
  const writers = new Map<SourceLocation | undefined, string>();
  const noteWriters = (ancestors: Named[]): void => {
    for (const [name, definition] of ancestors)
      for (const place of placesIn(definition)) writers.set(place, name);
  };
  noteWriters(parents);
  // A default of the file, such as default-init-method, is the bean's own as much as its parent's.
  for (const place of placesIn(own)) writers.delete(place);
  const opened = new Set<BeanDefinition>();
  return {
    merged(inner) {
      // A parent may hold an inner bean that names it as its parent again.
      if (!inner.parentName || opened.has(inner)) return inner;
      opened.add(inner);
      noteWriters(parentsOf(['', inner], container));
      return ignoringBeansError(() => container.merged.ofInnerBean(inner)) ?? inner;
    },
    parentAt: (location) => writers.get(location),
    supplierOf: (use) => supplierOf(use, container, commandLineKeys),
  };
}

function supplierOf(
  { key, source, location }: PlaceholderUse,
  { environment }: Container,
  commandLineKeys: readonly string[],
): string {
  if (location) return `from ${displayLine(location)}`;
  switch (source) {
    case undefined:
      return 'its default';
    case SYSTEM_PROPERTIES:
      return commandLineKeys.includes(key) ? 'from -D' : 'from "properties" in package.json';
    case SYSTEM_ENVIRONMENT:
      return `from the environment variable ${variableFor(key, environment.getSystemEnvironment()) ?? key}`;
    case LOCAL_PROPERTIES:
      return "from the configurer's own properties";
    default:
      return `from the property source ${source}`;
  }
}

function placesIn(definition: BeanDefinition): SourceLocation[] {
  const places: (SourceLocation | undefined)[] = [];
  walkDefinitions(definition, (each) => {
    const {
      propertyValues = [],
      constructorArgumentValues = [],
      methodOverrides = [],
      injections = [],
    } = each;
    const parts = [each, ...propertyValues, ...constructorArgumentValues, ...methodOverrides, ...injections];
    places.push(...Object.values(each.locations ?? {}), ...parts.map(({ location }) => location));
  });
  walkValues(definition, ({ location }) => void places.push(location));
  return places.filter((place) => place !== undefined);
}

function usersOf(name: string, { dependencies }: ValidationState): Line[] {
  return [...dependencies].flatMap(([user, own]) =>
    own
      .filter((dependency) => dependency.name === name)
      .map((dependency) => dependencyLine(user, dependency)),
  );
}

function dependencyLine(label: string, { when, through, location }: Dependency): Line {
  const way =
    when === 'later' ? `${through}, on demand` : through.includes(when) ? through : `${when} ${through}`;
  return { label, text: way.trim(), note: placeOf(location) };
}

function orNothing(lines: Line[]): Line[] {
  return lines.length > 0 ? lines : [{ label: 'no bean' }];
}

/** What was found while checking the bean, or on one of its lines. */
export function findingsOf(asked: string, askedIn: ValidationState, findings: Finding[]): Finding[] {
  const { name, validation } = definingContextOf(asked, askedIn);
  const { container } = validation;
  const own = container.definitions.get(name);
  const definitions = own ? [own, ignoringBeansError(() => container.merged.get(name)) ?? own] : [];
  const ofBean = validation.faults.filter(({ bean }) => bean === name).map(({ problem }) => problem.location);
  const ofOthers = new Set(
    validation.faults.filter(({ bean }) => bean && bean !== name).map(({ problem }) => problem.location),
  );
  const lines = new Set(definitions.flatMap(placesIn).map(displayLine));
  return findings.filter(
    ({ problem: { location } }) =>
      location &&
      (ofBean.includes(location) || (!ofOthers.has(location) && lines.has(displayLine(location)))),
  );
}

function placeOf(location: SourceLocation | undefined): string | undefined {
  return location && displayLine(location);
}

export interface Line {
  readonly label: string;
  readonly text?: string;
  /** Where it came from. */
  readonly note?: string | undefined;
  readonly children?: readonly Line[];
}

/** What a definition can't tell of itself. */
interface Origins {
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
  timeout: 'x:timeout',
  startMethodName: 'x:start-method',
  stopMethodName: 'x:stop-method',
  phase: 'x:phase',
  healthMethodName: 'x:health-method',
  dependsOn: 'depends-on',
  autowireMode: 'autowire',
  initMethodName: 'init-method',
  destroyMethodName: 'destroy-method',
} satisfies Partial<Record<DefinitionField, string>>;

function settingLines(definition: BeanDefinition, origins: Origins): Line[] {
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
function memberSections(definition: BeanDefinition, origins: Origins, isSecret = false): Line[] {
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

function placeholderLines(uses: readonly PlaceholderUse[] = [], { origins, isSecret }: Holder): Line[] {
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
