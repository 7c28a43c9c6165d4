// The type of what the XML hands over. It is never guessed from a text.
import { parseType, simpleName } from '../../../classes/type-names.js';
import { namesFactory } from '../../../definitions/definition-registry.js';
import type { TextValue, Value } from '../../../definitions/value.js';
import { partsOf } from '../../../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../../diagnostics/source-location.js';
import { childrenOf, spellingsOf } from '../../../expression/references.js';
import type { Node, NodeOf } from '../../../expression/syntax.js';
import { parseTemplate } from '../../../expression/template.js';
import { isExpression } from '../../../factory/creation/expressions.js';
import { JDK_COLLECTIONS } from '../../../features/util/jdk-collections.js';
import { typeOfName } from '../from-java.js';
import { findField, type Signature, type Stub, supertypesOf } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import {
  BOOLEAN,
  is,
  isAssignable,
  membersOf,
  NULL,
  NUMBER,
  ported,
  STRING,
  stubsOf,
  type TsType,
  unionOf,
  UNKNOWN,
  VOID,
} from '../ts-type.js';
import { mergeParameters } from './arguments.js';
import { type Bean, propertyOf, textOf } from './beans.js';
import { checkStatic, retrievedType } from './built-in-uses.js';
import { methodNamed, noteConstant, noteRead, resultOf, inferConstantType } from './members.js';
import { proxyOfFactoryBean, resultOfClassArgument } from './products.js';
import { isFactoryBean, productOfFactoryBean } from './roles.js';

