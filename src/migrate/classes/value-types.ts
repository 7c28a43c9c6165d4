// The type of what the XML hands over. It is never guessed from a text.
import { parseType, simpleName } from '../../classes/type-names.js';
import { namesFactory } from '../../definitions/definition-registry.js';
import type { TextValue, Value } from '../../definitions/value.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { isExpression } from '../../factory/creation/expressions.js';
import { JDK_COLLECTIONS } from '../../features/util/jdk-collections.js';
import { type Bean, propertyOf, textOf } from './beans.js';
import { retrievedType } from './built-in-uses.js';
import { resultOf } from './calls.js';
import { type Draft, findField } from './draft.js';
import { typeOfExpression } from './expression-uses.js';
import { typeOfName } from './java-types.js';
import type { Port } from './port.js';
import { draftsOf, NULL, ported, type PortType, STRING, unionOf, UNKNOWN } from './port-type.js';
import { isFactoryBean, productOfFactoryBean } from './roles.js';

export function typeOfValue(port: Port, bean: Bean, value: Value): PortType {
  const ofAll = (values: Value[]): PortType => unionOf(values.map((each) => typeOfValue(port, bean, each)));
  switch (value.kind) {
    case 'text':
      return typeOfText(port, bean, value);
    case 'idref':
      return STRING;
    case 'null':
      return NULL;
    case 'ref':
      return typeOfReference(port, bean, value.name, value.toParent);
    case 'bean':
      return typeOfBean(port, port.beans.inner(bean, value));
    case 'list':
    case 'array':
    case 'set':
      return { kind: value.kind === 'set' ? 'set' : 'array', element: ofAll(value.items) };
    case 'map':
    case 'props': {
      const element = ofAll(value.entries.map((entry) => entry.value));
      if (value.kind === 'props') return { kind: 'record', element: unionOf([STRING, element]) };
      return { kind: 'map', key: ofAll(value.entries.map(({ key }) => key)), element };
    }
    default:
      return UNKNOWN;
  }
}

function typeOfText(port: Port, bean: Bean, value: TextValue): PortType {
  const written = isExpression(value.text) ? typeOfExpression(port, bean, value) : STRING;
  if (value.type === undefined) return written;
  const named = ignoringBeansError(() => parseType(value.type!));
  const draft = named?.kind === 'named' ? port.classNamed(named.name, value.location) : undefined;
  if (draft) takeText(draft, value.text);
  else if (named?.kind === 'class') nameClasses(port, value);
  if (draft) return ported(draft);
  return named?.kind === 'unknown' ? written : typeNamedInXml(port, value.type, value.location);
}

/** Text becomes an instance as the name of a constant, or else through a constructor that takes it. */
function takeText(draft: Draft, text: string): void {
  if (draft.kind === 'enum' || findField(draft, text.trim(), true)) return;
  const known = draft.constructors.find(
    ({ parameters }) => parameters.length === 1 && parameters[0]!.type === STRING,
  );
  if (known) known.isUsed = true;
  else
    draft.constructors.push({
      parameters: [{ name: undefined, type: STRING }],
      returns: UNKNOWN,
      isFromSource: false,
      isUsed: true,
    });
}

/** For a value that is to become a class, or several. */
export function nameClasses(port: Port, { text, location }: TextValue): void {
  if (isExpression(text)) return;
  for (const name of text.split(',')) {
    if (ignoringBeansError(() => parseType(name.trim()))?.kind === 'named') port.classNamed(name, location);
  }
}

export function typeNamedInXml(port: Port, name: string, location: SourceLocation | undefined): PortType {
  const type = ignoringBeansError(() => typeOfName({ port, variables: [], distance: 0 }, name)) ?? UNKNOWN;
  if (location) for (const draft of draftsOf(type)) draft.namedIn.add(location.file);
  return type;
}

export function typeOfReference(port: Port, from: Bean, name: string, toParent = false): PortType {
  const targets = port.beans.named(name, from.validation, toParent);
  const typeOf = namesFactory(name) ? typeOfInstance : typeOfBean;
  return targets.length > 0 ? unionOf(targets.map((target) => typeOf(port, target))) : UNKNOWN;
}

/** Of what a reference to it gives, which for a `FactoryBean` is its product. */
export function typeOfBean(port: Port, bean: Bean): PortType {
  const known = port.beanTypes.get(bean);
  if (known) return known;
  // A collection may hold itself, and a bean may be its own factory.
  port.beanTypes.set(bean, UNKNOWN);
  const { beanClassName, factoryMethodName } = bean.definition;
  const own = !factoryMethodName && port.builtIn(beanClassName) ? typeOfBuiltIn(port, bean) : undefined;
  const type = own ?? withProducts(port, typeOfInstance(port, bean));
  port.beanTypes.set(bean, type);
  return type;
}

function withProducts(port: Port, type: PortType): PortType {
  const drafts = draftsOf(type);
  if (drafts.length === 0) return type;
  return unionOf(
    drafts.map((each) => (isFactoryBean(port, each) ? productOfFactoryBean(port, each) : ported(each))),
  );
}

/** Of what its constructor or its factory method gives. */
export function typeOfInstance(port: Port, bean: Bean): PortType {
  const { factoryMethodName, factoryBeanName, constructorArgumentValues = [] } = bean.definition;
  const owners = ownersOf(port, bean);
  if (owners.length === 0) return UNKNOWN;
  if (!factoryMethodName) return ported(owners[0]!);
  const call = {
    name: factoryMethodName,
    isStatic: !factoryBeanName,
    count: constructorArgumentValues.length,
  };
  return unionOf(owners.map((owner) => resultOf(port, owner, call)));
}

/** The classes whose constructor or method makes it. */
export function ownersOf(port: Port, bean: Bean): Draft[] {
  const { beanClassName, factoryBeanName, location, locations } = bean.definition;
  if (!factoryBeanName) {
    const draft = port.classNamed(beanClassName, locations?.beanClassName ?? location);
    return draft ? [draft] : [];
  }
  const isItsOwn = port.beans.named(factoryBeanName, bean.validation).includes(bean);
  return isItsOwn ? [] : draftsOf(typeOfReference(port, bean, factoryBeanName));
}

function typeOfBuiltIn(port: Port, bean: Bean): PortType {
  const className = bean.definition.beanClassName!;
  const typeOf = (property: string): PortType | undefined => {
    const value = propertyOf(bean, property);
    return value && typeOfValue(port, bean, value);
  };
  const collection = /^(List|Set|Map)FactoryBean$/.exec(simpleName(className))?.[1];
  if (collection) return asCollection(collection, typeOf(`source${collection}`));
  if (/^(Scoped)?ProxyFactoryBean$/.test(simpleName(className))) {
    const name = textOf(bean, 'targetBeanName') ?? textOf(bean, 'targetName');
    return (name ? typeOfReference(port, bean, name) : typeOf('target')) ?? UNKNOWN;
  }
  if (className.endsWith('.PropertiesFactoryBean')) return { kind: 'record', element: STRING };
  const isValue =
    JDK_COLLECTIONS.has(className) || /^java\.(lang\.|util\.(Properties|Date)$|net\.URL$)/.test(className);
  return isValue ? typeNamedInXml(port, className, undefined) : retrievedType(port, bean);
}

function asCollection(collection: string, source: PortType | undefined): PortType {
  const element = source && 'element' in source ? source.element : UNKNOWN;
  if (collection !== 'Map') return { kind: collection === 'Set' ? 'set' : 'array', element };
  return { kind: 'map', key: source?.kind === 'map' ? source.key : UNKNOWN, element };
}
