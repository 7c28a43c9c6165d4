import type { BeanDefinition, PropertyValue } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { filledAttribute, splitNames, type XmlNode } from '../reader/attributes.js';
import { BEANS_NAMESPACE, type XmlElement } from '../reader/element.js';
import type { NamespaceHandler, ParserContext } from '../reader/namespace-handler.js';
import { reportUnknownNamespace } from '../reader/unknown-namespace.js';
import type { ValidationState } from './validation-state.js';

const VALUE_ELEMENTS = new Set(['bean', 'ref', 'idref', 'list', 'array', 'set', 'map']);

/** Whether a definition stands for an element such as `<tx:advice>`, whose class is named after it. */
export function isForeign({ beanClassName }: BeanDefinition): boolean {
  return beanClassName?.startsWith('<') ?? false;
}

/** Takes the namespaces that have no handler. Each element becomes a bean of no known class, with what it refers to. */
export function foreignNamespaceHandler(
  validation: ValidationState,
  known: string[],
): Omit<NamespaceHandler, 'namespace'> {
  const warned = new Set<string>();

  function meet(node: XmlNode): void {
    validation.mayHaveOtherBeans = true;
    const key = `${node.namespace} ${node.location.file}`;
    if (warned.has(key)) return;
    warned.add(key);
    reportUnknownNamespace(node, known, (summary, location, details) => {
      const hint = details?.hint ?? 'its elements are not checked';
      validation.warn(
        new BeansError('unknown-namespace', summary, { location, hint, subject: node.namespace }),
      );
    });
  }

  function definitionOf(element: XmlElement, context: ParserContext): BeanDefinition {
    const prefix = element.namespace.split(/[/:]/).findLast(Boolean) ?? '';
    const propertyValues = contentsOf(element, context);
    return { beanClassName: `<${prefix}:${element.name}>`, propertyValues, location: element.location };
  }

  function contentsOf(element: XmlElement, context: ParserContext): PropertyValue[] {
    if (element.namespace !== BEANS_NAMESPACE && !known.includes(element.namespace)) meet(element);
    for (const name of namesOf(element)) validation.namesElsewhere.add(name);
    const references = element.attributes
      .filter(({ name, value }) => /^(.*-)?ref$/.test(name) && /^[^\s,:]+$/.test(value))
      .map(({ name, value, location }) => propertyOf(name, { kind: 'idref', name: value, location }));
    const nested = element.children.flatMap((child) => {
      const isValue = child.namespace === BEANS_NAMESPACE && VALUE_ELEMENTS.has(child.name);
      if (!isValue) return contentsOf(child, context);
      for (const name of namesOf(child)) validation.namesElsewhere.add(name);
      return [propertyOf(element.name, context.parseValue(child))];
    });
    return [...references, ...nested];
  }

  return {
    parse(element, context) {
      const definition = definitionOf(element, context);
      if (context.nested) return definition;
      // What an id means there isn't known, so it replaces no bean and clashes with none.
      const { definitions } = context;
      const id = filledAttribute(element, 'id')?.value;
      const isFree = id !== undefined && !definitions.has(definitions.canonicalName(id));
      definitions.register(isFree ? id : definitions.generateName(definition.beanClassName!), definition);
      return undefined;
    },
    decorate(node, _bean, context) {
      meet(node);
      if (!('children' in node)) return;
      const definition = definitionOf(node, context);
      context.definitions.register(context.definitions.generateName(definition.beanClassName!), definition);
    },
  };
}

function namesOf(element: XmlElement): string[] {
  return ['id', 'alias'].flatMap((name) => splitNames(filledAttribute(element, name)?.value));
}

function propertyOf(name: string, value: Value): PropertyValue {
  return { name, value, location: value.location };
}
