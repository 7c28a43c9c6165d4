import * as parser from 'yaml';
import type { ClassRegistry } from '../../classes/class-registry.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { flattenYaml, parseYaml, type YamlMap, type YamlNode } from '../../environment/formats/yaml.js';
import type { Resource } from '../../resources/resource.js';
import { ContainerAware } from '../support/container-aware.js';
import { each } from '../support/shapes.js';

const ResolutionMethod = {
  OVERRIDE: 'OVERRIDE',
  OVERRIDE_AND_IGNORE: 'OVERRIDE_AND_IGNORE',
  FIRST_FOUND: 'FIRST_FOUND',
};

/** Answers `FOUND`, `NOT_FOUND` or `ABSTAIN`; or `true`, `false` or nothing. */
type Matches = (properties: Record<string, unknown>) => unknown;

/** What the two beans that read YAML share: Spring's `YamlProcessor`. */
abstract class YamlFactoryBean<Product> extends ContainerAware {
  resources: Resource[] = [];
  resolutionMethod = ResolutionMethod.OVERRIDE;
  documentMatchers: (Matches | { matches: Matches })[] = [];
  matchDefault = true;
  singleton = true;
  #shared: Product | undefined;

  afterPropertiesSet(): void {
    if (this.singleton) this.#shared = this.combine(this.#documents());
  }

  getObject(): Product {
    return this.#shared ?? this.combine(this.#documents());
  }

  isSingleton(): boolean {
    return this.singleton;
  }

  protected abstract combine(documents: YamlMap[]): Product;

  #documents(): YamlMap[] {
    const documents: YamlMap[] = [];
    for (const resource of this.resources) {
      documents.push(...this.#read(resource).filter((document) => this.#accepts(document)));
      if (this.resolutionMethod === ResolutionMethod.FIRST_FOUND && documents[0]) return [documents[0]];
    }
    return documents;
  }

  #read(resource: Resource): YamlMap[] {
    if (this.resolutionMethod !== ResolutionMethod.OVERRIDE && !resource.exists()) return [];
    try {
      const documents = parseYaml(resource.readText(), resource.path, parser);
      for (const [index, document] of documents.entries()) {
        this.container.secrets.loaded.set(`${resource.path}#${index}`, flattenYaml(document));
      }
      return documents;
    } catch (error) {
      throw error instanceof BeansError ? error.at(this.locationOf('resources')) : error;
    }
  }

  #accepts(document: YamlMap): boolean {
    if (this.documentMatchers.length === 0) return true;
    const properties = toProperties([document]);
    const answers = this.documentMatchers.map((matcher) => {
      return typeof matcher === 'function' ? matcher(properties) : matcher.matches(properties);
    });
    if (answers.includes('FOUND') || answers.includes(true)) return true;
    return this.matchDefault && !answers.includes('NOT_FOUND') && !answers.includes(false);
  }
}

export class YamlPropertiesFactoryBean extends YamlFactoryBean<Record<string, unknown>> {
  getObjectType(): ObjectConstructor {
    return Object;
  }

  protected combine(documents: YamlMap[]): Record<string, unknown> {
    return toProperties(documents);
  }
}

export class YamlMapFactoryBean extends YamlFactoryBean<Map<string, unknown>> {
  getObjectType(): MapConstructor {
    return Map;
  }

  protected combine(documents: YamlMap[]): Map<string, unknown> {
    return documents.reduce(mergeInto, new Map<string, unknown>());
  }
}

function toProperties(documents: YamlMap[]): Record<string, unknown> {
  const entries = documents.flatMap((document) => [...flattenYaml(document)]);
  return Object.fromEntries(entries.map(([key, { typed }]) => [key, typed]));
}

/** Maps are merged key by key. Any other value replaces the earlier one. */
function mergeInto(target: Map<string, unknown>, source: YamlMap): Map<string, unknown> {
  for (const [key, node] of source) {
    const earlier = target.get(key);
    if (node.kind === 'map' && earlier instanceof Map) mergeInto(earlier, node.entries);
    else target.set(key, valueOf(node));
  }
  return target;
}

function valueOf(node: YamlNode): unknown {
  if (node.kind === 'scalar') return node.value;
  return node.kind === 'list' ? node.items.map(valueOf) : mergeInto(new Map(), node.entries);
}

const CONFIG = 'org.springframework.beans.factory.config';

const SHAPE = {
  params: {},
  properties: {
    resources: 'Resource[]',
    resolutionMethod: `${CONFIG}.YamlProcessor$ResolutionMethod`,
    documentMatchers: 'unknown[]',
    ...each('matchDefault singleton', 'boolean'),
  },
};

export function register(classes: ClassRegistry): void {
  classes
    .register(`${CONFIG}.YamlProcessor$ResolutionMethod`, ResolutionMethod)
    .register(`${CONFIG}.YamlPropertiesFactoryBean`, YamlPropertiesFactoryBean, SHAPE)
    .register(`${CONFIG}.YamlMapFactoryBean`, YamlMapFactoryBean, SHAPE);
}
