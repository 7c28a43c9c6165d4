// The classes and members that a built-in bean is told to use.
import { capitalised, findMember, findMethod as findInstanceMethod } from '../../../classes/members.js';
import { declaredTypeOf, findProperty, isPath } from '../../../classes/properties.js';
import { simpleName } from '../../../classes/type-names.js';
import type { Value } from '../../../definitions/value.js';
import { partsOf } from '../../../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../../../diagnostics/beans-error.js';
import type { ErrorCode } from '../../../diagnostics/codes.js';
import type { SourceLocation } from '../../../diagnostics/source-location.js';
import { isLiteral } from '../../../factory/creation/expressions.js';
import { classPatternsIn } from '../../../features/aop/pointcut-matcher.js';
import { parsePointcut } from '../../../features/aop/pointcut-parser.js';
import { sampleInstanceOf } from '../../../source/typescript/outlines/sample-instance.js';
import { findMethod, type Stub } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import { BOOLEAN, STRING, stubsIn, stubsOf, type TsType, unionOf, UNKNOWN, VOID } from '../ts-type.js';
import { matchArguments, noteArguments } from './arguments.js';
import { type Bean, propertyOf, textOf } from './beans.js';
import { instantiable, methodNamed, noteConstant, noteMethod, noteRead, resultOf } from './members.js';
import { makeScheduler, makeScope } from './roles.js';
import { nameClasses, typeOfReference, typeOfValue } from './value-types.js';

const COLLECTION_BASES = { targetListClass: 'Array', targetSetClass: 'Set', targetMapClass: 'Map' } as const;
const ADVICE_METHODS = ['invoke', 'before', 'afterReturning', 'afterThrowing', 'getAdvice'];

/** The method that a built-in bean wants of those in a property, with its parameters and its result. */
const EXPECTED = new Map<string, [string, string[], TsType]>([
  ['pointcut', ['matches', ['method', 'targetClass'], BOOLEAN]],
  ['converters', ['convert', ['source'], UNKNOWN]],
  ['customEditors', ['setAsText', ['text'], VOID]],
  ['propertyEditorRegistrars', ['registerCustomEditors', ['registry'], VOID]],
  ['rejectedExecutionHandler', ['rejectedExecution', ['run', 'executor'], VOID]],
  ['trigger', ['nextExecution', ['context'], UNKNOWN]],
]);

