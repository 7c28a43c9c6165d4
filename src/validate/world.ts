import { createRequire } from 'node:module';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { parseProperties } from '../environment/properties.js';
import { flattenYaml, parseYaml, type YamlParser } from '../environment/yaml.js';
import { filledAttribute, splitNames } from '../reader/attributes.js';
import { BEANS_NAMESPACE, type XmlElement } from '../reader/element.js';
import { Resource } from '../resources/resource.js';
import type { Survey, World } from './survey.js';

/** What all the files of a folder define, in whichever profile. The contexts must not have been checked yet. */
export function createWorld(surveys: Survey[], documents: XmlElement[], propertyFiles: string[]): World {
  const names = new Set(documents.flatMap(namesDeclaredIn));
  const definitions = new Map<string, Map<string, BeanDefinition>>();
  for (const { container, namesElsewhere } of surveys) {
    for (const name of namesElsewhere) names.add(name);
    for (const { alias } of container.definitions.aliases.all()) names.add(alias);
    for (const [name, definition] of container.definitions.entries()) {
      names.add(name);
      const { file, line, column } = definition.location ?? {};
      const byPlace = definitions.get(name) ?? new Map<string, BeanDefinition>();
      definitions.set(name, byPlace.set(`${file}:${line}:${column}`, definition));
    }
  }
  let keys: Set<string> | undefined;
  return {
    definesBean: (name) => names.has(name),
    beanNames: () => names,
    definesProperty(key) {
      keys ??= new Set([...documents.flatMap(inlineKeysIn), ...propertyFiles.flatMap(keysInFile)]);
      return keys.has(key);
    },
    definitionsOf(name, file = '') {
      const nearness = ({ location }: BeanDefinition) => sharedLength(location?.file ?? '', file);
      return [...(definitions.get(name)?.values() ?? [])].sort((a, b) => nearness(b) - nearness(a));
    },
  };
}

/** The readings miss the blocks of inactive profiles. An inner bean's id is no name. */
function namesDeclaredIn(element: XmlElement): string[] {
  const valuesOf = (...attributes: string[]) =>
    attributes.flatMap((name) => splitNames(filledAttribute(element, name)?.value));
  const isOurs = element.namespace === BEANS_NAMESPACE;
  if (isOurs && element.name === 'bean') return valuesOf('id', 'name');
  return [...valuesOf('id', 'alias'), ...element.children.flatMap(namesDeclaredIn)];
}

function inlineKeysIn(element: XmlElement): string[] {
  if (element.name === 'prop') return [filledAttribute(element, 'key')?.value ?? ''];
  if (element.name === 'property' && filledAttribute(element, 'name')?.value === 'properties') {
    const text =
      filledAttribute(element, 'value')?.value ?? element.children.find(({ name }) => name === 'value')?.text;
    if (text !== undefined) return unlessUnreadable(() => [...parseProperties(text).keys()]);
  }
  return element.children.flatMap(inlineKeysIn);
}

function keysInFile(file: string): string[] {
  return unlessUnreadable(() => {
    const text = new Resource(file).readText();
    if (/\.properties$/i.test(file)) return [...parseProperties(text, file).keys()];
    const parser = createRequire(import.meta.url)('yaml') as YamlParser;
    return parseYaml(text, file, parser).flatMap((document) => [...flattenYaml(document).keys()]);
  });
}

/** The file may be anything, such as a template. If a context does load it, its faults are reported there. */
function unlessUnreadable(read: () => string[]): string[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof BeansError) return [];
    throw error;
  }
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
