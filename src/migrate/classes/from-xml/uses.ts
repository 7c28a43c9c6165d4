// Goes through the definitions, and gives each class what they use of it.
import { namesFactory } from '../../../definitions/definition-registry.js';
import { BeansError } from '../../../diagnostics/beans-error.js';
import type { JavaParameter } from '../../../source/java/model.js';
import { findMethod, type Stub } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import { STRING, stubsIn, stubsOf, UNKNOWN, VOID } from '../ts-type.js';
import { noteArguments } from './arguments.js';
import { type Bean, partsAt, allValuesOf } from './beans.js';
import { noteBuiltInUses } from './built-in-uses.js';
import { methodNamed, noteCallback, noteMethod, noteProperty, resultOf } from './members.js';
import { noteRoles } from './roles.js';
import { ownersOf, typeOfBean, typeOfInstance, typeOfReference, typeOfValue } from './value-types.js';

export function noteUses(model: StubModel): void {
  const beans = model.beans.all;
  for (const bean of beans) noteFactoryBeans(model, bean);
  for (const bean of beans) noteLocationFactories(model, bean);
  // An expression or a factory method may read what another bean's definition sets.
  const reads = (bean: Bean): number =>
    Number(
      Boolean(bean.definition.factoryMethodName) ||
        allValuesOf(bean).some((value) => value.kind === 'text' && value.text.includes('#{')),
    );
  for (const bean of beans.toSorted((a, b) => reads(a) - reads(b))) noteBean(model, bean);
  for (const bean of beans) noteBuiltInUses(model, bean);
  for (const bean of beans) noteNeeds(model, bean);
}

function noteFactoryBeans(model: StubModel, bean: Bean): void {
  const names = allValuesOf(bean).flatMap((value) => {
    if (value.kind === 'text')
      return /#\{.*(?<!&)&[\w']/s.test(value.text) ? (value.text.match(/(?<!&)&\w+/g) ?? []) : [];
    return value.kind === 'ref' ? [value.name] : [];
  });
  for (const name of [...names, bean.definition.factoryBeanName ?? ''].filter(namesFactory)) {
    const targets = model.beans
      .named(name, bean.validation)
      .filter(({ definition }) => !definition.factoryMethodName);
    for (const stub of targets.flatMap((target) => ownersOf(model, target))) model.factoryBeans.add(stub);
  }
}

/** A method that no source declares gives text, if a built-in bean takes its result for a file's location. */
function noteLocationFactories(model: StubModel, bean: Bean): void {
  if (!model.builtIn(bean.definition.beanClassName)) return;
  const makers = ['location', 'locations']
    .flatMap((name) => partsAt(bean, name))
    .flatMap((value) => (value.kind === 'ref' ? model.beans.named(value.name, bean.validation) : []));
  for (const maker of makers) {
    const { factoryMethodName, factoryBeanName } = maker.definition;
    if (!factoryMethodName) continue;
    for (const owner of ownersOf(model, maker)) {
      const method = methodNamed(model, owner, factoryMethodName, !factoryBeanName);
      if (method.signatures.length === 0) method.body = { kind: 'warns', result: STRING };
    }
  }
}

