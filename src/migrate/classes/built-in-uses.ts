// The classes and members that a built-in bean is told to use.
import { declaredTypeOf } from '../../classes/properties.js';
import { simpleName } from '../../classes/type-names.js';
import type { Value } from '../../definitions/value.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import { classPatternsIn } from '../../features/aop/pointcut-matcher.js';
import { parsePointcut } from '../../features/aop/pointcut-parser.js';
import { noteArguments } from './arguments.js';
import { type Bean, partsOf, propertyOf, textOf } from './beans.js';
import { instantiable, methodNamed, noteMethod, resultOf } from './calls.js';
import { type Draft, findMethod } from './draft.js';
import { checkBuiltInBean, checkStatic } from './lacking.js';
import type { Port } from './port.js';
import { BOOLEAN, draftsIn, draftsOf, type PortType, STRING, unionOf, UNKNOWN, VOID } from './port-type.js';
import { noteConstant, noteRead } from './properties.js';
import { makeScheduler, makeScope } from './roles.js';
import { nameClasses, typeOfReference, typeOfValue } from './value-types.js';

const COLLECTION_BASES = { targetListClass: 'Array', targetSetClass: 'Set', targetMapClass: 'Map' } as const;
const ADVICE_METHODS = ['invoke', 'before', 'afterReturning', 'afterThrowing', 'getAdvice'];

/** The method that a built-in bean wants of those in a property, with its parameters and its result. */
const EXPECTED = new Map<string, [string, string[], PortType]>([
  ['pointcut', ['matches', ['method', 'targetClass'], BOOLEAN]],
  ['converters', ['convert', ['source'], UNKNOWN]],
  ['customEditors', ['setAsText', ['text'], VOID]],
  ['propertyEditorRegistrars', ['registerCustomEditors', ['registry'], VOID]],
  ['trigger', ['nextExecution', ['context'], UNKNOWN]],
]);

