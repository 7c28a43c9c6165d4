// The XSDs that a Java classpath offers in META-INF/spring.schemas, for the namespaces that we have no schema for.
import { join } from 'node:path';
import { getOrCompute } from '../../collections/maps.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import { parseProperties } from '../../environment/formats/properties.js';
import { BEANS_NAMESPACE, type XmlElement } from '../../reader/element.js';
import type { FileSystem } from '../../resources/file-system.js';
import { classpathSearch, findResource, Resource } from '../../resources/resource.js';
import { importLibxml } from '../document-source.js';
import type { Libxml } from '../well-formedness.js';
import { ContentCheck, inFileOrder, namespacesIn } from './check.js';
import { undeclaredElement } from './faults.js';
import { compile, LOCAL_SCHEMAS, type SchemaFiles, Schemas } from './schemas.js';
import { SCHEMA_INSTANCE } from './serialize.js';
import { Vocabulary } from './vocabulary.js';

export interface LibraryVerdict {
  /** Those whose elements were checked. */
  readonly namespaces: ReadonlySet<string>;
  readonly faults: readonly BeansError[];
  /** Why a schema that the file names couldn't be used. */
  readonly obstacle?: BeansError;
}

const NOTHING_CHECKED: LibraryVerdict = { namespaces: new Set(), faults: [] };

type SchemaList = [namespace: string, url: URL][];

export class LibrarySchemas implements SchemaFiles {
  readonly #own = new Schemas([]).urls;
  readonly #verdicts = new Map<XmlElement, Promise<LibraryVerdict>>();
  readonly #checks = new Map<string, ContentCheck | BeansError>();
  /** From a schema's URL to its path on the classpath. */
  #mappings: Map<string, string> | undefined;

  constructor(
    private readonly files: FileSystem,
    private readonly classpath: readonly string[],
  ) {}

  verdictOn(root: XmlElement): Promise<LibraryVerdict> {
    return getOrCompute(this.#verdicts, root, () => this.#check(root));
  }

  /** As Spring does, this takes `https:` for `http:`. Where Spring would fetch a schema, there is none. */
  resourceAt(url: string): Resource | undefined {
    if (url === this.#own.get(BEANS_NAMESPACE)!.href) return LOCAL_SCHEMAS.resourceAt(url);
    this.#mappings ??= this.#readMappings();
    const path = this.#mappings.get(url) ?? this.#mappings.get(url.replace(/^https:/, 'http:'));
    if (path === undefined) return undefined;
    const resource = findResource(classpathSearch(url, this.classpath, path.trim()), this.files);
    return resource.exists() ? resource : undefined;
  }

  async #check(root: XmlElement): Promise<LibraryVerdict> {
    const { namespaces: used, borders } = namespacesIn(root);
    if ([...used].every((namespace) => this.#own.has(namespace))) return NOTHING_CHECKED;

    const named = new Map(schemaLocationsIn(root).filter(([, url]) => this.resourceAt(url.href)));
    // The others build on `beans`, and import it without saying from where.
    const beans = named.get(BEANS_NAMESPACE) ?? this.#own.get(BEANS_NAMESPACE)!;
    const others = [...named].filter(([namespace]) => namespace !== BEANS_NAMESPACE && used.has(namespace));
    const wanted = new Set(others.map(([namespace]) => namespace).filter((each) => !this.#own.has(each)));
    if (wanted.size === 0) return NOTHING_CHECKED;

    const check = this.#checkFor([[BEANS_NAMESPACE, beans], ...others], await importLibxml());
    if (check instanceof BeansError) {
      const summary = `the schemas that the libraries have for this file can't be used: ${check.summary}`;
      const obstacle = new BeansError('invalid-document', summary, { location: root.location });
      return { ...NOTHING_CHECKED, obstacle };
    }
    // Elements of our own namespaces have had their check, which takes what any version of Spring took.
    const isWanted = ({ namespace }: XmlElement): boolean => wanted.has(namespace);
    const outermost = borders.filter(([parent]) => this.#own.has(parent.namespace)).map(([, child]) => child);
    const faults: BeansError[] = [];
    for (const element of [root, ...outermost].filter(isWanted)) {
      const declared = check.vocabulary.globalElements(element.namespace);
      if (declared.includes(element.name)) faults.push(...check.faultsIn(element, new Set(), isWanted));
      else faults.push(undeclaredElement(element, declared));
    }
    return { namespaces: wanted, faults: inFileOrder(faults) };
  }

  #checkFor(schemas: SchemaList, libxml: Libxml): ContentCheck | BeansError {
    const key = schemas.join(' ');
    if (!this.#checks.has(key)) {
      try {
        const compiled = compile(libxml, schemas, this);
        const vocabulary = new Vocabulary(new Map(schemas), this);
        // What is wrong with a file shows now, and not in the middle of a message.
        for (const [namespace] of schemas) vocabulary.globalElements(namespace);
        this.#checks.set(key, new ContentCheck(libxml, compiled, vocabulary));
      } catch (error) {
        if (!(error instanceof BeansError)) throw error;
        this.#checks.set(key, error);
      }
    }
    return this.#checks.get(key)!;
  }

  /** A later file overrides an earlier one. */
  #readMappings(): Map<string, string> {
    const lists = this.classpath.map(
      (root) => new Resource(join(root, 'META-INF/spring.schemas'), this.files),
    );
    // The namespaces of a list that can't be read are reported as unchecked.
    const entriesOf = (list: Resource) =>
      ignoringBeansError(() => [...parseProperties(list.readText())]) ?? [];
    const entries = lists.filter((list) => list.exists()).flatMap(entriesOf);
    return new Map(entries.map(([url, { value }]) => [url, value]));
  }
}

/** The pairs of every `xsi:schemaLocation`. The first for a namespace counts, so it comes last. */
function schemaLocationsIn(root: XmlElement): SchemaList {
  const pairs: SchemaList = [];
  const elements = [root];
  for (const { attributes, children } of elements) {
    for (const child of children) elements.push(child);
    const hints = attributes.find(
      ({ namespace, name }) => namespace === SCHEMA_INSTANCE && name === 'schemaLocation',
    );
    for (const [, namespace, url] of hints?.value.matchAll(/(\S+)\s+(\S+)/g) ?? []) {
      if (URL.canParse(url!)) pairs.push([namespace!, new URL(url!)]);
    }
  }
  return pairs.reverse();
}
