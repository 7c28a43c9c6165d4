import type { BeanDefinition, PropertyValue } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { BeansError, type Report } from '../diagnostics/beans-error.js';
import { flagOf, isBeansElement, isElement, isOfBeans, type XmlNode } from '../reader/attributes.js';
import { elementsIn, shortNameOf, type XmlElement } from '../reader/element.js';
import type { NamespaceHandler, ParserContext } from '../reader/namespace-handler.js';
import { reportUnknownNamespace } from '../reader/unknown-namespace.js';
import { splitJarPath } from '../source/jars/jars.js';
import { CONVENTIONS, factsOf, type NamespaceFacts } from './namespaces/facts.js';
import type { ValidationState } from './validation-state.js';

const VALUE_ELEMENTS = new Set(['bean', 'ref', 'idref', 'list', 'array', 'set', 'map']);
/** Spring's own attribute for the type that a `FactoryBean` makes. */
export const PRODUCT_TYPE = 'factoryBeanObjectType';
/** A key of a definition's `attributes`. */
const LIBRARY_TYPES_ONLY = 'beanwire:library-types-only';

/** Whether a definition stands for an element such as `<tx:advice>`, whose class is named after it. */
export function isForeign({ beanClassName }: BeanDefinition): boolean {
  return beanClassName?.startsWith('<') ?? false;
}

/** Whether such an element is known to define no bean of one of the project's own types. */
export function definesLibraryTypesOnly({ attributes }: BeanDefinition): boolean {
  return attributes?.[LIBRARY_TYPES_ONLY] !== undefined;
}

/** What an element and those inside it refer to. */
interface Contents {
  readonly atStart: PropertyValue[];
  /** The context starts even if these are missing. */
  readonly later: PropertyValue[];
}

/** Takes the namespaces that have no handler. Each element becomes a bean of no known class, with what it refers to. */
export class ForeignNamespaces {
  /** The first node of each namespace in each file. */
  readonly #firstNodes = new Map<string, XmlNode>();
  /** The namespaces, in each file, that were checked against their real schemas. */
  readonly #checked = new Set<string>();
  #handled: string[] = [];

  constructor(private readonly validation: ValidationState) {}

  /** Comes before the file is read. A library's own files are taken to suit its schemas. */
  async checkAgainstLibraries(root: XmlElement, report: Report): Promise<void> {
    const { location } = root;
    const schemas = this.validation.java?.schemas;
    if (!schemas || splitJarPath(location.file)) return;
    const { namespaces, faults, obstacle } = await schemas.verdictOn(root);
    for (const namespace of namespaces) this.#checked.add(keyOf({ namespace, location }));
    for (const fault of faults) report(fault);
    if (obstacle) this.validation.warn(obstacle);
  }