export function noteBuiltInUses(port: Port, bean: Bean): void {
  const { beanClassName = '', propertyValues = [], location } = bean.definition;
  const builtIn = port.builtIn(beanClassName);
  if (!builtIn) return;
  checkBuiltInBean(port, bean);
  for (const { name, value } of propertyValues) {
    if (value.kind === 'text' && declaredTypeOf(builtIn, name)?.kind === 'class') nameClasses(port, value);
    noteCollaborators(port, bean, name, value);
  }
  const method = textOf(bean, 'methodName') ?? textOf(bean, 'method');
  if (method && beanClassName.endsWith('.ScheduledTask'))
    for (const target of draftsAt(port, bean, 'target')) noteMethod(port, target, method, []);
  if (method && beanClassName.endsWith('.AspectJPointcutAdvisor')) noteAdvice(port, bean, method);
  if (beanClassName.includes('.AspectJExpressionPointcut')) {
    const pointcut = ignoringBeansError(() => parsePointcut(textOf(bean, 'expression') ?? ''));
    const names = pointcut ? classPatternsIn(pointcut) : [];
    for (const name of names)
      if (/^[^*#]+\.[^*#]+$/.test(name) && !name.includes('..')) port.typeNamed(name, location);
  }
  retrievedType(port, bean);
}

function noteCollaborators(port: Port, bean: Bean, property: string, value: Value): void {
  const texts = partsOf(value).filter((part) => part.kind === 'text');
  const names = partsOf(value).flatMap((part) =>
    part.kind === 'text' ? part.text.split(',') : part.kind === 'idref' ? [part.name] : [],
  );
  if (Object.hasOwn(COLLECTION_BASES, property)) {
    const draft = port.classNamed(names[0], value.location);
    if (draft && !draft.superclass) draft.base = COLLECTION_BASES[property as keyof typeof COLLECTION_BASES];
  } else if (/^(proxyInterfaces|interfaces|serviceLocatorInterface)$/.test(property)) {
    for (const name of names) port.typeNamed(name, value.location);
  } else if (/^(interceptorNames|adviceBeanName|advice)$/.test(property)) {
    const types = [
      typeOfValue(port, bean, value),
      ...names.map((name) => typeOfReference(port, bean, name.trim())),
    ];
    const hasTarget =
      property !== 'interceptorNames' ||
      !bean.definition.beanClassName!.endsWith('.ProxyFactoryBean') ||
      ['target', 'targetName', 'targetSource'].some((each) => propertyOf(bean, each));
    for (const draft of (hasTarget ? types : types.slice(0, -1)).flatMap(draftsOf)) {
      if (!ADVICE_METHODS.some((name) => findMethod(draft, name)))
        noteMethod(port, draft, 'invoke', ['invocation'], UNKNOWN);
    }
  } else if (property === 'formatters') {
    for (const draft of draftsIn(typeOfValue(port, bean, value))) noteFormatter(port, draft);
  } else if (property === 'scheduler') {
    for (const draft of draftsOf(typeOfValue(port, bean, value))) makeScheduler(port, draft);
  } else if (property === 'scopes' || EXPECTED.has(property)) {
    const entries = 'entries' in value ? value.entries : [];
    if (property === 'customEditors') for (const text of texts) nameClasses(port, text);
    const named = entries.flatMap((entry) =>
      entry.value.kind === 'text' ? (port.classNamed(entry.value.text, value.location) ?? []) : [],
    );
    for (const draft of [...draftsIn(typeOfValue(port, bean, value)), ...named]) {
      if (property === 'scopes') makeScope(port, draft);
      else noteMethod(port, draft, ...EXPECTED.get(property)!);
      if (property === 'customEditors') noteMethod(port, draft, 'getValue', [], UNKNOWN);
    }
  }
}

/** A formatter is chosen by the class that `parse` returns. */
function noteFormatter(port: Port, draft: Draft): void {
  for (const signature of noteMethod(port, draft, 'parse', ['text', 'locale'], UNKNOWN).signatures) {
    if (signature.returns === UNKNOWN) signature.returns = instantiable(port, UNKNOWN, draft, 'parse()');
  }
  noteMethod(port, draft, 'print', ['value', 'locale'], STRING);
}

function noteAdvice(port: Port, bean: Bean, method: string): void {
  const outcome = textOf(bean, 'outcomeName');
  const parameters = outcome ? [outcome, 'joinPoint'] : ['joinPoint'];
  for (const aspect of draftsOf(typeOfReference(port, bean, textOf(bean, 'aspectName') ?? '')))
    noteMethod(port, aspect, method, parameters, textOf(bean, 'kind') === 'around' ? UNKNOWN : VOID);
}

function draftsAt(port: Port, bean: Bean, property: string): Draft[] {
  const value = propertyOf(bean, property);
  return value ? draftsOf(typeOfValue(port, bean, value)) : [];
}

/** The type of what a built-in `FactoryBean` gets from a field, a property or a method. */
export function retrievedType(port: Port, bean: Bean): PortType {
  const className = simpleName(bean.definition.beanClassName!);
  if (className === 'PropertyPathFactoryBean') return typeAtPath(port, bean);
  const kind =
    className === 'FieldRetrievingFactoryBean' ? 'Field' : className.startsWith('MethodInvoking') && 'Method';
  if (!kind) return UNKNOWN;
  const { location } = bean.definition;
  const full =
    textOf(bean, `static${kind}`) ?? (textOf(bean, `target${kind}`) ? '' : bean.name?.replace(/#\d+$/, ''));
  const [, owner = textOf(bean, 'targetClass'), name = textOf(bean, `target${kind}`)] =
    /^(.+)\.([^.]+)$/.exec(full ?? '') ?? [];
  if (!name || /[$#]\{/.test(name)) return UNKNOWN;
  const isStatic = owner !== undefined;
  if (isStatic) checkStatic(port, [owner], name, location);
  const owners = isStatic
    ? [port.classNamed(owner, location) ?? []].flat()
    : draftsAt(port, bean, 'targetObject');
  const types = owners.map((draft) => {
    if (kind === 'Field') return (isStatic ? noteConstant : noteRead)(port, draft, name, false);
    const values = propertyOf(bean, 'arguments');
    const given = (values && 'items' in values ? values.items : [values ?? []].flat()).map((value) => ({
      value,
    }));
    const result = resultOf(port, draft, { name, isStatic, count: given.length });
    noteArguments(port, methodNamed(port, draft, name, isStatic).signatures, { bean, given }, result);
    return result;
  });
  return types.length > 0 ? unionOf(types) : UNKNOWN;
}

function typeAtPath(port: Port, bean: Bean): PortType {
  const target = propertyOf(bean, 'targetObject');
  const named = textOf(bean, 'targetBeanName');
  const steps = (textOf(bean, 'propertyPath') ?? bean.name ?? '').split('.');
  let type = target ? typeOfValue(port, bean, target) : typeOfReference(port, bean, named ?? steps.shift()!);
  for (const [position, step] of steps.entries()) {
    const name = step.replace(/\[.*/, '');
    const types = draftsOf(type).map((draft) => noteRead(port, draft, name, position < steps.length - 1));
    type = types.length > 0 && name === step ? unionOf(types) : UNKNOWN;
  }
  return type;
}
