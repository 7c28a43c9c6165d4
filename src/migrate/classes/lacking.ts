// Finds the built-in classes that lack a member that the XML uses. The project gets classes of its own for those.
import { capitalised, findMember, findMethod } from '../../classes/members.js';
import { declaredTypeOf, findProperty, isPath } from '../../classes/properties.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { ErrorCode } from '../../diagnostics/codes.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { sampleInstanceOf } from '../../source/typescript/outlines/sample-instance.js';
import { matchArguments } from './arguments.js';
import type { Bean } from './beans.js';
import type { Port } from './port.js';

/** Only these take any property, or give an object of another class. */
const OPEN = /^(java\.lang\.)?Object$/;

export function checkBuiltInBean(port: Port, bean: Bean): void {
  const { definition } = bean;
  const {
    beanClassName: name = '',
    factoryMethodName,
    constructorArgumentValues: given = [],
    location,
  } = definition;
  const builtIn = port.builtIn(name);
  if (!builtIn || definition.synthetic || definition.factoryBeanName || OPEN.test(name)) return;
  if (factoryMethodName) return checkStatic(port, [name], factoryMethodName, location);
  // Of some classes we have only the constants.
  if (typeof builtIn.value !== 'function')
    return note(port, name, 'constructor-mismatch', 'no constructor', location);
  const overloads = builtIn.members?.constructors?.map(({ parameters }) => parameters);
  const autowiring = definition.abstract || definition.autowireMode === 'constructor';
  if (overloads && matchArguments(port, overloads, { bean, given, autowiring }).length === 0)
    note(port, name, 'constructor-mismatch', 'no constructor for these arguments', location);
  for (const { name: property, value } of definition.propertyValues ?? []) {
    // Before Spring 4, `customEditors` took editors as well as their classes.
    const type = declaredTypeOf(builtIn, property);
    const wantsClasses = type?.kind === 'map' && type.value.kind === 'class';
    if (
      wantsClasses &&
      'entries' in value &&
      value.entries.some((entry) => /^(bean|ref)$/.test(entry.value.kind))
    )
      note(port, name, 'conversion-failed', `no "${property}" that takes beans`, value.location);
  }
  const { instance, isComplete } = sampleInstanceOf(builtIn.value) ?? {};
  if (!instance || !isComplete) return;
  for (const property of definition.propertyValues ?? []) {
    if (!isPath(property.name) && !findProperty(instance, property.name, port.classes))
      note(port, name, 'unknown-property', `no property "${property.name}"`, property.location);
  }
  const init = definition.enforceInitMethod === false ? '' : definition.initMethodName;
  const destroy = definition.enforceDestroyMethod === false ? '' : definition.destroyMethodName;
  for (const method of [init, destroy]) {
    const isClosable = method === 'close' && (Symbol.dispose in instance || Symbol.asyncDispose in instance);
    if (method && method !== '(inferred)' && !isClosable && !findMethod(instance, method))
      note(port, name, 'unknown-method', `no method "${method}"`, location);
  }
}

export function checkStatic(
  port: Port,
  spellings: string[],
  member: string,
  location: SourceLocation | undefined,
): void {
  const name = spellings.find((each) => port.builtIn(each));
  const value = port.builtIn(name)?.value;
  const isFound = !value || [member, `get${capitalised(member)}`].some((each) => findMember(value, each));
  if (!isFound && !OPEN.test(name!))
    note(port, name!, 'unknown-method', `no static member "${member}"`, location);
}

function note(
  port: Port,
  name: string,
  code: ErrorCode,
  lack: string,
  location: SourceLocation | undefined,
): void {
  if (port.lacking.has(name)) return;
  const summary = `beanwire's ${name} has ${lack}, so a class to port takes its place`;
  const hint =
    'to have the built-in class back, stop using that member and take the class out of src/classes.ts';
  port.lacking.set(name, new BeansError(code, summary, { location, hint }));
}