  handlerBeside(handled: string[]): Omit<NamespaceHandler, 'namespace'> {
    this.#handled = handled;
    return {
      parse: (element, context) => {
        if (!this.#checked.has(keyOf(element)))
          this.validation.java?.rules.checkGrammar(element, context.report);
        const definition = this.#definitionOf(element, context);
        if (context.nested) return definition;
        register(definition, context, this.#factsFor(element).idOf(element));
        return undefined;
      },
      decorate: (node, _bean, context) => {
        this.#meet(node);
        if (isElement(node)) register(this.#definitionOf(node, context), context);
      },
    };
  }

  /** Comes after the reading, which settles whether the files are a Java project's. */
  reportUnknown(): void {
    const { validation } = this;
    for (const node of this.#firstNodes.values()) {
      if (validation.java && factsOf(node.namespace)) continue;
      validation.mayHaveOtherBeans = true;
      validation.unreadBeanSources.add(`the namespace ${node.namespace}`);
      if (this.#checked.has(keyOf(node))) continue;
      reportUnknownNamespace(node, this.#handled, (summary, location, details) => {
        const hint = details?.hint ?? 'its elements are not checked';
        validation.warn(
          new BeansError('unknown-namespace', summary, { location, hint, subject: node.namespace }),
        );
      });
    }
  }

  #meet(node: XmlNode): void {
    const key = keyOf(node);
    if (!this.#firstNodes.has(key)) this.#firstNodes.set(key, node);
  }

  #factsFor({ namespace }: XmlElement): NamespaceFacts {
    return (this.validation.java && factsOf(namespace)) ?? CONVENTIONS;
  }

  #definitionOf(element: XmlElement, context: ParserContext): BeanDefinition {
    const { location } = element;
    const beanClassName = `<${shortNameOf(element.namespace)}:${element.name}>`;
    const { atStart, later } = this.#contentsOf(element, context);
    if (later.length > 0) {
      const attributes = { [LIBRARY_TYPES_ONLY]: '' };
      register({ beanClassName, propertyValues: later, lazyInit: true, attributes, location }, context);
    }
    const definition: BeanDefinition = { beanClassName, propertyValues: atStart, location };
    const facts = this.#factsFor(element);
    if (facts === CONVENTIONS) return definition;
    if (flagOf(element, 'lazy-init') || flagOf(element, 'abstract')) definition.lazyInit = true;
    const type = facts.typeOf(element);
    if (type && isSpecificType(type)) definition.attributes = { [PRODUCT_TYPE]: type };
    else if (!this.#mayDefineOwnType(element)) definition.attributes = { [LIBRARY_TYPES_ONLY]: '' };
    return definition;
  }

  /** A `<bean>` with an id may be registered, although it stands inside the element. */
  #mayDefineOwnType(root: XmlElement): boolean {
    return [...elementsIn(root)].some((element) => {
      const facts = this.#factsFor(element);
      if (isBeansElement(element, 'bean')) return facts.idOf(element) !== undefined;
      return this.#isForeign(element) && (facts === CONVENTIONS || facts.mayDefineOwnType(element));
    });
  }

  #isForeign(element: XmlElement): boolean {
    return !isOfBeans(element) && !this.#handled.includes(element.namespace);
  }

  #contentsOf(
    element: XmlElement,
    context: ParserContext,
    contents: Contents = { atStart: [], later: [] },
  ): Contents {
    if (this.#isForeign(element)) this.#meet(element);
    this.#noteNames(element);
    for (const { attribute, name, isFollowedLater } of this.#factsFor(element).referencesIn(element)) {
      const property = propertyOf(attribute.name, { kind: 'idref', name, location: attribute.location });
      contents[isFollowedLater ? 'later' : 'atStart'].push(property);
    }
    for (const child of element.children) {
      if (isOfBeans(child) && VALUE_ELEMENTS.has(child.name)) {
        this.#noteNames(child);
        contents.atStart.push(propertyOf(element.name, context.parseValue(child)));
      } else this.#contentsOf(child, context, contents);
    }
    return contents;
  }

  #noteNames(element: XmlElement): void {
    const { namesElsewhere, prefixesElsewhere, customScopes } = this.validation;
    const facts = this.#factsFor(element);
    for (const name of [...facts.namesDefinedBy(element), ...facts.registeredNames]) namesElsewhere.add(name);
    if (facts === CONVENTIONS) return;
    for (const prefix of facts.prefixesDefinedBy(element)) prefixesElsewhere.add(prefix);
    for (const scope of facts.scopes) customScopes.add(scope);
  }
}

/** What an id means there isn't always known, so it replaces no bean and clashes with none. */
function register(definition: BeanDefinition, { definitions }: ParserContext, id?: string): void {
  const isFree = id !== undefined && !definitions.has(definitions.canonicalName(id));
  definitions.register(isFree ? id : definitions.generateName(definition.beanClassName!), definition);
}

function keyOf({ namespace, location }: Pick<XmlNode, 'namespace' | 'location'>): string {
  return `${namespace} ${location.file}`;
}

function isSpecificType(name: string): boolean {
  return /^[\w$]+(\.[\w$]+)+$/.test(name) && name !== 'java.lang.Object';
}

function propertyOf(name: string, value: Value): PropertyValue {
  return { name, value, location: value.location };
}
