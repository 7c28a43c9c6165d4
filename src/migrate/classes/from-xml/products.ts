// What factories give where only the XML tells its type, so that autowiring finds it before they are ported.
import { isLiteral } from '../../../factory/creation/expressions.js';
import { lineageOf, ownMethod, signaturesOf, type Stub } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import { is, ported, stubsIn, type TsType, unionOf, UNKNOWN } from '../ts-type.js';
import { identifierFor } from '../write/syntax.js';
import { type Bean, textOf } from './beans.js';
import { methodNamed, noteMethod } from './members.js';

/** By these Spring's remoting factories, and those of other libraries, are told what their proxy implements. */
const INTERFACE_PROPERTIES = ['serviceInterface', 'businessInterface', 'mapperInterface', 'serviceClass'];

/** For a library's `FactoryBean` that makes a proxy. Its beans may each name another interface. */
export function proxyOfFactoryBean(model: StubModel, bean: Bean, factory: Stub): TsType | undefined {
  const name = INTERFACE_PROPERTIES.find((each) => textOf(bean, each));
  if (!name || factory.source || !isLiteral(textOf(bean, name)!)) return undefined;
  const proxied = model.classNamed(textOf(bean, name), bean.definition.location);
  if (!proxied) return undefined;
  const field = factory.fields.find((each) => each.name === name);
  if (field) field.type = { kind: 'class' };
  else factory.fields.push({ name, type: { kind: 'class' }, isStatic: false, isProperty: true });
  const getObject = noteMethod(model, factory, 'getObject', [], UNKNOWN);
  getObject.signatures[0]!.returns = UNKNOWN;
  getObject.body = {
    kind: 'code',
    lines: [`return Object.create(this.${name}?.prototype ?? {});`],
    warns: true,
  };
  noteMethod(model, factory, 'getObjectType', [], UNKNOWN).body = {
    kind: 'code',
    lines: [`return this.${name};`],
  };
  return ported(proxied);
}

/** For a factory method like `<T> T of(Class<T> type)`. */
export function resultOfClassArgument(model: StubModel, bean: Bean, owner: Stub): TsType | undefined {
  const { factoryMethodName, factoryBeanName, constructorArgumentValues: given = [] } = bean.definition;
  const overloads = lineageOf(owner).flatMap(({ source }) =>
    (source?.methods ?? []).filter(({ name }) => name === factoryMethodName),
  );
  const declared = overloads.find(({ parameters }) => parameters.length === given.length);
  if (declared?.returns.kind !== 'variable' || overloads.length > 1) return undefined;
  const variable = declared.returns.name;
  const position = declared.parameters.findIndex(
    ({ type }) =>
      type.kind === 'class' &&
      type.name === 'java.lang.Class' &&
      type.arguments.some((each) => each.kind === 'variable' && each.name === variable),
  );
  const parameter = declared.parameters[position];
  const { value } =
    given.find(({ index, name }) => index === position || name === parameter?.name) ?? given[position] ?? {};
  if (!parameter || value?.kind !== 'text' || !isLiteral(value.text)) return undefined;
  const product = model.classNamed(value.text, value.location);
  if (!product) return undefined;
  const method = methodNamed(model, owner, declared.name, !factoryBeanName);
  const signature = method.signatures[0]!;
  signature.returns = unionOf([
    ...(is(signature.returns, 'unknown') ? [] : [signature.returns]),
    ported(product),
  ]);
  const lines = [`return Object.create(${identifierFor(parameter.name)}.prototype);`];
  method.body = { kind: 'code', lines, warns: true };
  return ported(product);
}

/** If the project's code asks for a library's class that only its own static method makes, that is what it gives. */
export function noteOwnFactories(model: StubModel): void {
  const stubs = [...model.stubs.values()];
  const asked = new Set(
    stubs
      .filter(({ source }) => source)
      .flatMap((stub) => [...stub.fields, ...signaturesOf(stub).flatMap(({ parameters }) => parameters)])
      .flatMap(({ type }) => stubsIn(type)),
  );
  for (const product of stubs) {
    const { owner, member = '' } = product.madeBy ?? {};
    if (!owner || owner.source || owner.constructors.length > 0 || !asked.has(owner)) continue;
    const isOwn = ownMethod(owner, member.replace('()', ''), true) && !owner.name.endsWith('Factory');
    if (isOwn) product.superclass ??= owner;
  }
}
