import { defineEntry } from '../classes/members.js';
import type {
  BeanDefinition,
  ConstructorArgument,
  MethodOverride,
  Qualifier,
} from '../definitions/bean-definition.js';
import { attributeOf, childrenNamed, filledAttribute, placeOf } from './attributes.js';
import { parseBeanAttributes } from './bean-attributes.js';
import { claimNames, generateNames, nameStemOf, registerBean, statedNames } from './bean-names.js';
import type { Block, Owner } from './block.js';
import { decorateBean } from './custom-elements.js';
import { BEANS_NAMESPACE, type XmlElement } from './element.js';
import { reportMisplaced, requiredAttribute } from './faults.js';
import { addArgument, addProperty, parseIndex, type Placed } from './injections.js';
import type { NamedBean } from './namespace-handler.js';
import { parseInjectedValue } from './value-parser.js';

/** Each member is compared with those before it. */
const MAX_MEMBERS = 10_000;

type MemberParser = (element: XmlElement, definition: BeanDefinition, owner: Owner) => void;

const MEMBER_PARSERS = new Map<string, MemberParser>([
  ['description', parseDescription],
  ['meta', parseMeta],
  ['constructor-arg', parseArgument],
  ['property', parseProperty],
  ['qualifier', parseQualifier],
  ['lookup-method', parseLookupMethod],
  ['replaced-method', parseReplacedMethod],
]);

/** Reads and registers a `<bean>` that stands in `<beans>`. */
export function readBean(written: XmlElement, block: Block): void {
  const element = withinLimit(written, block);
  const bean = parseBean(element, { block });
  claimNames(element, bean, block);
  if (bean.name === undefined) generateNames(bean, element.location, block);
  registerBean(decorateBean(element, bean, { block }, false), element.location, block);
}

export function parseInnerBean(written: XmlElement, owner: Owner): NamedBean {
  const element = withinLimit(written, owner.block);
  const bean = parseBean(element, owner);
  if (bean.name === undefined) nameStemOf(bean.definition, element.location, owner.block);
  return decorateBean(element, bean, owner, true);
}

/** A bean that is too large is read without its members, so that a tool still knows its name. */
function withinLimit(element: XmlElement, block: Block): XmlElement {
  const { children, attributes, location } = element;
  if (children.length <= MAX_MEMBERS && attributes.length <= MAX_MEMBERS) return element;
  block.report(`<bean> has more than ${MAX_MEMBERS} children or attributes`, location, {
    code: 'limit-exceeded',
  });
  return { ...element, children: [], attributes: attributes.filter(({ namespace }) => namespace === '') };
}

export function parseBean(element: XmlElement, outer: Owner): NamedBean {
  const { block } = outer;
  const { name, aliases } = statedNames(element, block);
  const definition = parseBeanAttributes(element, name, outer);
  const owner = { block, scope: definition.scope, handlerDepth: outer.handlerDepth };
  for (const child of element.children) {
    if (child.namespace !== BEANS_NAMESPACE) continue;
    const parseMember = MEMBER_PARSERS.get(child.name);
    if (parseMember) parseMember(child, definition, owner);
    else reportMisplaced(child, `in <${element.name}>`, [...MEMBER_PARSERS.keys()], block.report);
  }
  if (definition.methodOverrides && definition.factoryMethodName !== undefined) {
    const summary = "the methods of a bean that a factory method makes can't be overridden";
    block.report(summary, placeOf(element, 'factory-method'));
  }
  return { name, aliases, definition };
}

function parseDescription(element: XmlElement, definition: BeanDefinition): void {
  definition.description = element.text;
}

function parseMeta(element: XmlElement, definition: BeanDefinition): void {
  const key = attributeOf(element, 'key')?.value ?? '';
  defineEntry((definition.attributes ??= {}), key, attributeOf(element, 'value')?.value ?? '');
}

function parseArgument(element: XmlElement, definition: BeanDefinition, owner: Owner): void {
  const { report } = owner.block;
  const indexAttribute = filledAttribute(element, 'index');
  const index = indexAttribute && parseIndex(indexAttribute.value, indexAttribute.location, report);
  const name = filledAttribute(element, 'name');
  const type = filledAttribute(element, 'type');
  const { location } = name ?? indexAttribute ?? element;
  const argument: Placed<ConstructorArgument> = { value: parseInjectedValue(element, owner), location };
  if (index !== undefined) argument.index = index;
  if (name) argument.name = name.value;
  if (type) argument.type = type.value;
  addArgument(definition, argument, report);
}

function parseProperty(element: XmlElement, definition: BeanDefinition, owner: Owner): void {
  const { report } = owner.block;
  const name = requiredAttribute(element, 'name', report);
  if (!name) return;
  const value = parseInjectedValue(element, owner);
  addProperty(definition, { name: name.value, value, location: name.location }, report);
}

function parseQualifier(element: XmlElement, definition: BeanDefinition, { block }: Owner): void {
  const qualifier: Qualifier = {};
  const type = attributeOf(element, 'type') && requiredAttribute(element, 'type', block.report);
  if (type) qualifier.type = type.value;
  const value = attributeOf(element, 'value')?.value;
  if (value) qualifier.value = value;
  for (const child of childrenNamed(element, 'attribute')) {
    const key = requiredAttribute(child, 'key', block.report);
    const text = requiredAttribute(child, 'value', block.report);
    if (key && text) defineEntry((qualifier.attributes ??= {}), key.value, text.value);
  }
  // A bean has one qualifier of each type: the last.
  const others = definition.qualifiers?.filter((each) => each.type !== qualifier.type) ?? [];
  definition.qualifiers = [...others, qualifier];
}

function parseLookupMethod(element: XmlElement, definition: BeanDefinition, { block }: Owner): void {
  const name = requiredAttribute(element, 'name', block.report);
  if (!name) return;
  const bean = filledAttribute(element, 'bean');
  const override: MethodOverride = { kind: 'lookup', methodName: name.value, location: element.location };
  if (bean) override.beanName = bean.value;
  (definition.methodOverrides ??= []).push(override);
}

function parseReplacedMethod(element: XmlElement, definition: BeanDefinition, { block }: Owner): void {
  const name = requiredAttribute(element, 'name', block.report);
  const replacer = requiredAttribute(element, 'replacer', block.report);
  if (!name || !replacer) return;
  const argumentTypes = childrenNamed(element, 'arg-type')
    .map((child) => (filledAttribute(child, 'match')?.value ?? child.text).trim())
    .filter((type) => type !== '');
  (definition.methodOverrides ??= []).push({
    kind: 'replace',
    methodName: name.value,
    beanName: replacer.value,
    argumentTypes,
    location: element.location,
  });
}
