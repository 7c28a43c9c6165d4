// Goes through the definitions, and gives each class what they use of it.
import { namesFactory } from '../../definitions/definition-registry.js';
import { noteArguments } from './arguments.js';
import { type Bean, valuesOf } from './beans.js';
import { noteBuiltInUses } from './built-in-uses.js';
import { methodNamed, noteCallback, noteMethod, resultOf } from './calls.js';
import { type Draft, findMethod } from './draft.js';
import type { Port } from './port.js';
import { draftsIn, draftsOf, UNKNOWN, VOID } from './port-type.js';
import { noteProperty } from './properties.js';
import { noteRoles } from './roles.js';
import { ownersOf, typeOfBean, typeOfInstance, typeOfReference, typeOfValue } from './value-types.js';

export function noteUses(port: Port): void {
  const beans = port.beans.all;
  for (const bean of beans) noteFactoryBeans(port, bean);
  // An expression or a factory method may read what another bean's definition sets.
  const reads = (bean: Bean): number =>
    Number(
      Boolean(bean.definition.factoryMethodName) ||
        valuesOf(bean).some((value) => value.kind === 'text' && value.text.includes('#{')),
    );
  for (const bean of beans.toSorted((a, b) => reads(a) - reads(b))) noteBean(port, bean);
  for (const bean of beans) noteBuiltInUses(port, bean);
  for (const bean of beans) noteNeeds(port, bean);
}

function noteFactoryBeans(port: Port, bean: Bean): void {
  const names = valuesOf(bean).flatMap((value) => {
    if (value.kind === 'text')
      return /#\{.*(?<!&)&[\w']/s.test(value.text) ? (value.text.match(/(?<!&)&\w+/g) ?? []) : [];
    return value.kind === 'ref' ? [value.name] : [];
  });
  for (const name of [...names, bean.definition.factoryBeanName ?? ''].filter(namesFactory)) {
    const targets = port.beans
      .named(name, bean.validation)
      .filter(({ definition }) => !definition.factoryMethodName);
    for (const draft of targets.flatMap((target) => ownersOf(port, target))) port.factoryBeans.add(draft);
  }
}

function noteBean(port: Port, bean: Bean): void {
  const { name, definition } = bean;
  const { location, propertyValues = [] } = definition;
  for (const owner of ownersOf(port, bean)) {
    // A name that the reader has made up changes with the beans before it.
    if (location) owner.uses.push({ beanName: name && !/#\d+$/.test(name) ? name : undefined, location });
    if (!definition.abstract) noteCreation(port, bean, owner);
  }
  const isIncomplete = definition.abstract && definition.factoryMethodName;
  for (const draft of isIncomplete ? [] : draftsOf(typeOfInstance(port, bean))) {
    if (draft.kind === 'enum') continue;
    for (const property of propertyValues) noteProperty(port, bean, draft, property);
    noteCallbacks(port, bean, draft);
    noteRoles(port, bean, draft);
  }
  if (!isIncomplete) typeOfBean(port, bean);
  // Values name classes, whichever bean gets them.
  for (const value of valuesOf(bean)) if (value.kind === 'text') typeOfValue(port, bean, value);
}

function noteCreation(port: Port, bean: Bean, owner: Draft): void {
  const {
    factoryMethodName: name,
    factoryBeanName,
    constructorArgumentValues: given = [],
    autowireMode,
  } = bean.definition;
  const autowiring =
    autowireMode === 'constructor' ||
    autowireMode === 'autodetect' ||
    (given.length === 0 && isAutowired(owner));
  if (name) {
    const isStatic = !factoryBeanName;
    const result = resultOf(port, owner, { name, isStatic, count: given.length });
    return noteArguments(
      port,
      methodNamed(port, owner, name, isStatic).signatures,
      { bean, given, autowiring },
      result,
    );
  }
  // Spring makes a subclass of an abstract class, to give it its lookup methods.
  if (owner.kind === 'abstract') owner.kind = 'class';
  noteArguments(port, owner.constructors, { bean, given, autowiring }, VOID);
}

/** A class that has no constructor without parameters can only have been autowired. */
function isAutowired({ source }: Draft): boolean {
  return source !== undefined && source.constructors.every(({ parameters }) => parameters.length > 0);
}

function noteCallbacks(port: Port, bean: Bean, draft: Draft): void {
  const {
    initMethodName,
    enforceInitMethod,
    destroyMethodName,
    enforceDestroyMethod,
    methodOverrides = [],
  } = bean.definition;
  const callbacks: [string | undefined, boolean | undefined][] = [[initMethodName, enforceInitMethod]];
  if (destroyMethodName === '(inferred)') callbacks.push(['close', false], ['shutdown', false]);
  else callbacks.push([destroyMethodName, enforceDestroyMethod]);
  for (const [name, isEnforced = true] of callbacks) {
    if (name && (isEnforced || findMethod(draft, name))) noteCallback(port, draft, name);
  }
  for (const { kind, methodName, beanName } of methodOverrides) {
    const target = beanName ? typeOfReference(port, bean, beanName) : UNKNOWN;
    const method = noteMethod(port, draft, methodName, [], kind === 'lookup' ? target : UNKNOWN);
    if (method.body.kind === 'throws' || method.body.kind === 'abstract') {
      method.summary ??= `The container replaces it, for the bean's <${kind === 'lookup' ? 'lookup' : 'replaced'}-method>.`;
      method.body = { kind: 'throws' };
      method.isReplaced = true;
    }
    if (kind === 'replace')
      for (const replacer of draftsOf(target))
        noteMethod(port, replacer, 'reimplement', ['target', 'method', 'args'], UNKNOWN);
  }
}

function noteNeeds(port: Port, bean: Bean): void {
  const { name, definition, validation } = bean;
  if (definition.abstract) return;
  const names = [
    ...(name === undefined ? [] : (validation.dependencies.get(name) ?? [])).map((need) => need.name),
    ...(definition.dependsOn ?? []),
  ];
  const types = [
    ...names.map((each) => typeOfReference(port, bean, each)),
    ...valuesOf(bean).map((value) =>
      value.kind === 'ref' || value.kind === 'bean' ? typeOfValue(port, bean, value) : UNKNOWN,
    ),
  ];
  const needed = types.flatMap(draftsIn).map(originOf);
  for (const owner of ownersOf(port, bean).map(originOf)) {
    for (const each of needed) if (each !== owner) owner.needs.add(each);
  }
}

/** A class that is made up is ported along with the one that makes its instances. */
export function originOf(draft: Draft): Draft {
  return draft.madeBy ? originOf(draft.madeBy.owner) : draft;
}
