import { createRequire } from 'node:module';
import { addTo, addToSet, getOrCompute } from '../collections/maps.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean, Suggester } from '../diagnostics/suggestions.js';
import { parseProperties } from '../environment/formats/properties.js';
import { flattenYaml, parseYaml, type YamlParser } from '../environment/formats/yaml.js';
import type { PropertyEntry } from '../environment/property-source.js';
import { decoratorSetups } from '../features/annotations/index.js';
import { filledAttribute, splitNames } from '../reader/attributes.js';
import { BEANS_NAMESPACE, elementsIn, type XmlElement } from '../reader/element.js';
import type { FileSystem } from '../resources/file-system.js';
import { Resource } from '../resources/resource.js';
import type { ValidationState, WorkspaceIndex } from './validation-state.js';

/** What all the files of a folder define, in whichever profile. The contexts must not have been checked yet. */
export function indexWorkspace(
  validations: ValidationState[],
  documents: XmlElement[],
  propertyFiles: string[],
  fileSystem?: FileSystem,
): WorkspaceIndex {
  const names = new Set<string>();
  for (const root of documents) addNamesDeclaredIn(root, names);
  const definitions = new Map<string, BeanDefinition[]>();
  for (const { container, namesElsewhere } of validations) {
    for (const name of namesElsewhere) names.add(name);
    for (const { alias } of container.definitions.aliases.all()) names.add(alias);
    for (const [name, definition] of container.definitions.entries()) {
      names.add(name);
      addTo(definitions, name, definition);
    }
  }
  const javaProjects = new Map(
    validations.flatMap(({ java }) => (java ? [[java.projectSources, java.rules]] : [])),
  );
  const prefixes = [...new Set(validations.flatMap(({ prefixesElsewhere }) => [...prefixesElsewhere]))];
  let suggester: Suggester | undefined;
  let hasOwnConfigurer: boolean | undefined;
  const fileKeys = new PropertyKeys(propertyFiles.map((file) => new Resource(file, fileSystem)));
  let references: Map<string, Set<string>> | undefined;
  let inlineKeys: Set<string> | undefined;
  return {
    unreadBeanSources: new Set(validations.flatMap(({ unreadBeanSources }) => [...unreadBeanSources])),
    hasJavaFiles: validations.some(({ isForNode }) => !isForNode),
    definesBean: (name) =>
      names.has(name) ||
      prefixes.some((prefix) => name.startsWith(prefix)) ||
      [...javaProjects].some(([sources, rules]) => rules.beansDefinedIn(sources).has(name)),
    hasSwitch: (element) =>
      validations.some(({ container }) => decoratorSetups.get(container)?.isOn(element)),
    filesThatReferTo: (name) => (references ??= referencesIn(documents)).get(name),
    javaContexts: validations.filter(({ java }) => java),
    suggestBean: (name) => didYouMean(name, (suggester ??= new Suggester(names))),
    hasOwnConfigurer: () => (hasOwnConfigurer ??= [...definitions.values()].flat().some(isOwnConfigurer)),
    definesProperty(key) {
      if (fileKeys.has(key)) return true;
      return (inlineKeys ??= new Set(documents.flatMap(inlineKeysIn))).has(key);
    },
    placesOfProperty: (key) => fileKeys.placesOf(key),
    definitionsOf(name, file = '') {
      const nearness = ({ location }: BeanDefinition) => sharedLength(location?.file ?? '', file);
      // A file that several contexts import has been read once for each.
      const byPlace = new Map(definitions.get(name)?.map((each) => [placeOf(each), each]));
      return [...byPlace.values()].sort((a, b) => nearness(b) - nearness(a));
    },
  };
}

function isOwnConfigurer({ beanClassName = '' }: BeanDefinition): boolean {
  return /^(?!org\.springframework\.).*Place[Hh]older/.test(beanClassName);
}

export function placeOf({ location }: BeanDefinition): string {
  return `${location?.file}:${location?.line}:${location?.column}`;
}

/** The readings miss the blocks of inactive profiles. An inner bean's id is no name. */
function addNamesDeclaredIn(element: XmlElement, names: Set<string>): void {
  const isBean = element.namespace === BEANS_NAMESPACE && element.name === 'bean';
  for (const { namespace, name: attribute, value } of element.attributes) {
    const isNaming = namespace === '' && (attribute === 'id' || attribute === (isBean ? 'name' : 'alias'));
    if (isNaming) for (const name of splitNames(value)) names.add(name);
  }
  if (!isBean) for (const child of element.children) addNamesDeclaredIn(child, names);
}

const REFERRING_ATTRIBUTE = /^(bean|depends-on|factory-bean|(.+-)?ref)$/;

/** The files by the names that they refer to. */
function referencesIn(documents: readonly XmlElement[]): Map<string, Set<string>> {
  const files = new Map<string, Set<string>>();
  const attributes = documents.flatMap((root) => [...elementsIn(root)]).flatMap((each) => each.attributes);
  for (const { name, value, location } of attributes) {
    if (!REFERRING_ATTRIBUTE.test(name)) continue;
    for (const each of splitNames(value)) addToSet(files, each, location.file);
  }
  return files;
}

function inlineKeysIn(element: XmlElement): string[] {
  if (element.name === 'prop') return [filledAttribute(element, 'key')?.value ?? ''];
  if (element.name === 'property' && filledAttribute(element, 'name')?.value === 'properties') {
    const text =
      filledAttribute(element, 'value')?.value ?? element.children.find(({ name }) => name === 'value')?.text;
    if (text !== undefined) return ignoringBeansError(() => [...parseProperties(text).keys()]) ?? [];
  }
  return element.children.flatMap(inlineKeysIn);
}

/** Most of a project's properties files are translations, so one is parsed only if a wanted key stands in it. */
class PropertyKeys {
  readonly #answers = new Map<string, boolean>();
  #unparsed: Map<string, string> | undefined;

  constructor(private readonly files: readonly Resource[]) {}

  has(key: string): boolean {
    if (this.#answers.has(key)) return this.#answers.get(key)!;
    this.#unparsed ??= new Map(this.files.map((file) => [file.path, textOf(file)]));
    // YAML nests a key's parts, and other characters may be escaped.
    const [lastWord = ''] = /\w+(?=\W*$)/.exec(key.replace(/\[\d+\]/g, '')) ?? [];
    for (const [file, text] of this.#unparsed) {
      if (!text.includes(/^[\w.-]+$/.test(key) && /\.properties$/i.test(file) ? key : lastWord)) continue;
      this.#unparsed.delete(file);
      for (const [each] of entriesIn(text, file)) this.#answers.set(each, true);
    }
    return getOrCompute(this.#answers, key, () => false);
  }

  placesOf(key: string): SourceLocation[] {
    if (!this.has(key)) return [];
    const entries = this.files.flatMap((file) => entriesIn(textOf(file), file.path));
    return entries.flatMap(([each, { location }]) => (each === key && location ? location : []));
  }
}

function textOf(file: Resource): string {
  return ignoringBeansError(() => file.readText()) ?? '';
}

/** The file may be anything, such as a template. If a context does load it, its faults are reported there. */
function entriesIn(text: string, file: string): [key: string, entry: PropertyEntry][] {
  const entries = ignoringBeansError(() => {
    if (/\.properties$/i.test(file)) return [...parseProperties(text, file)];
    const parser = createRequire(import.meta.url)('yaml') as YamlParser;
    return parseYaml(text, file, parser).flatMap((document) => [...flattenYaml(document)]);
  });
  return entries ?? [];
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
