import { BeansError } from '../../diagnostics/beans-error.js';
import { nearest } from '../../diagnostics/suggestions.js';
import { suppliedSource } from '../../environment/declared-sources.js';
import type { Environment } from '../../environment/environment.js';
import { nameForProfile, readPropertyFile } from '../../environment/formats/property-files.js';
import {
  entriesSource,
  findProperty,
  type PropertySource,
  unreadSource,
} from '../../environment/property-source.js';
import { filledAttribute, flagOf, placeOf, splitNames } from '../../reader/attributes.js';
import type { XmlAttribute, XmlElement } from '../../reader/element.js';
import { requiredAttribute } from '../../reader/faults.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import type { Resource } from '../../resources/resource.js';

/** As in Spring Boot, a document with one of these keys counts only under its profiles. */
const PROFILE_KEYS = ['spring.config.activate.on-profile', 'spring.profiles'];

export async function readPropertySource(element: XmlElement, context: ParserContext): Promise<void> {
  const location = filledAttribute(element, 'location');
  const className = filledAttribute(element, 'class');
  const given = location ?? className;
  if (!given || (location && className))
    return context.report('<property-source> takes one of "location" and "class"', element.location);
  const { environment } = context;
  try {
    if (location) await addFiles(location, element, context);
    else await addClass(given, element, context);
  } catch (thrown) {
    environment.addDeclaredSource(unreadSource(given.value));
    throw thrown instanceof BeansError ? thrown.at(given.location) : thrown;
  }
}

async function addFiles(attribute: XmlAttribute, element: XmlElement, context: ParserContext): Promise<void> {
  const { environment } = context;
  const locations = environment.resolveWhileReading(attribute.value).split(',');
  const resources = locations
    .filter((location) => location.trim() !== '')
    .flatMap((location) => context.getResources(location.trim()));
  const isOptional = flagOf(element, 'optional');
  if (resources.length === 0 && !isOptional)
    throw new BeansError('missing-resource', `no file matches "${attribute.value}"`, {
      hint: 'add optional="true" to allow that',
    });
  const present = isOptional ? resources.filter((each) => each.exists()) : resources;
  // Whether placeholders are resolved must not depend on whether a file is there.
  environment.addDeclaredSource(entriesSource(attribute.value, new Map()));
  for (const resource of present) await addFile(resource, context);
  if (!flagOf(element, 'profiles')) return;

  const active = environment.getActiveProfiles();
  for (const profile of active.length > 0 ? active : environment.getDefaultProfiles()) {
    const variants = resources.map((each) => each.createRelative(nameForProfile(each.filename, profile)));
    for (const variant of variants) if (variant.exists()) await addFile(variant, context);
  }
}

async function addFile(resource: Resource, { environment, sourceTools }: ParserContext): Promise<void> {
  for (const source of await readPropertyFile(resource, sourceTools.loadYaml)) {
    if (isForActiveProfile(source, environment)) environment.addDeclaredSource(source);
  }
}

function isForActiveProfile(source: PropertySource, environment: Environment): boolean {
  const condition = PROFILE_KEYS.map((key) => findProperty([source], key)).find(Boolean);
  if (!condition?.value.trim()) return true;
  try {
    return environment.matchesProfiles(...condition.value.split(',').map((each) => each.trim()));
  } catch (thrown) {
    throw thrown instanceof BeansError ? thrown.at(condition.location) : thrown;
  }
}

async function addClass(attribute: XmlAttribute, element: XmlElement, context: ParserContext): Promise<void> {
  const { environment, sourceTools } = context;
  for (const flag of ['optional', 'profiles'].filter((name) => flagOf(element, name)))
    context.report(`"${flag}" is for a location, not for a class`, placeOf(element, flag));
  const name = environment.resolveWhileReading(attribute.value).trim();
  const supplier = await sourceTools.instantiate(name, attribute.location);
  environment.addDeclaredSource(
    supplier ? await suppliedSource(name, supplier, attribute.location) : unreadSource(name),
  );
}

export function readRequire(element: XmlElement, { environment, report }: ParserContext): void {
  const attribute = requiredAttribute(element, 'properties', report);
  if (!attribute || environment.mayHaveOtherProperties) return;
  const keys = new Set(splitNames(environment.resolveWhileReading(attribute.value)));
  const missing = [...keys].filter(
    (key) => !environment.containsProperty(key) && !environment.isAssumed?.(key),
  );
  if (missing.length === 0) return;

  const listed = missing.map((key) => `"${key}"`).join(', ');
  const summary =
    missing.length === 1
      ? `the required property ${listed} has no value`
      : `${missing.length} required properties have no value: ${listed}`;
  const others = environment.getPropertyNames().filter((name) => !keys.has(name));
  const typos = missing.flatMap((key) => {
    const similar = nearest(key, others);
    return similar === undefined ? [] : [`there is "${similar}", but no "${key}"`];
  });
  const hint = typos.join('; ') || 'use -D, an environment variable or an earlier <x:property-source>';
  report(summary, attribute.location, { code: 'unresolved-placeholder', hint });
}