export function typeOfValue(model: StubModel, bean: Bean, value: Value): TsType {
  const ofAll = (values: Value[]): TsType => unionOf(values.map((each) => typeOfValue(model, bean, each)));
  switch (value.kind) {
    case 'text':
      return typeOfText(model, bean, value);
    case 'idref':
      return STRING;
    case 'null':
      return NULL;
    case 'ref':
      return typeOfReference(model, bean, value.name, value.toParent);
    case 'bean':
      return typeOfBean(model, model.beans.inner(bean, value));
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

function typeOfText(model: StubModel, bean: Bean, value: TextValue): TsType {
  const written = isExpression(value.text) ? typeOfExpression(model, bean, value) : STRING;
  if (value.type === undefined) return written;
  const named = ignoringBeansError(() => parseType(value.type!));
  const stub = named?.kind === 'named' ? model.classNamed(named.name, value.location) : undefined;
  if (stub) {
    takeText(stub, value.text);
    return ported(stub);
  }
  if (named?.kind === 'class') nameClasses(model, value);
  return named?.kind === 'unknown' ? written : typeNamedInXml(model, value.type, value.location);
}

/** Text becomes an instance as the name of a constant, or else through a constructor that takes it. */
function takeText(stub: Stub, text: string): void {
  if (stub.kind === 'enum' || findField(stub, text.trim(), true)) return;
  const known = stub.constructors.find(
    ({ parameters }) => parameters.length === 1 && parameters[0]!.type === STRING,
  );
  if (known) known.isUsed = true;
  else
    stub.constructors.push({
      parameters: [{ name: undefined, type: STRING }],
      returns: UNKNOWN,
      isUsed: true,
    });
}

/** For a value that is to become a class, or several. */
export function nameClasses(model: StubModel, { text, location }: TextValue): void {
  if (isExpression(text)) return;
  for (const name of text.split(',')) {
    if (ignoringBeansError(() => parseType(name.trim()))?.kind === 'named') model.classNamed(name, location);
  }
}

export function typeNamedInXml(model: StubModel, name: string, location: SourceLocation | undefined): TsType {
  const type = ignoringBeansError(() => typeOfName({ model, variables: [], distance: 0 }, name)) ?? UNKNOWN;
  if (location) for (const stub of stubsOf(type)) stub.namedIn.add(location.file);
  return type;
}

export function typeOfReference(model: StubModel, from: Bean, name: string, toParent = false): TsType {
  const targets = model.beans.named(name, from.validation, toParent);
  const typeOf = namesFactory(name) ? typeOfInstance : typeOfBean;
  return targets.length > 0 ? unionOf(targets.map((target) => typeOf(model, target))) : UNKNOWN;
}

/** Of what a reference to it gives, which for a `FactoryBean` is its product. */
export function typeOfBean(model: StubModel, bean: Bean): TsType {
  const known = model.beanTypes.get(bean);
  if (known) return known;
  // A collection may hold itself, and a bean may be its own factory.
  model.beanTypes.set(bean, UNKNOWN);
  const { beanClassName, factoryMethodName } = bean.definition;
  const own = !factoryMethodName && model.builtIn(beanClassName) ? typeOfBuiltIn(model, bean) : undefined;
  const type = own ?? withProducts(model, bean, typeOfInstance(model, bean));
  model.beanTypes.set(bean, type);
  return type;
}

function withProducts(model: StubModel, bean: Bean, type: TsType): TsType {
  const stubs = stubsOf(type);
  if (stubs.length === 0) return type;
  return unionOf(
    stubs.map((each) =>
      isFactoryBean(model, each)
        ? (proxyOfFactoryBean(model, bean, each) ?? productOfFactoryBean(model, each))
        : ported(each),
    ),
  );
}

/** Of what its constructor or its factory method gives. */
export function typeOfInstance(model: StubModel, bean: Bean): TsType {
  const { factoryMethodName, factoryBeanName, constructorArgumentValues = [] } = bean.definition;
  const owners = ownersOf(model, bean);
  if (owners.length === 0) return UNKNOWN;
  if (!factoryMethodName) return ported(owners[0]!);
  const call = {
    name: factoryMethodName,
    isStatic: !factoryBeanName,
    count: constructorArgumentValues.length,
  };
  return unionOf(
    owners.map((owner) => resultOfClassArgument(model, bean, owner) ?? resultOf(model, owner, call)),
  );
}

/** The classes whose constructor or method makes it. */
export function ownersOf(model: StubModel, bean: Bean): Stub[] {
  const { beanClassName, factoryBeanName, location, locations } = bean.definition;
  if (!factoryBeanName) {
    const stub = model.classNamed(beanClassName, locations?.beanClassName ?? location);
    return stub ? [stub] : [];
  }
  const isItsOwn = model.beans.named(factoryBeanName, bean.validation).includes(bean);
  return isItsOwn ? [] : stubsOf(typeOfReference(model, bean, factoryBeanName));
}

function typeOfBuiltIn(model: StubModel, bean: Bean): TsType {
  const className = bean.definition.beanClassName!;
  const typeOf = (property: string): TsType | undefined => {
    const value = propertyOf(bean, property);
    return value && typeOfValue(model, bean, value);
  };
  const collection = /^(List|Set|Map)FactoryBean$/.exec(simpleName(className))?.[1];
  if (collection) return asCollection(collection, typeOf(`source${collection}`));
  if (/^(Scoped)?ProxyFactoryBean$/.test(simpleName(className))) {
    const name = textOf(bean, 'targetBeanName') ?? textOf(bean, 'targetName');
    return (name ? typeOfReference(model, bean, name) : typeOf('target')) ?? UNKNOWN;
  }
  if (className.endsWith('.PropertiesFactoryBean')) return { kind: 'record', element: STRING };
  const isValue =
    JDK_COLLECTIONS.has(className) || /^java\.(lang\.|util\.(Properties|Date)$|net\.URL$)/.test(className);
  return isValue ? typeNamedInXml(model, className, undefined) : retrievedType(model, bean);
}

function asCollection(collection: string, source: TsType | undefined): TsType {
  const element = source && 'element' in source ? source.element : UNKNOWN;
  if (collection !== 'Map') return { kind: collection === 'Set' ? 'set' : 'array', element };
  return { kind: 'map', key: source?.kind === 'map' ? source.key : UNKNOWN, element };
}

/** What SpEL has for every object, and for every class. */
const UNIVERSAL = new Set(['class', 'getClass', 'toString', 'equals', 'hashCode']);
const OF_CLASSES = new Set([
  'name',
  'simpleName',
  'canonicalName',
  'getName',
  'getSimpleName',
  'getCanonicalName',
]);

/** Also notes the classes and members that `#{...}` uses. */
function typeOfExpression(model: StubModel, bean: Bean, { text, location }: TextValue): TsType {
  // The validator has reported one that is malformed.
  const parts = ignoringBeansError(() => parseTemplate(text, () => location))?.parts ?? [];
  const types = parts.map((part) => (typeof part === 'string' ? STRING : typeOf(part)));
  return types.length > 1 ? STRING : (types[0] ?? UNKNOWN);

  function typeOf(node: Node, isFollowed = false): TsType {
    switch (node.kind) {
      case 'literal':
        return typeof node.value === 'string' ? STRING : node.value === null ? UNKNOWN : BOOLEAN;
      case 'number':
        return NUMBER;
      case 'bean':
        return typeOfReference(model, bean, node.name);
      case 'type':
        classNamed(node.name);
        return { kind: 'class' };
      case 'new':
        return constructed(node);
      case 'property':
      case 'call':
        return typeOfMember(node, isFollowed);
      case 'selection':
      case 'projection':
        // A bare name in the body is a member of the element, and no bean.
        if (node.target) typeOf(node.target);
        visitClassesIn(node.body);
        return UNKNOWN;
      default:
        for (const child of childrenOf(node)) typeOf(child);
        return UNKNOWN;
    }
  }

  function visitClassesIn(node: Node): void {
    const isOnClass =
      node.kind === 'type' || node.kind === 'new' || ('target' in node && node.target?.kind === 'type');
    if (isOnClass) typeOf(node);
    else childrenOf(node).forEach(visitClassesIn);
  }

  function classNamed(name: string): Stub | undefined {
    const spellings = spellingsOf(name.replaceAll('[]', ''));
    if (spellings.some((each) => model.builtIn(each)) || /^[a-z]+$/.test(spellings[0]!)) return undefined;
    const isOfJavaLang = !name.includes('.') && !model.java.find(name);
    return model.classNamed(spellings[isOfJavaLang ? 1 : 0], location);
  }

  function constructed(node: NodeOf<'new'>): TsType {
    const given = node.args.map((each) => typeOf(each));
    const stub = classNamed(node.name);
    if (stub) takeArguments(stub.constructors, given, VOID);
    return stub ? ported(stub) : UNKNOWN;
  }

  function typeOfMember(node: NodeOf<'property' | 'call'>, isFollowed: boolean): TsType {
    const { target, name } = node;
    const given = node.kind === 'call' ? node.args.map((each) => typeOf(each)) : undefined;
    if (!target) return given ? UNKNOWN : typeOfReference(model, bean, name);
    const isStatic = target.kind === 'type';
    const isUniversal = UNIVERSAL.has(name) || (isStatic && OF_CLASSES.has(name));
    if (isStatic && !isUniversal) checkStatic(model, spellingsOf(target.name), name, location);
    const owners = isStatic ? [classNamed(target.name) ?? []].flat() : stubsOf(typeOf(target, !isUniversal));
    if (owners.length === 0 || isUniversal) return UNKNOWN;
    const results = owners.map((owner) => {
      if (!given) return (isStatic ? noteConstant : noteRead)(model, owner, name, isFollowed);
      const result = resultOf(model, owner, { name, isStatic, count: given.length });
      takeArguments(methodNamed(model, owner, name, isStatic).signatures, given, result);
      return result;
    });
    return unionOf(results);
  }
}

function takeArguments(signatures: Signature[], given: TsType[], returns: TsType): void {
  const parameters = given.map((type) => ({ name: undefined, type }));
  const known = signatures.filter((signature) => signature.parameters.length === given.length);
  if (known.length === 0) signatures.push({ parameters, returns, isUsed: true });
  for (const signature of known) {
    signature.isUsed = true;
    if (!signature.isFromSource) mergeParameters(signature.parameters, parameters);
  }
}

/**
 * The declared type if it takes the value, and else a union that does. Java converts more than we do, and knows more
 * of a library's classes.
 */
export function widened(model: StubModel, bean: Bean, declared: TsType, value: Value): TsType {
  const actual = typeOfValue(model, bean, value);
  if (value.kind === 'text' && value.type === undefined && !isExpression(value.text)) {
    if (leafOf(declared).kind === 'class') nameClasses(model, value);
    if (is(leafOf(declared), 'number')) checkIntegers(model, value);
    return membersOf(declared).some(takesText) ? declared : unionOf([declared, STRING]);
  }
  if (
    value.kind === 'ref' &&
    is(actual, 'unknown') &&
    declared.kind === 'ported' &&
    declared.stub.kind === 'class'
  )
    model.classesWanted.set(value.name, declared.stub);
  if (leafOf(declared).kind === 'class')
    for (const text of textsInUtilList(model, bean, value)) nameClasses(model, text);
  if (inferConstantType(actual, declared)) return declared;
  const widen = (type: TsType, values: Value[]): TsType =>
    values.reduce((wider, each) => widened(model, bean, wider, each), type);
  if ('items' in value && (declared.kind === 'array' || declared.kind === 'set'))
    return { ...declared, element: widen(declared.element, value.items) };
  if ('entries' in value && (declared.kind === 'map' || declared.kind === 'record')) {
    const keys = value.entries.map(({ key }) => key);
    const values = value.entries.map((entry) => entry.value);
    const element = widen(declared.element, values);
    return declared.kind === 'map'
      ? { kind: 'map', key: widen(declared.key, keys), element }
      : { kind: 'record', element };
  }
  const others = membersOf(actual).filter((member) => !converts(member, declared));
  return others.length > 0 ? unionOf([declared, ...others]) : declared;
}

/** The items of a `<util:list>` or a `<util:set>`, given in place or by reference. */
function textsInUtilList(model: StubModel, bean: Bean, value: Value): TextValue[] {
  return model.beans
    .givenBy(bean, value)
    .flatMap((list) => propertyOf(list, 'sourceList') ?? propertyOf(list, 'sourceSet') ?? [])
    .flatMap(partsOf)
    .filter((part) => part.kind === 'text');
}

/** A `long` is ported as a number, which has fewer digits. */
export function checkIntegers(
  model: StubModel,
  { text, location }: Pick<TextValue, 'text' | 'location'>,
): void {
  for (const written of text.split(',').map((each) => each.trim())) {
    if (!/^[+-]?(\d+|0x[\da-f]+)$/i.test(written)) continue;
    const digits = written.replace(/^[+-]/, '');
    if (Number.isSafeInteger(Number(digits))) continue;
    const summary = `${written} is beyond the integers that a number holds exactly, and may be rounded`;
    const hint = 'if every digit counts, declare what takes it as a bigint';
    model.report(new BeansError('conversion-failed', summary, { location, hint }));
  }
}

function leafOf(type: TsType): TsType {
  return type.kind === 'array' || type.kind === 'set' ? leafOf(type.element) : type;
}

/** Java's dates and URIs are written in more ways than ours. */
function takesText(type: TsType): boolean {
  if (type.kind === 'ported') return type.stub.source?.kind === 'enum';
  if (type.kind === 'ours') return type.name === 'Resource';
  if (type.kind === 'global') return type.name !== 'Date';
  return 'element' in type
    ? membersOf(type.element).some(takesText)
    : !is(type, 'never') && !is(type, 'null');
}

function converts(actual: TsType, declared: TsType): boolean {
  if (is(actual, 'unknown') || is(actual, 'never') || isAssignable(actual, declared)) return true;
  if (declared.kind === 'union') return declared.members.some((member) => converts(actual, member));
  if (actual.kind === 'ported' && declared.kind === 'ported') return mayImplement(actual.stub, declared.stub);
  if (actual.kind === 'keyword' && !is(actual, 'null')) return takesText(declared);
  if (!('element' in declared)) return false;
  const elements = 'element' in actual ? membersOf(actual.element) : [actual];
  const isKeyed = ({ kind }: TsType): boolean => kind === 'map' || kind === 'record';
  return isKeyed(actual) === isKeyed(declared) && elements.every((each) => converts(each, declared.element));
}

/** That Java takes a library's class for a library's interface shows that it implements that. */
function mayImplement(actual: Stub, declared: Stub): boolean {
  if (declared.source || declared.kind !== 'interface' || supertypesOf(declared).includes(actual))
    return false;
  actual.interfaces.add(declared);
  return true;
}
