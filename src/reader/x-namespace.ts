import { EXPORT_METHOD } from '../classes/declaration.js';
import { parseType } from '../classes/type-names.js';
import type { Type } from '../definitions/type.js';
import type { Value } from '../definitions/value.js';
import { displayNode, isElement, keywordOf, placeOf, type XmlNode } from './attributes.js';
import { setField } from './bean-parser.js';
import { X_NAMESPACE, type XmlAttribute, type XmlElement } from './element.js';
import { requiredAttribute, unreadableElement, unreadableValue } from './faults.js';
import type { NamedBean, NamespaceHandler, Parsed, ParserContext } from './namespace-handler.js';

type Decorator<Node> = (node: Node, bean: NamedBean, context: ParserContext) => NamedBean | void;

/** Elements and attributes of the `x:` namespace, by their names. Conditions and loops are in directives/. */
export interface XSyntax {
  /** The elements that stand in `<beans>`. */
  readonly statements?: Record<string, NamespaceHandler['parse']>;
  /** The elements that stand where a value is expected. */
  readonly values?: Record<string, NamespaceHandler['parse']>;
  /** The elements that stand in a `<bean>`. */
  readonly beanChildren?: Record<string, Decorator<XmlElement>>;
  readonly beanAttributes?: Record<string, Decorator<XmlAttribute>>;
}

const CORE_SYNTAX: XSyntax = {
  statements: { export: parseExport },
  values: { 'beans-of': parseBeansOf, export: parseExport },
  // The reader needs `id` sooner, and has read it.
  beanAttributes: { id: () => {}, hooks: readHooks },
};

/** `ofFeatures` is what the features add to the namespace. */
export function xHandler(ofFeatures: readonly XSyntax[]): NamespaceHandler {
  function readerOf<Part extends keyof XSyntax>(
    part: Part,
    name: string,
  ): NonNullable<XSyntax[Part]>[string] | undefined {
    const readers = [CORE_SYNTAX, ...ofFeatures]
      .map((syntax) => syntax[part])
      .find((each) => each && Object.hasOwn(each, name));
    return readers?.[name] as NonNullable<XSyntax[Part]>[string] | undefined;
  }
  return {
    namespace: X_NAMESPACE,

    parse(element, context) {
      const parse = readerOf(context.nested ? 'values' : 'statements', element.name);
      if (parse) return parse(element, context);
      refuse(element, context.nested ? 'be used as a value' : 'stand in <beans>', context);
      return unreadableElement(element, context);
    },

    decorate(node, bean, context) {
      const decorate = readerOf(isElement(node) ? 'beanChildren' : 'beanAttributes', node.name);
      if (decorate) return (decorate as Decorator<XmlNode>)(node, bean, context);
      refuse(node, 'be part of a <bean>', context);
    },
  };
}

function readHooks(
  { value, location }: XmlAttribute,
  { definition }: NamedBean,
  context: ParserContext,
): void {
  const hooks = value.trim();
  if (hooks !== 'auto' && hooks !== 'none')
    return context.report(`x:hooks is auto or none, not "${value}"`, location);
  definition.hooks = hooks;
  definition.locations = { ...definition.locations, hooks: location };
}

function refuse(node: XmlNode, use: string, { report }: ParserContext): void {
  report(`${displayNode(node)} of "${X_NAMESPACE}" can't ${use}`, node.location);
}

/** A bean whose factory method gives the export itself, so that all that knows of factory methods knows of this too. */
function parseExport(element: XmlElement, context: ParserContext): Parsed {
  const from = requiredAttribute(element, 'from', context.report);
  if (!from) return unreadableElement(element, context);
  const { definition } = context.parseBean(element);
  definition.factoryMethodName = EXPORT_METHOD;
  definition.hooks = 'none';
  definition.autowireMode = 'no';
  delete definition.dependencyCheck;
  if (!definition.enforceInitMethod) delete definition.initMethodName;
  if (!definition.enforceDestroyMethod) delete definition.destroyMethodName;
  setField(definition, 'beanClassName', { ...from, value: from.value.trim() });
  return definition;
}

/** An autowired collection, so that all that knows of autowiring knows of this too. */
function parseBeansOf(element: XmlElement, { environment, report }: ParserContext): Value {
  const attribute = requiredAttribute(element, 'type', report);
  if (!attribute) return unreadableValue(element.location);
  const kind = keywordOf(element, 'as') ?? 'list';
  if (kind !== 'list' && kind !== 'map') report(`"as" is list or map, not "${kind}"`, placeOf(element, 'as'));
  const each = parseType(environment.resolveWhileReading(attribute.value).trim());
  const type: Type =
    kind === 'map' ? { kind, key: { kind: 'string' }, value: each } : { kind: 'array', element: each };
  return {
    kind: 'autowired',
    description: `the beans of ${attribute.value}`,
    type,
    name: '',
    required: true,
    gathers: true,
    location: attribute.location,
  };
}
