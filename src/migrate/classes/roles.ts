// The classes that the container itself calls: factory beans, configurers, scopes and the like.
import { declaredTypeOf } from '../../classes/properties.js';
import { simpleName } from '../../classes/type-names.js';
import { PropertyPlaceholderConfigurer } from '../../features/properties/placeholder-configurer.js';
import type { Bean } from './beans.js';
import { instantiable, methodNamed, noteMethod, resultOf } from './calls.js';
import { type Draft, findMethod, lineageOf, type Parameter } from './draft.js';
import { javaSupertypesOf, typeFromJava } from './java-types.js';
import type { Port } from './port.js';
import { keyword, type PortType, STRING, UNKNOWN, VOID } from './port-type.js';
import { quoted } from './text.js';

const CONFIGURER = /Place[hH]older\w*Configurer$|^PropertyPlaceholder/;

/** In spite of its name, it is a validator itself. */
const NO_FACTORY_BEAN = /ValidatorFactoryBean$/;

/** Spring Batch's scopes register themselves. */
const BATCH_SCOPE = /^org\.springframework\.batch\..*\.(Step|Job)Scope$/;

const TASK_SCHEDULER = 'org.springframework.scheduling.TaskScheduler';

/** Lets a class extend our placeholder configurer, if `javaName`, its own or its superclass's, is that of one. */
export function adoptConfigurer(draft: Draft, javaName: string): boolean {
  if (!CONFIGURER.test(simpleName(javaName))) return false;
  draft.base = 'PropertyPlaceholderConfigurer';
  if (draft.kind === 'interface') draft.kind = 'class';
  draft.notes.add(
    "It resolves placeholders as Spring's own configurer does. What it adds to that is still to port.",
  );
  return true;
}

export function isConfigurer(draft: Draft): boolean {
  return lineageOf(draft).some(({ base }) => base === 'PropertyPlaceholderConfigurer');
}

export function isInheritedFromUs(port: Port, draft: Draft, property: string): boolean {
  return (
    isConfigurer(draft) &&
    declaredTypeOf(port.classes.describe(PropertyPlaceholderConfigurer), property) !== undefined
  );
}

export function isFactoryBean(port: Port, draft: Draft): boolean {
  if (draft.madeBy) return false;
  if (port.factoryBeans.has(draft)) return true;
  const types = draft.source ? javaSupertypesOf(port, draft.source) : [draft];
  return types.some(
    ({ name }) => name.endsWith('FactoryBean') && !NO_FACTORY_BEAN.test(name) && !port.java?.find(name),
  );
}

export function productOfFactoryBean(port: Port, draft: Draft): PortType {
  const supertypes = draft.source ? javaSupertypesOf(port, draft.source) : [];
  const [stated] = supertypes.flatMap((type) =>
    type.name.endsWith('FactoryBean') && 'arguments' in type ? type.arguments : [],
  );
  const declared = typeFromJava({ port, variables: [], distance: 0 }, stated);
  const isDeclared = findMethod(draft, 'getObject') !== undefined;
  const getObject = noteMethod(port, draft, 'getObject', [], declared);
  // A getter would give a field that only logic sets.
  if (!isDeclared || getObject.body.kind === 'gets')
    getObject.body = {
      kind: 'warns',
      result: instantiable(port, getObject.signatures[0]!.returns, draft, 'getObject()'),
    };
  const product = resultOf(port, draft, { name: 'getObject', isStatic: false, count: 0 });
  if (!getObject.signatures[0]!.isFromSource) getObject.signatures[0]!.returns = product;
  const getObjectType = noteMethod(port, draft, 'getObjectType', [], UNKNOWN);
  getObjectType.body = { kind: 'givesClass', type: product };
  return product;
}

export function noteRoles(port: Port, { name }: Bean, draft: Draft): void {
  if (name === 'messageSource' && !isFactoryBean(port, draft))
    noteMethod(port, draft, 'getMessage', ['code', 'args', 'locale'], STRING);
  const scope = BATCH_SCOPE.exec(draft.name)?.[1]?.toLowerCase();
  if (!scope) return;
  makeScope(port, draft);
  const factory = keyword('{ registerScope(name: string, scope: object): void }');
  const registration = `factory.registerScope(${quoted(scope)}, this);`;
  give(port, draft, 'postProcessBeanFactory', { factory }, VOID, [registration], false);
  const context =
    'return /^job(Parameters|ExecutionContext)$|^stepExecutionContext$/.test(key) ? new Map() : undefined;';
  give(port, draft, 'resolveContextualObject', { key: STRING }, UNKNOWN, [context]);
}

/** Until it is ported it keeps nothing, so that each use of a bean makes another. */
export function makeScope(port: Port, draft: Draft): void {
  give(port, draft, 'get', { name: STRING, create: keyword('() => unknown') }, UNKNOWN, ['return create();']);
  give(port, draft, 'remove', { name: STRING }, UNKNOWN, ['return undefined;']);
  give(
    port,
    draft,
    'registerDestructionCallback',
    { name: STRING, callback: keyword('() => unknown') },
    VOID,
    [],
  );
}

/** Until it is ported it sets no limit, so that each task runs when it is due. */
export function makeScheduler(port: Port, draft: Draft): void {
  draft.interfaces.add(port.draftOf(TASK_SCHEDULER, 0));
  give(port, draft, 'submit', { work: keyword('() => unknown') }, UNKNOWN, ['return work();']);
}

function give(
  port: Port,
  draft: Draft,
  name: string,
  types: Record<string, PortType>,
  returns: PortType,
  lines: string[],
  warns = true,
): void {
  const parameters = Object.entries(types).map(([each, type]): Parameter => ({ name: each, type }));
  const method = methodNamed(port, draft, name);
  method.signatures = [{ parameters, returns, isFromSource: false }];
  method.body = { kind: 'code', lines, warns };
}