export function noteBuiltInUses(model: StubModel, bean: Bean): void {
  const { beanClassName = '', propertyValues = [], location } = bean.definition;
  const builtIn = model.builtIn(beanClassName);
  if (!builtIn) return;
  checkBuiltInBean(model, bean);
  for (const { name, value } of propertyValues) {
    if (value.kind === 'text' && declaredTypeOf(builtIn, name)?.kind === 'class') nameClasses(model, value);
    noteCollaborators(model, bean, name, value);
  }
  const method = textOf(bean, 'methodName') ?? textOf(bean, 'method');
  if (method && beanClassName.endsWith('.ScheduledTask'))
    for (const target of stubsAt(model, bean, 'target')) noteMethod(model, target, method, []);
  if (method && beanClassName.endsWith('.AspectJPointcutAdvisor')) noteAdvice(model, bean, method);
  if (beanClassName.includes('.AspectJExpressionPointcut')) {
    const pointcut = ignoringBeansError(() => parsePointcut(textOf(bean, 'expression') ?? ''));
    const names = pointcut ? classPatternsIn(pointcut) : [];
    for (const name of names)
      if (/^[^*#]+\.[^*#]+$/.test(name) && !name.includes('..')) model.typeNamed(name, location);
  }
  retrievedType(model, bean);
}

function noteCollaborators(model: StubModel, bean: Bean, property: string, value: Value): void {
  const texts = partsOf(value).filter((part) => part.kind === 'text');
  const names = partsOf(value).flatMap((part) =>
    part.kind === 'text' ? part.text.split(',') : part.kind === 'idref' ? [part.name] : [],
  );
  if (Object.hasOwn(COLLECTION_BASES, property)) {
    const stub = model.classNamed(names[0], value.location);
    if (stub && !stub.superclass) stub.base = COLLECTION_BASES[property as keyof typeof COLLECTION_BASES];
  } else if (/^(proxyInterfaces|interfaces|serviceLocatorInterface)$/.test(property)) {
    for (const name of names) model.typeNamed(name, value.location);
  } else if (/^(interceptorNames|adviceBeanName|advice)$/.test(property)) {
    const types = [
      typeOfValue(model, bean, value),
      ...names.map((name) => typeOfReference(model, bean, name.trim())),
    ];
    const hasTarget =
      property !== 'interceptorNames' ||
      !bean.definition.beanClassName!.endsWith('.ProxyFactoryBean') ||
      ['target', 'targetName', 'targetSource'].some((each) => propertyOf(bean, each));
    for (const stub of (hasTarget ? types : types.slice(0, -1)).flatMap(stubsOf)) {
      if (!ADVICE_METHODS.some((name) => findMethod(stub, name)))
        noteMethod(model, stub, 'invoke', ['invocation'], UNKNOWN);
    }
  } else if (property === 'formatters') {
    for (const stub of stubsIn(typeOfValue(model, bean, value))) noteFormatter(model, stub);
  } else if (property === 'scheduler') {
    for (const stub of stubsOf(typeOfValue(model, bean, value))) makeScheduler(model, stub);
  } else if (property === 'scopes' || EXPECTED.has(property)) {
    const entries = 'entries' in value ? value.entries : [];
    if (property === 'customEditors') for (const text of texts) nameClasses(model, text);
    const named = entries.flatMap((entry) =>
      entry.value.kind === 'text' ? (model.classNamed(entry.value.text, value.location) ?? []) : [],
    );
    for (const stub of [...stubsIn(typeOfValue(model, bean, value)), ...named]) {
      if (property === 'scopes') makeScope(model, stub);
      else noteMethod(model, stub, ...EXPECTED.get(property)!);
      if (property === 'customEditors') noteMethod(model, stub, 'getValue', [], UNKNOWN);
    }
  }
}

/** A formatter is chosen by the class that `parse` returns. */
function noteFormatter(model: StubModel, stub: Stub): void {
  for (const signature of noteMethod(model, stub, 'parse', ['text', 'locale'], UNKNOWN).signatures) {
    if (signature.returns === UNKNOWN) signature.returns = instantiable(model, UNKNOWN, stub, 'parse()');
  }
  noteMethod(model, stub, 'print', ['value', 'locale'], STRING);
}

function noteAdvice(model: StubModel, bean: Bean, method: string): void {
  const outcome = textOf(bean, 'outcomeName');
  const parameters = outcome ? [outcome, 'joinPoint'] : ['joinPoint'];
  for (const aspect of stubsOf(typeOfReference(model, bean, textOf(bean, 'aspectName') ?? '')))
    noteMethod(model, aspect, method, parameters, textOf(bean, 'kind') === 'around' ? UNKNOWN : VOID);
}

function stubsAt(model: StubModel, bean: Bean, property: string): Stub[] {
  const value = propertyOf(bean, property);
  return value ? stubsOf(typeOfValue(model, bean, value)) : [];
}

/** The type of what a built-in `FactoryBean` gets from a field, a property or a method. */
export function retrievedType(model: StubModel, bean: Bean): TsType {
  const className = simpleName(bean.definition.beanClassName!);
  if (className === 'PropertyPathFactoryBean') return typeAtPath(model, bean);
  const kind =
    className === 'FieldRetrievingFactoryBean' ? 'Field' : className.startsWith('MethodInvoking') && 'Method';
  if (!kind) return UNKNOWN;
  const { location } = bean.definition;
  const full =
    textOf(bean, `static${kind}`) ?? (textOf(bean, `target${kind}`) ? '' : bean.name?.replace(/#\d+$/, ''));
  const [, owner = textOf(bean, 'targetClass'), name = textOf(bean, `target${kind}`)] =
    /^(.+)\.([^.]+)$/.exec(full ?? '') ?? [];
  if (!name || !isLiteral(name)) return UNKNOWN;
  const isStatic = owner !== undefined;
  if (isStatic) checkStatic(model, [owner], name, location);
  const owners = isStatic
    ? [model.classNamed(owner, location) ?? []].flat()
    : stubsAt(model, bean, 'targetObject');
  const types = owners.map((stub) => {
    if (kind === 'Field') return (isStatic ? noteConstant : noteRead)(model, stub, name, false);
    const values = propertyOf(bean, 'arguments');
    const given = (values && 'items' in values ? values.items : [values ?? []].flat()).map((value) => ({
      value,
    }));
    const result = resultOf(model, stub, { name, isStatic, count: given.length });
    noteArguments(model, methodNamed(model, stub, name, isStatic).signatures, { bean, given }, result);
    return result;
  });
  return types.length > 0 ? unionOf(types) : UNKNOWN;
}

function typeAtPath(model: StubModel, bean: Bean): TsType {
  const target = propertyOf(bean, 'targetObject');
  const named = textOf(bean, 'targetBeanName');
  const steps = (textOf(bean, 'propertyPath') ?? bean.name ?? '').split('.');
  let type = target
    ? typeOfValue(model, bean, target)
    : typeOfReference(model, bean, named ?? steps.shift()!);
  for (const [position, step] of steps.entries()) {
    const name = step.replace(/\[.*/, '');
    const types = stubsOf(type).map((stub) => noteRead(model, stub, name, position < steps.length - 1));
    type = types.length > 0 && name === step ? unionOf(types) : UNKNOWN;
  }
  return type;
}

/** Only these take any property, or give an object of another class. */
const TAKES_ANY_MEMBER = /^(java\.lang\.)?Object$/;

/** Notes a built-in class that lacks a member that the XML uses. The project gets a class of its own for it. */
function checkBuiltInBean(model: StubModel, bean: Bean): void {
  const { definition } = bean;
  const { beanClassName: name = '', factoryMethodName, location } = definition;
  const { constructorArgumentValues: given = [], propertyValues = [] } = definition;
  const builtIn = model.builtIn(name);
  if (!builtIn || definition.synthetic || definition.factoryBeanName || TAKES_ANY_MEMBER.test(name)) return;
  if (factoryMethodName) return checkStatic(model, [name], factoryMethodName, location);
  // Of some classes we have only the constants.
  if (typeof builtIn.value !== 'function')
    return noteLack(model, name, 'constructor-mismatch', 'no constructor', location);
  const overloads = builtIn.members?.constructors?.map(({ parameters }) => parameters);
  const autowiring = definition.abstract || definition.autowireMode === 'constructor';
  if (overloads && matchArguments(model, overloads, { bean, given, autowiring }).length === 0)
    noteLack(model, name, 'constructor-mismatch', 'no constructor for these arguments', location);
  for (const { name: property, value } of propertyValues) {
    // Before Spring 4, `customEditors` took editors as well as their classes.
    const type = declaredTypeOf(builtIn, property);
    const wantsClasses = type?.kind === 'map' && type.value.kind === 'class';
    const hasBeans =
      'entries' in value && value.entries.some((entry) => /^(bean|ref)$/.test(entry.value.kind));
    if (wantsClasses && hasBeans)
      noteLack(model, name, 'conversion-failed', `no "${property}" that takes beans`, value.location);
  }
  const { instance, isComplete } = sampleInstanceOf(builtIn.value) ?? {};
  if (!instance || !isComplete) return;
  for (const property of propertyValues) {
    if (!isPath(property.name) && !findProperty(instance, property.name, model.classes))
      noteLack(model, name, 'unknown-property', `no property "${property.name}"`, property.location);
  }
  const init = definition.enforceInitMethod === false ? '' : definition.initMethodName;
  const destroy = definition.enforceDestroyMethod === false ? '' : definition.destroyMethodName;
  for (const method of [init, destroy]) {
    const isClosable = method === 'close' && (Symbol.dispose in instance || Symbol.asyncDispose in instance);
    if (method && method !== '(inferred)' && !isClosable && !findInstanceMethod(instance, method))
      noteLack(model, name, 'unknown-method', `no method "${method}"`, location);
  }
}

export function checkStatic(
  model: StubModel,
  spellings: string[],
  member: string,
  location: SourceLocation | undefined,
): void {
  const name = spellings.find((each) => model.builtIn(each));
  const value = model.builtIn(name)?.value;
  const isFound = !value || [member, `get${capitalised(member)}`].some((each) => findMember(value, each));
  if (!isFound && !TAKES_ANY_MEMBER.test(name!))
    noteLack(model, name!, 'unknown-method', `no static member "${member}"`, location);
}

function noteLack(
  model: StubModel,
  name: string,
  code: ErrorCode,
  lack: string,
  location: SourceLocation | undefined,
): void {
  if (model.lacking.has(name)) return;
  const summary = `beanwire's ${name} has ${lack}, so a class to port takes its place`;
  const hint =
    'to have the built-in class back, stop using that member and take the class out of src/classes.ts';
  model.lacking.set(name, new BeansError(code, summary, { location, hint }));
}
