// The classes that the container itself calls: factory beans, configurers, scopes and the like.
import { declaredTypeOf } from '../../../classes/properties.js';
import { simpleName } from '../../../classes/type-names.js';
import { PropertyPlaceholderConfigurer } from '../../../features/properties/placeholder-configurer.js';
import { javaSupertypesOf, typeFromJava } from '../from-java.js';
import { findMethod, lineageOf, ownMethod, type Parameter, type Stub } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import { BOOLEAN, is, keyword, STRING, type TsType, UNKNOWN, VOID } from '../ts-type.js';
import { quoted } from '../write/syntax.js';
import type { Bean } from './beans.js';
import { instantiable, methodNamed, noteMethod, resultOf } from './members.js';

const CONFIGURER = /Place[hH]older\w*Configurer$|^PropertyPlaceholder/;

/** In spite of its name, it is a validator itself. */
const NO_FACTORY_BEAN = /ValidatorFactoryBean$/;

/** Spring Batch's scopes register themselves. */
const BATCH_SCOPE = /^org\.springframework\.batch\..*\.(Step|Job)Scope$/;

const CALLBACK = keyword('() => unknown');

const TASK_SCHEDULER = 'org.springframework.scheduling.TaskScheduler';

/** Lets a class extend our placeholder configurer, if `javaName`, its own or its superclass's, is that of one. */
export function extendConfigurer(stub: Stub, javaName: string): boolean {
  if (!CONFIGURER.test(simpleName(javaName))) return false;
  stub.base = 'PropertyPlaceholderConfigurer';
  if (stub.kind === 'interface') stub.kind = 'class';
  stub.notes.add(
    "It resolves placeholders as Spring's own configurer does. What it adds to that is still to port.",
  );
  return true;
}

export function isConfigurer(stub: Stub): boolean {
  return lineageOf(stub).some(({ base }) => base === 'PropertyPlaceholderConfigurer');
}

export function isInheritedFromUs(model: StubModel, stub: Stub, property: string): boolean {
  return (
    isConfigurer(stub) &&
    declaredTypeOf(model.classes.describe(PropertyPlaceholderConfigurer), property) !== undefined
  );
}

export function isFactoryBean(model: StubModel, stub: Stub): boolean {
  if (stub.madeBy) return false;
  if (model.factoryBeans.has(stub)) return true;
  const types = stub.source ? javaSupertypesOf(model, stub.source) : [stub];
  return types.some(
    ({ name }) => name.endsWith('FactoryBean') && !NO_FACTORY_BEAN.test(name) && !model.java.find(name),
  );
}

export function productOfFactoryBean(model: StubModel, stub: Stub): TsType {
  const supertypes = stub.source ? javaSupertypesOf(model, stub.source) : [];
  const [stated] = supertypes.flatMap((type) =>
    type.name.endsWith('FactoryBean') && 'arguments' in type ? type.arguments : [],
  );
  // Without a type argument, only `getObjectType()` tells.
  const told = findMethod(stub, 'getObjectType')?.body;
  const argument = typeFromJava({ model, variables: [], distance: 0 }, stated);
  const declared = is(argument, 'unknown') && told?.kind === 'givesClass' ? told.type : argument;
  const isDeclared = findMethod(stub, 'getObject') !== undefined;
  const getObject = noteMethod(model, stub, 'getObject', [], declared);
  const signature = getObject.signatures[0]!;
  if (is(signature.returns, 'unknown') && getObject.body.kind === 'throws') signature.returns = declared;
  // A getter would give a field that only logic sets.
  if (!isDeclared || getObject.body.kind === 'gets')
    getObject.body = { kind: 'warns', result: instantiable(model, signature.returns, stub, 'getObject()') };
  const product = resultOf(model, stub, { name: 'getObject' });
  if (!signature.isFromSource) signature.returns = product;
  const getObjectType = noteMethod(model, stub, 'getObjectType', [], UNKNOWN);
  getObjectType.body = { kind: 'givesClass', type: product };
  return product;
}

export function noteRoles(model: StubModel, { name }: Bean, stub: Stub): void {
  if (name === 'messageSource' && !isFactoryBean(model, stub))
    noteMethod(model, stub, 'getMessage', ['code', 'args', 'locale'], STRING);
  // Without these, transaction advice would refuse the bean while the context loads.
  if (stub.name.endsWith('TransactionManager') && (!stub.source || name === 'transactionManager')) {
    noteMethod(model, stub, 'getTransaction', ['definition'], UNKNOWN);
    for (const method of ['commit', 'rollback']) noteMethod(model, stub, method, ['transaction']);
  }
  if (stub.name.endsWith('CacheManager') && (!stub.source || name === 'cacheManager'))
    noteMethod(model, stub, 'getCache', ['name'], UNKNOWN);
  const scope = BATCH_SCOPE.exec(stub.name)?.[1]?.toLowerCase();
  if (!scope) return;
  makeScope(model, stub);
  const factory = keyword('{ registerScope(name: string, scope: object): void }');
  const registration = `factory.registerScope(${quoted(scope)}, this);`;
  // Both scopes inherit one method, and each needs its own.
  const hook = 'postProcessBeanFactory';
  if (!ownMethod(stub, hook)) {
    defineMethod(model, stub, hook, { factory }, VOID, [], false);
    if (!ownMethod(stub, hook)) stub.methods.push({ ...methodNamed(model, stub, hook) });
  }
  defineMethod(model, stub, hook, { factory }, VOID, [registration], false);
  const context =
    'return /^job(Parameters|ExecutionContext)$|^stepExecutionContext$/.test(key) ? new Map() : undefined;';
  defineMethod(model, stub, 'resolveContextualObject', { key: STRING }, UNKNOWN, [context]);
}

/** Until it is ported it keeps nothing, so that each use of a bean makes another. */
export function makeScope(model: StubModel, stub: Stub): void {
  const name = STRING;
  defineMethod(model, stub, 'get', { name, create: CALLBACK }, UNKNOWN, ['return create();']);
  defineMethod(model, stub, 'remove', { name }, UNKNOWN, ['return undefined;']);
  defineMethod(model, stub, 'registerDestructionCallback', { name, callback: CALLBACK }, VOID, []);
}

/** Until it is ported it sets no limit, so that each task runs when it is due. */
export function makeScheduler(model: StubModel, stub: Stub): void {
  stub.interfaces.add(model.stubOf(TASK_SCHEDULER, 0));
  defineMethod(model, stub, 'submit', { work: CALLBACK }, UNKNOWN, ['return work();']);
}

/** Until it is ported it matches no class. */
export function makeTypeFilter(model: StubModel, stub: Stub): void {
  const candidate = keyword('{ className: string; decorators: readonly string[]; file?: string }');
  defineMethod(model, stub, 'match', { candidate }, BOOLEAN, ['return false;']);
}

function defineMethod(
  model: StubModel,
  stub: Stub,
  name: string,
  types: Record<string, TsType>,
  returns: TsType,
  lines: string[],
  warns = true,
): void {
  const parameters = Object.entries(types).map(([each, type]): Parameter => ({ name: each, type }));
  const method = methodNamed(model, stub, name);
  method.signatures = [{ parameters, returns }];
  method.body = { kind: 'code', lines, warns };
}
