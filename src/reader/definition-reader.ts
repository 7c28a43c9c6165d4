import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import { asBeansError, BeansError, displayChain, type Report } from '../diagnostics/beans-error.js';
import { displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import type { Environment } from '../environment/environment.js';
import type { Resource } from '../resources/resource.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import { contentOf, filledAttribute, foreignAttributes, splitNames } from './attributes.js';
import { readBean } from './bean-parser.js';
import type { Block } from './block.js';
import { readCustomElement } from './custom-elements.js';
import { type Defaults, NO_DEFAULTS, parseDefaults } from './defaults.js';
import { DeferredReading } from './deferred-reading.js';
import { Expander } from './directives/expander.js';
import type { Round } from './directives/loop-copies.js';
import type { Questions } from './directives/questions.js';
import { BEANS_NAMESPACE, type DocumentSource, type XmlElement } from './element.js';
import { reportMisplaced, requiredAttribute } from './faults.js';
import type { NamespaceHandler, SourceTools } from './namespace-handler.js';
import { RepeatedImports } from './repeated-imports.js';
import { reportUnknownNamespace, unknownNamespaceHandler } from './unknown-namespace.js';

const MAX_IMPORT_DEPTH = 100;

export interface ReaderOptions {
  definitions: DefinitionRegistry;
  environment: Environment;
  resources: ResourceLoader;
  /** Finds the XML files. */
  imports: ResourceLoader;
  documents: DocumentSource;
  sourceTools: SourceTools;
  questions: Questions;
  /** Of two for one namespace, the later is used. */
  handlers: readonly NamespaceHandler[];
  /** Takes the elements and attributes of every other namespace. By default they are `unknown-namespace`. */
  fallbackHandler?: Omit<NamespaceHandler, 'namespace'> | undefined;
  report: Report;
  /** Told of a file that is there, but gave no elements. */
  onMalformed?: ((resource: Resource) => void) | undefined;
  /** Told of beans that may or may not exist when the context runs, by their names as they are written. */
  onUndecided?: ((names: string[]) => void) | undefined;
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
  readonly #repeats = new RepeatedImports();
  /** By file: where the schema check has found a fault. */
  readonly #faultyLines = new Map<string, Set<number>>();
  readonly #deferred: DeferredReading;
  readonly #expander: Expander;

  constructor(options: ReaderOptions) {
    this.#options = options;
    this.#handlers = new Map(options.handlers.map((handler) => [handler.namespace, handler]));
    this.#fallbackHandler = options.fallbackHandler ?? unknownNamespaceHandler([...this.#handlers.keys()]);
    this.#deferred = new DeferredReading(options.definitions);
    this.#expander = new Expander(this.#deferred, options.questions);
  }

  /** The path of each file read, once, in the order of reading. */
  get files(): string[] {
    return this.#repeats.files;
  }

  async load(resource: Resource): Promise<void> {
    await this.#readFile(resource, []);
  }

  /** Reads what had to wait for the other definitions. `discover` adds those that come from no XML. */
  finish(discover: () => Promise<void>): Promise<void> {
    return this.#deferred.finish(discover);
  }

  async #readFile(
    resource: Resource,
    importers: readonly string[],
    importedAt?: SourceLocation,
    round?: Round,
  ): Promise<void> {
    const { documents, report } = this.#options;
    const faultyLines = this.#faultyLines.get(resource.path) ?? new Set();
    this.#faultyLines.set(resource.path, faultyLines);
    const file: OpenFile = { resource, chain: [...importers, resource.path], faultyLines };
    let root = resource.exists() ? this.#repeats.count(resource.path) : undefined;
    try {
      root ??= await documents(resource, (problem) => {
        if (problem.location) file.faultyLines.add(problem.location.line);
        report(problem);
      });
    } catch (thrown) {
      if (!(thrown instanceof BeansError)) throw thrown;
      report(thrown.at(importedAt));
    }
    if (root) this.#repeats.keepIfRepeated(resource.path, root);
    if (root) await this.#readRoot(root, file, round);
    else if (resource.exists()) this.#options.onMalformed?.(resource);
  }

  async #readRoot(root: XmlElement, file: OpenFile, round: Round | undefined): Promise<void> {
    const block = this.#openBlock(NO_DEFAULTS, file);
    if (root.namespace !== BEANS_NAMESPACE || root.name === 'beans')
      await this.#readStatements([root], block, file, round);
    else block.report(`the root element must be <beans>, not <${root.name}>`, root.location);
  }

  async #readBeans(
    element: XmlElement,
    outer: Defaults,
    file: OpenFile,
    round: Round | undefined,
  ): Promise<void> {
    const block = this.#openBlock(parseDefaults(element, outer), file);
    if (!isActive(element, block)) return;
    for (const attribute of foreignAttributes(element)) {
      if (this.#handlers.has(attribute.namespace) || this.#options.fallbackHandler) continue;
      reportUnknownNamespace(attribute, [...this.#handlers.keys()], block.report);
    }
    await this.#readStatements(contentOf(element), block, file, round);
  }

  #readStatements(
    elements: XmlElement[],
    block: Block,
    file: OpenFile,
    outer: Round | undefined,
  ): Promise<void> {
    return this.#expander.readStatements(elements, { block, round: outer }, (child, round) => {
      if (child.namespace !== BEANS_NAMESPACE) return readCustomElement(child, block);
      if (child.name === 'bean') return readBean(child, block);
      if (child.name === 'alias') return readAlias(child, block);
      if (child.name === 'import') return this.#readImport(child, block, file, round);
      if (child.name === 'beans') return this.#readBeans(child, block.defaults, file, round);
      return reportMisplaced(child, 'in <beans>', ['bean', 'alias', 'import', 'beans'], block.report);
    });
  }

  async #readImport(
    element: XmlElement,
    block: Block,
    file: OpenFile,
    round: Round | undefined,
  ): Promise<void> {
    const attribute = requiredAttribute(element, 'resource', block.report);
    if (!attribute) return;
    const { value, location } = attribute;
    let resources: Resource[] = [];
    try {
      const resolved = block.environment.resolveWhileReading(value);
      resources = this.#options.imports.getResources(resolved, file.resource);
    } catch (thrown) {
      block.reportThrown(thrown, `importing "${value}"`, location);
    }
    for (const resource of resources) {
      if (this.#repeats.isPassedOver(resource.path)) continue;
      const obstacle = this.#obstacleToImport(resource.path, file.chain);
      if (obstacle) this.#options.report(obstacle.at(location));
      else await this.#readFile(resource, file.chain, location, round);
    }
  }

  #obstacleToImport(path: string, chain: readonly string[]): BeansError | undefined {
    const identity = this.#repeats.identityOf(path);
    const start = chain.findIndex((each) => this.#repeats.identityOf(each) === identity);
    if (start >= 0) {
      const cycle = [...chain.slice(start), path].map(displayPath);
      return new BeansError('import-cycle', `the imports form a cycle: ${displayChain(cycle)}`);
    }
    if (chain.length > MAX_IMPORT_DEPTH) {
      return new BeansError('limit-exceeded', `imports are nested more than ${MAX_IMPORT_DEPTH} deep`);
    }
    return this.#repeats.obstacleTo(path);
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
      leaveUndecided: (names) => {
        this.#expander.mayLackBeans = true;
        this.#options.onUndecided?.(names);
      },
      readChildren: (element) => this.#readStatements(contentOf(element), block, file, undefined),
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

/** Whether the `profile` of a `<beans>` element lets it be read. */
export function isActive(element: XmlElement, block: Block): boolean {
  const profile = filledAttribute(element, 'profile');
  if (!profile) return true;
  const alternatives = profile.value.split(/[,;]/).flatMap(splitPlainNames);
  if (alternatives.length === 0) {
    block.report(`"${profile.value}" names no profile`, profile.location);
    return false;
  }
  try {
    return block.environment.acceptsProfiles(...alternatives);
  } catch (thrown) {
    block.reportThrown(thrown, 'reading the profile', profile.location);
    return false;
  }
}

/** Spaces separate names, as in `dev qa`, but not the parts of an expression such as `dev & eu`. */
function splitPlainNames(text: string): string[] {
  return /[&|()]/.test(text) ? [text.trim()] : splitNames(text.replace(/!\s+/g, '!'));
}
