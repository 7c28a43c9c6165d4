import { defineEntry } from '../classes/members.js';
import type {
  BeanDefinition,
  ConstructorArgument,
  DefinitionField,
  MethodOverride,
  Qualifier,
} from '../definitions/bean-definition.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import { attributeOf, childrenNamed, filledAttribute, flagOf, placeOf, splitNames } from './attributes.js';
import type { Block, Owner } from './block.js';
import { decorateBean } from './custom-elements.js';
import { autowireModeOf, type Defaults, dependencyCheckOf, isCandidateByDefault } from './defaults.js';
import { settledText } from './directives/questions.js';
import { BEANS_NAMESPACE, X_NAMESPACE, type XmlAttribute, type XmlElement } from './element.js';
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
  for (let index = 0; index < element.children.length; index++) {
    const child = element.children[index]!;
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

type TextField = 'scope' | (DefinitionField & `${string}Name`);

/** Starts a definition from the attributes of a `<bean>`. */
export function parseBeanAttributes(
  element: XmlElement,
  name: string | undefined,
  owner: Owner,
): BeanDefinition {
  const { defaults } = owner.block;
  const dependsOn = attributeOf(element, 'depends-on');
  // A child never inherits these from its parent, so each is always set.
  const definition: BeanDefinition = {
    abstract: flagOf(element, 'abstract') ?? false,
    lazyInit: flagOf(element, 'lazy-init') ?? defaults.lazyInit,
    primary: flagOf(element, 'primary') ?? false,
    autowireMode: autowireModeOf(element, 'autowire') ?? defaults.autowireMode,
    autowireCandidate: flagOf(element, 'autowire-candidate') ?? isCandidateByDefault(name ?? '', defaults),
    dependsOn: splitNames(dependsOn?.value),
    location: element.location,
  };
  locate(definition, 'dependsOn', dependsOn);
  locate(definition, 'autowireMode', attributeOf(element, 'autowire'));

  const className = attributeOf(element, 'class');
  if (className) definition.beanClassName = className.value.trim();
  locate(definition, 'beanClassName', className);
  setField(definition, 'parentName', attributeOf(element, 'parent'));
  setField(definition, 'factoryBeanName', attributeOf(element, 'factory-bean'));
  setField(definition, 'factoryMethodName', attributeOf(element, 'factory-method'));
  setScope(definition, element, owner);
  setCallbacks(definition, element, defaults);

  if (flagOf(element, 'fallback')) definition.fallback = true;
  const dependencyCheck = dependencyCheckOf(element, 'dependency-check') ?? defaults.dependencyCheck;
  if (dependencyCheck) definition.dependencyCheck = dependencyCheck;
  return definition;
}

function setScope(definition: BeanDefinition, element: XmlElement, owner: Owner): void {
  const singleton = singletonAsScope(element, owner.block);
  if (singleton || attributeOf(element, 'scope')) {
    setField(definition, 'scope', filledAttribute(element, 'scope') ?? singleton);
  } else if (owner.scope) {
    definition.scope = owner.scope;
  }
}

/** Spring 1.x wrote `singleton="false"` for a prototype. */
function singletonAsScope(element: XmlElement, block: Block): XmlAttribute | undefined {
  const singleton = attributeOf(element, 'singleton');
  if (!singleton) return undefined;
  if (attributeOf(element, 'scope')) {
    block.report('<bean> has both "scope" and "singleton"', singleton.location, {
      hint: 'keep only "scope"',
    });
  }
  return { ...singleton, value: flagOf(element, 'singleton') ? 'singleton' : 'prototype' };
}

/** A method that only a default names is optional. */
function setCallbacks(definition: BeanDefinition, element: XmlElement, defaults: Defaults): void {
  const init = attributeOf(element, 'init-method');
  setField(definition, 'initMethodName', init ?? defaults.initMethod);
  if (init ?? defaults.initMethod) definition.enforceInitMethod = init !== undefined;

  const destroy = attributeOf(element, 'destroy-method');
  setField(definition, 'destroyMethodName', destroy ?? defaults.destroyMethod);
  if (destroy ?? defaults.destroyMethod) definition.enforceDestroyMethod = destroy !== undefined;
}

export function setField(
  definition: BeanDefinition,
  field: TextField,
  attribute: XmlAttribute | undefined,
): void {
  if (!attribute) return;
  definition[field] = attribute.value;
  locate(definition, field, attribute);
}

function locate(
  definition: BeanDefinition,
  field: DefinitionField,
  attribute: XmlAttribute | undefined,
): void {
  if (!attribute) return;
  definition.locations ??= {};
  definition.locations[field] = attribute.location;
}

/** The `id` is the bean's name. Without one, the first entry of `name` is. */
export function statedNames(element: XmlElement, block: Block): Omit<NamedBean, 'definition'> {
  const aliases = splitNames(attributeOf(element, 'name')?.value);
  const name = resolvedId(element, block) ?? filledAttribute(element, 'id')?.value ?? aliases.shift();
  return { name, aliases };
}

function xIdOf(element: XmlElement): XmlAttribute | undefined {
  return element.attributes.find(({ namespace, name }) => namespace === X_NAMESPACE && name === 'id');
}

/** After a fault the name stays as it is written, so that a tool can still check the bean. */
function resolvedId(element: XmlElement, block: Block): string | undefined {
  const attribute = xIdOf(element);
  if (!attribute) return undefined;
  const { value, location } = attribute;
  if (filledAttribute(element, 'id'))
    block.report(`<${element.name}> has both "id" and "x:id"`, location, { hint: 'keep one' });
  try {
    const name = settledText(attribute, block.environment)?.trim();
    if (name === undefined) block.leaveUndecided([value]);
    if (name !== '') return name ?? value;
    block.report(`x:id="${value}" gives an empty name`, location);
  } catch (thrown) {
    block.reportThrown(thrown, 'reading x:id', location);
    block.leaveUndecided([value]);
  }
  return value || undefined;
}

/** A name is unique within one `<beans>` element; elsewhere, a later definition overrides it. */
function claimNames(element: XmlElement, { name, aliases }: NamedBean, block: Block): void {
  if (name === undefined) return;
  const id = xIdOf(element) ?? filledAttribute(element, 'id');
  for (const each of aliases.length > 0 ? new Set([name, ...aliases]) : [name]) {
    const location = id && each === name ? id.location : placeOf(element, 'name');
    const first = block.usedNames.get(each);
    if (first) {
      const summary = `the name "${each}" is already used in this <beans> element, at ${displayLine(first)}`;
      block.report(summary, location, { code: 'duplicate-name' });
    } else {
      block.usedNames.set(each, location);
    }
  }
}

/** What a generated name begins with. A bean with nothing to be named after can't be made either. */
function nameStemOf(definition: BeanDefinition, location: SourceLocation, block: Block): string {
  const { beanClassName, beanClass, parentName, factoryBeanName } = definition;
  if (beanClassName) return beanClassName;
  if (beanClass) return beanClass.name;
  if (parentName) return `${parentName}$child`;
  if (factoryBeanName) return `${factoryBeanName}$created`;
  block.report('a bean without a name needs "class", "parent" or "factory-bean"', location);
  return '(unnamed)';
}

/** Names a bean `class#0`. The first of its class also answers to the class name. */
export function generateNames(bean: NamedBean, location: SourceLocation, block: Block): void {
  const { definitions } = block;
  const className = bean.definition.beanClassName;
  bean.name = definitions.generateName(nameStemOf(bean.definition, location, block));
  if (className && !definitions.has(className) && !definitions.aliases.get(className)) {
    bean.aliases.push(className);
  }
}

export function registerBean(bean: NamedBean, location: SourceLocation, block: Block): string {
  const { definitions } = block;
  const name = bean.name ?? definitions.generateName(nameStemOf(bean.definition, location, block));
  try {
    definitions.register(name, bean.definition);
    for (const alias of bean.aliases) definitions.registerAlias(name, alias, location);
  } catch (thrown) {
    block.reportThrown(thrown, `registering "${name}"`, location);
  }
  return name;
}