function noteBean(model: StubModel, bean: Bean): void {
  const { name, definition } = bean;
  const { location, propertyValues = [] } = definition;
  for (const owner of ownersOf(model, bean)) {
    // A name that the reader has made up changes with the beans before it.
    if (location) owner.uses.push({ beanName: name && !/#\d+$/.test(name) ? name : undefined, location });
    if (!definition.abstract) noteCreation(model, bean, owner);
  }
  const isIncomplete = definition.abstract && definition.factoryMethodName;
  for (const stub of isIncomplete ? [] : stubsOf(typeOfInstance(model, bean))) {
    if (stub.kind === 'enum') continue;
    for (const property of propertyValues) noteProperty(model, bean, stub, property);
    noteCallbacks(model, bean, stub);
    noteRoles(model, bean, stub);
  }
  if (!isIncomplete) typeOfBean(model, bean);
  // Values name classes, whichever bean gets them.
  for (const value of allValuesOf(bean)) if (value.kind === 'text') typeOfValue(model, bean, value);
}

function noteCreation(model: StubModel, bean: Bean, owner: Stub): void {
  const {
    factoryMethodName: name,
    factoryBeanName,
    constructorArgumentValues: given = [],
    autowireMode,
  } = bean.definition;
  const autowiring =
    autowireMode === 'constructor' ||
    autowireMode === 'autodetect' ||
    (given.length === 0 && isAutowired(owner) && !lostDefaultConstructor(model, bean, owner));
  if (name) {
    const isStatic = !factoryBeanName;
    const result = resultOf(model, owner, { name, isStatic, count: given.length });
    const { signatures } = methodNamed(model, owner, name, isStatic);
    return noteArguments(model, signatures, { bean, given, autowiring }, result);
  }
  // Spring makes a subclass of an abstract class, to give it its lookup methods.
  if (owner.kind === 'abstract') owner.kind = 'class';
  noteArguments(model, owner.constructors, { bean, given, autowiring }, VOID);
}

/** A class that has no constructor without parameters can only have been autowired. */
function isAutowired({ source }: Stub): boolean {
  return source !== undefined && source.constructors.every(({ parameters }) => parameters.length > 0);
}

/** XML that is older than the class sets as properties what the constructor now takes. That is reported. */
function lostDefaultConstructor(model: StubModel, { definition }: Bean, { source, name }: Stub): boolean {
  const { location, factoryMethodName, propertyValues = [] } = definition;
  if (factoryMethodName || !location || model.beans.annotatedFiles.has(location.file)) return false;
  const isSet = (parameter: JavaParameter): boolean =>
    parameter.type.kind === 'array' || propertyValues.some((each) => each.name === parameter.name);
  if (!source!.constructors.some(({ parameters }) => parameters.every(isSet))) return false;
  const summary = `in the Java project, ${name} has no constructor without parameters, and nothing autowires it`;
  const hint = 'the ported class has been given one, so write <constructor-arg>s and take that out';
  model.report(new BeansError('constructor-mismatch', summary, { location, hint }));
  return true;
}

function noteCallbacks(model: StubModel, bean: Bean, stub: Stub): void {
  const { initMethodName, enforceInitMethod, destroyMethodName, enforceDestroyMethod } = bean.definition;
  const callbacks: [string | undefined, boolean | undefined][] = [[initMethodName, enforceInitMethod]];
  if (destroyMethodName === '(inferred)') callbacks.push(['close', false], ['shutdown', false]);
  else callbacks.push([destroyMethodName, enforceDestroyMethod]);
  for (const [name, isEnforced = true] of callbacks) {
    if (name && (isEnforced || findMethod(stub, name))) noteCallback(model, stub, name);
  }
  for (const { kind, methodName, beanName } of bean.definition.methodOverrides ?? []) {
    const target = beanName ? typeOfReference(model, bean, beanName) : UNKNOWN;
    const method = noteMethod(model, stub, methodName, [], kind === 'lookup' ? target : UNKNOWN);
    if (method.body.kind === 'throws' || method.body.kind === 'abstract') {
      method.summary ??= `The container replaces it, for the bean's <${kind === 'lookup' ? 'lookup' : 'replaced'}-method>.`;
      method.body = { kind: 'throws' };
      method.isReplaced = true;
    }
    if (kind === 'replace')
      for (const replacer of stubsOf(target))
        noteMethod(model, replacer, 'reimplement', ['target', 'method', 'args'], UNKNOWN);
  }
}

function noteNeeds(model: StubModel, bean: Bean): void {
  const { name, definition, validation } = bean;
  if (definition.abstract) return;
  const names = [
    ...(name === undefined ? [] : (validation.dependencies.get(name) ?? [])).map((need) => need.name),
    ...(definition.dependsOn ?? []),
  ];
  const types = [
    ...names.map((each) => typeOfReference(model, bean, each)),
    ...allValuesOf(bean).map((value) =>
      value.kind === 'ref' || value.kind === 'bean' ? typeOfValue(model, bean, value) : UNKNOWN,
    ),
  ];
  const needed = types.flatMap(stubsIn).map(originOf);
  for (const owner of ownersOf(model, bean).map(originOf)) {
    for (const each of needed) if (each !== owner) owner.needs.add(each);
  }
}

/** A class that is made up is ported along with the one that makes its instances. */
export function originOf(stub: Stub): Stub {
  return stub.madeBy ? originOf(stub.madeBy.owner) : stub;
}
