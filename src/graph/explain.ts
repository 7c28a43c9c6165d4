import type { BeanDefinition } from '../definitions/bean-definition.js';
import { namesFactory, withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { walkDefinitions, walkValues } from '../definitions/walk.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import { maskValue } from '../diagnostics/secrets.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import { SYSTEM_ENVIRONMENT, SYSTEM_PROPERTIES } from '../environment/environment.js';
import { type PlaceholderUse, resolvePlaceholders } from '../environment/placeholders.js';
import { variableFor } from '../environment/property-source.js';
import type { Container } from '../factory/container.js';
import { LOCAL_PROPERTIES } from '../features/properties/placeholder-configurer.js';
import type { Finding } from '../validate/judge.js';
import type { Dependency, ValidationState } from '../validate/validation-state.js';
import { type Line, memberSections, type Origins, placeholderLines, settingLines } from './explain-values.js';

type Named = [name: string, definition: BeanDefinition];

/** `commandLineKeys` tells the system properties of `-D` from those of package.json. */
export function explainBean(
  asked: string,
  askedIn: ValidationState,
  commandLineKeys: readonly string[],
): Line[] {
  const { name, validation } = homeOf(asked, askedIn);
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
function homeOf(asked: string, validation: ValidationState): { name: string; validation: ValidationState } {
  const name = validation.container.definitions.canonicalName(asked);
  return validation.container.hasLocal(name) || !validation.parent
    ? { name, validation }
    : homeOf(name, validation.parent);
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
  const { name, validation } = homeOf(asked, askedIn);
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
