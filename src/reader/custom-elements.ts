import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { displayNode, foreignAttributes, isOfBeans, type XmlNode } from './attributes.js';
import { parseBean, registerBean, statedNames } from './bean-parser.js';
import type { Block, Owner } from './block.js';
import type { XmlAttribute, XmlElement } from './element.js';
import { unreadableValue } from './faults.js';
import type { NamedBean, ParserContext } from './namespace-handler.js';
import { parseCollection, parseValue } from './value-parser.js';

/** A level that passes through a handler takes several times the stack of a plain `<list>`. */
const MAX_HANDLER_DEPTH = 100;

/** Hands an element that stands in `<beans>` to its namespace's handler. */
export async function readCustomElement(element: XmlElement, block: Block): Promise<void> {
  const { location } = element;
  const context = contextFor(element, { block }, false);
  let parsed;
  try {
    parsed = checked(await block.handlerFor(element.namespace).parse(element, context));
  } catch (thrown) {
    block.reportThrown(thrown, `reading <${element.name}>`, location);
  }
  if (!parsed) return;
  if ('kind' in parsed) {
    block.report(`<${element.name}> is a value, and can't stand in <beans>`, location);
  } else {
    const definition = withDefaults(parsed, element, block);
    registerBean({ ...statedNames(element, block), definition }, location, block);
  }
}

export function parseCustomValue(element: XmlElement, owner: Owner): Value {
  const { block, handlerDepth = 0 } = owner;
  const { location } = element;
  if (handlerDepth >= MAX_HANDLER_DEPTH) {
    const summary = `elements of other namespaces are nested more than ${MAX_HANDLER_DEPTH} deep`;
    block.report(summary, location, { code: 'limit-exceeded' });
    return unreadableValue(location);
  }
  let parsed;
  try {
    parsed = checked(block.handlerFor(element.namespace).parse(element, contextFor(element, owner, true)));
  } catch (thrown) {
    block.reportThrown(thrown, `reading <${element.name}>`, location);
    return unreadableValue(location);
  }
  if (!parsed) {
    block.report(`<${element.name}> can't be used as a value`, location);
    return unreadableValue(location);
  }
  if ('kind' in parsed) return { location, ...parsed };
  const definition = withDefaults(parsed, element, block);
  if (owner.scope) definition.scope ??= owner.scope;
  return { kind: 'bean', definition, location };
}

/** Hands a bean's attributes of other namespaces, and then such children, to their handlers. */
export function decorateBean(
  element: XmlElement,
  original: NamedBean,
  owner: Owner,
  nested: boolean,
): NamedBean {
  const attributes = foreignAttributes(element);
  if (attributes.length === 0 && element.children.every(isOfBeans)) return original;

  const children = element.children.filter((child) => !isOfBeans(child));
  const context = contextFor(element, { ...owner, scope: original.definition.scope }, nested);
  let bean = original;
  for (const node of [...attributes.sort(byName), ...children])
    bean = decorateWith(node, bean, owner.block, context);
  return bean;
}

/** Spring meets attributes in the order of their names, and so sets `p:` properties in that order. */
function byName(a: XmlAttribute, b: XmlAttribute): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function decorateWith(node: XmlNode, bean: NamedBean, block: Block, context: ParserContext): NamedBean {
  const handler = block.handlerFor(node.namespace);
  if (!handler.decorate) {
    block.report(`${displayNode(node)} of "${node.namespace}" can't be part of a <bean>`, node.location);
    return bean;
  }
  try {
    const replacement = checked(handler.decorate(node, bean, context));
    if (replacement && !replacement.definition) throw new TypeError('the handler returned no "definition"');
    return replacement ?? bean;
  } catch (thrown) {
    block.reportThrown(thrown, `reading ${displayNode(node)}`, node.location);
    return bean;
  }
}

/** Handlers are the user's code too, and may return anything. */
function checked<T extends object>(result: T | void | Promise<T | void>): T | undefined {
  if (result instanceof Promise) {
    // The error below is the failure; a rejection on top of it must not end the process.
    result.catch(() => {});
    throw new TypeError('the handler is async, which only works for an element directly in <beans>');
  }
  if (result === undefined || result === null) return undefined;
  if (typeof result !== 'object')
    throw new TypeError(`the handler returned a ${typeof result}, not an object`);
  return result;
}

function withDefaults(definition: BeanDefinition, element: XmlElement, block: Block): BeanDefinition {
  definition.location ??= element.location;
  definition.lazyInit ??= block.defaults.lazyInit;
  return definition;
}

function contextFor(element: XmlElement, outer: Owner, nested: boolean): ParserContext {
  const { block, scope, handlerDepth = 0 } = outer;
  const owner = { block, scope, handlerDepth: handlerDepth + 1 };
  const { environment, definitions, report, readChildren, getResources } = block;
  return {
    nested,
    environment,
    definitions,
    defaults: block.defaults,
    sourceTools: block.sourceTools,
    report,
    readChildren,
    getResources,
    register: (definition, name) =>
      registerBean(
        { name, aliases: [], definition: withDefaults(definition, element, block) },
        element.location,
        block,
      ),
    parseValue: (child) => parseValue(child, owner),
    parseCollection: (child, kind) => parseCollection(child, kind, owner),
    parseBean: (child) => parseBean(child, owner),
  };
}
