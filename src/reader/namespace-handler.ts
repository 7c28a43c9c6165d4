import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import type { CollectionValue, MapValue, Value } from '../definitions/value.js';
import type { ErrorCode } from '../diagnostics/codes.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Environment } from '../environment/environment.js';
import type { YamlParser } from '../environment/formats/yaml.js';
import type { Resource } from '../resources/resource.js';
import type { Defaults } from './defaults.js';
import type { XmlAttribute, XmlElement } from './element.js';

/** Gives the elements and attributes of one XML namespace their meaning. */
export interface NamespaceHandler {
  /** The namespace's name, as it stands in `xmlns`. */
  readonly namespace: string;
  /** The path or file URL of an XSD that files are checked against. */
  readonly schema?: string | URL;
  /**
   * Reads an element that stands in `<beans>`, or where a value is expected.
   *
   * In `<beans>`, a returned definition is registered under the element's `id` or a generated name, and the
   * method may be async. As a value, a returned definition becomes an inner bean.
   */
  parse(element: XmlElement, context: ParserContext): Parsed | Promise<Parsed>;
  /** Reads an attribute or a child of `<bean>`. It may change the bean, or return another to take its place. */
  decorate?(node: XmlElement | XmlAttribute, bean: NamedBean, context: ParserContext): NamedBean | void;
}

export type Parsed = BeanDefinition | Value | void;

export interface NamedBean {
  /** Only an inner bean can be without one. */
  name: string | undefined;
  aliases: string[];
  definition: BeanDefinition;
}

/** Reports a fault, by default as `invalid-document`. Loading stops at it; validating returns and goes on. */
export type ReportFault = (
  summary: string,
  location: SourceLocation,
  details?: {
    code?: ErrorCode;
    hint?: string | undefined;
    /** @internal */
    needsJava?: boolean;
  },
) => void;

/** @internal What `<x:property-source>` needs from the platform. */
export interface SourceTools {
  readonly loadYaml: () => Promise<YamlParser>;
  /** Gives nothing where the project's code mustn't run. */
  readonly instantiate: (className: string, location: SourceLocation) => Promise<object | undefined>;
}

/** What a handler can do at the place where its element stands. */
export interface ParserContext {
  /** Whether the element, or the bean being decorated, is a value inside another bean. */
  readonly nested: boolean;
  readonly environment: Environment;
  /** @internal */
  readonly definitions: DefinitionRegistry;
  /** @internal */
  readonly defaults: Defaults;
  /** @internal */
  readonly sourceTools: SourceTools;
  readonly report: ReportFault;
  /** Registers a bean and gives its name, which is generated if none is given. */
  register(definition: BeanDefinition, name?: string): string;
  /** Reads anything that can stand in a `<property>`: `<value>`, `<ref>`, `<list>`, `<bean>`, ... */
  parseValue(element: XmlElement): Value;
  /** Reads an element of the handler's own as if it were a `<list>`, a `<map>`, ... */
  parseCollection(element: XmlElement, kind: (CollectionValue | MapValue)['kind']): Value;
  /** Reads an element as if it were a `<bean>`, and doesn't register it. */
  parseBean(element: XmlElement): NamedBean;
  /** Reads an element's children as if they stood in the enclosing `<beans>`. */
  readChildren(element: XmlElement): Promise<void>;
  /** Finds files as `<import>` does. A location with no wildcard gives one, which may not exist. */
  getResources(location: string): Resource[];
}
