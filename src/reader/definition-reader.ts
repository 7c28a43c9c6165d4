import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import { asBeansError, BeansError, displayChain, type Report } from '../diagnostics/beans-error.js';
import { displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import type { Environment } from '../environment/environment.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { Resource } from '../resources/resource.js';
import { contentOf, foreignAttributes } from './attributes.js';
import { readBean } from './bean-parser.js';
import type { Block } from './block.js';
import { readCustomElement } from './custom-elements.js';
import { type Defaults, NO_DEFAULTS, parseDefaults } from './defaults.js';
import { BEANS_NAMESPACE, type DocumentSource, type XmlElement } from './element.js';
import { reportMisplaced, requiredAttribute } from './faults.js';
import type { NamespaceHandler, SourceTools } from './namespace-handler.js';
import { reportUnknownNamespace, unknownNamespaceHandler } from './namespaces/unknown.js';
import { isActive } from './profiles.js';

const MAX_IMPORT_DEPTH = 100;
/** Thirty files that each import the next one twice would otherwise be read a billion times. */
const MAX_READS_OF_A_FILE = 1000;

export interface ReaderOptions {
  definitions: DefinitionRegistry;
  environment: Environment;
  resources: ResourceLoader;
  documents: DocumentSource;
  sourceTools: SourceTools;
  /** Of two for one namespace, the later is used. */
  handlers: readonly NamespaceHandler[];
  /** Takes the elements and attributes of every other namespace. By default they are `unknown-namespace`. */
  fallbackHandler?: Omit<NamespaceHandler, 'namespace'> | undefined;
  report: Report;
  /** Told of a file that is there, but gave no elements. */
  onMalformed?: ((resource: Resource) => void) | undefined;
}

/** A file while it is being read. */
interface OpenFile {
  readonly resource: Resource;
  /** The paths that led here through imports, ending with its own. */
  readonly chain: readonly string[];
  /** Where the schema check has found a fault already, which we would only report again. */
  readonly faultyLines: Set<number>;
}

/** Reads `<beans>` files, and those that they import, into a registry of definitions. */
export class DefinitionReader {
  readonly #options: ReaderOptions;
  readonly #handlers: Map<string, NamespaceHandler>;
  readonly #fallbackHandler: Omit<NamespaceHandler, 'namespace'>;
  readonly #timesRead = new Map<string, number>();

  constructor(options: ReaderOptions) {
    this.#options = options;
    this.#handlers = new Map(options.handlers.map((handler) => [handler.namespace, handler]));
    this.#fallbackHandler = options.fallbackHandler ?? unknownNamespaceHandler([...this.#handlers.keys()]);
  }

  /** The path of each file read, once, in the order of reading. */
  get files(): string[] {
    return [...this.#timesRead.keys()];
  }

  async load(resource: Resource): Promise<void> {
    await this.#readFile(resource, []);
  }

  async #readFile(
    resource: Resource,
    importers: readonly string[],
    importedAt?: SourceLocation,
  ): Promise<void> {
    const { documents, report } = this.#options;
    const file: OpenFile = { resource, chain: [...importers, resource.path], faultyLines: new Set() };
    if (resource.exists()) this.#timesRead.set(resource.path, (this.#timesRead.get(resource.path) ?? 0) + 1);
    let root;
    try {
      root = await documents(resource, (problem) => {
        if (problem.location) file.faultyLines.add(problem.location.line);
        report(problem);
      });
    } catch (thrown) {
      if (!(thrown instanceof BeansError)) throw thrown;
      report(thrown.at(importedAt));
    }
    if (root) await this.#readRoot(root, file);
    else if (resource.exists()) this.#options.onMalformed?.(resource);
  }

  async #readRoot(root: XmlElement, file: OpenFile): Promise<void> {
    const block = this.#openBlock(NO_DEFAULTS, file);
    if (root.namespace !== BEANS_NAMESPACE) await readCustomElement(root, block);
    else if (root.name === 'beans') await this.#readBeans(root, NO_DEFAULTS, file);
    else block.report(`the root element must be <beans>, not <${root.name}>`, root.location);
  }

  async #readBeans(element: XmlElement, outer: Defaults, file: OpenFile): Promise<void> {
    const block = this.#openBlock(parseDefaults(element, outer), file);
    if (!isActive(element, block)) return;
    for (const attribute of foreignAttributes(element)) {
      if (this.#handlers.has(attribute.namespace) || this.#options.fallbackHandler) continue;
      reportUnknownNamespace(attribute, [...this.#handlers.keys()], block.report);
    }
    await this.#readChildren(element, block, file);
  }

  async #readChildren(element: XmlElement, block: Block, file: OpenFile): Promise<void> {
    for (const child of contentOf(element)) {
      if (child.namespace !== BEANS_NAMESPACE) await readCustomElement(child, block);
      else if (child.name === 'bean') readBean(child, block);
      else if (child.name === 'alias') readAlias(child, block);
      else if (child.name === 'import') await this.#readImport(child, block, file);
      else if (child.name === 'beans') await this.#readBeans(child, block.defaults, file);
      else reportMisplaced(child, `in <${element.name}>`, ['bean', 'alias', 'import', 'beans'], block.report);
    }
  }

  async #readImport(element: XmlElement, block: Block, file: OpenFile): Promise<void> {
    const attribute = requiredAttribute(element, 'resource', block.report);
    if (!attribute) return;
    const { value, location } = attribute;
    let resources: Resource[] = [];
    try {
      resources = block.getResources(block.environment.resolveRequiredPlaceholders(value));
    } catch (thrown) {
      block.reportThrown(thrown, `importing "${value}"`, location);
    }
    for (const resource of resources) {
      const obstacle = this.#obstacleToImport(resource.path, file.chain);
      if (obstacle) this.#options.report(obstacle.at(location));
      else await this.#readFile(resource, file.chain, location);
    }
  }

  #obstacleToImport(path: string, chain: readonly string[]): BeansError | undefined {
    if (chain.includes(path)) {
      const cycle = [...chain.slice(chain.indexOf(path)), path].map(displayPath);
      return new BeansError('import-cycle', `the imports form a cycle: ${displayChain(cycle)}`);
    }
    if (chain.length > MAX_IMPORT_DEPTH) {
      return new BeansError('limit-exceeded', `imports are nested more than ${MAX_IMPORT_DEPTH} deep`);
    }
    if ((this.#timesRead.get(path) ?? 0) >= MAX_READS_OF_A_FILE) {
      const summary = `${displayPath(path)} is imported more than ${MAX_READS_OF_A_FILE} times`;
      return new BeansError('limit-exceeded', summary);
    }
    return undefined;
  }

  #openBlock(defaults: Defaults, file: OpenFile): Block {
    const { definitions, environment, resources, report } = this.#options;
    const block: Block = {
      defaults,
      usedNames: new Map(),
      sourceTools: this.#options.sourceTools,
      definitions,
      environment,
      report: (summary, location, { code = 'invalid-document', ...details } = {}) => {
        if (code === 'invalid-document' && file.faultyLines.has(location.line)) return;
        report(new BeansError(code, summary, { location, ...details }));
      },
      reportThrown: (thrown, doing, location) => report(asBeansError(thrown, doing, location)),
      handlerFor: (namespace) => this.#handlers.get(namespace) ?? this.#fallbackHandler,
      getResources: (location) => resources.getResources(location, file.resource),
      readChildren: (element) => this.#readChildren(element, block, file),
    };
    return block;
  }
}

function readAlias(element: XmlElement, block: Block): void {
  const name = requiredAttribute(element, 'name', block.report);
  const alias = requiredAttribute(element, 'alias', block.report);
  if (!name || !alias) return;
  try {
    block.definitions.registerAlias(name.value, alias.value, element.location);
  } catch (thrown) {
    block.reportThrown(thrown, `registering "${alias.value}"`, element.location);
  }
}
