import { type Argument, type Call, type Match, matchOverloads } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import { findMember, findMethod } from '../classes/members.js';
import { Mismatch } from '../classes/mismatch.js';
import { selectArguments } from '../factory/autowire.js';
import { type Callee, callOf, constructorOf, factoryMethodOf, signaturesOf } from '../factory/callees.js';
import { factorySignatures } from '../factory/predict-class.js';
import type { Steps } from '../factory/task.js';
import { isInert, isOpaque, isOpen, syntaxOfInert } from '../modules/outlines/inert-values.js';
import { specimenOf } from '../modules/outlines/specimen.js';
import { noteSelection, type Site } from './check-values.js';

/** Throws if the arguments fit no overload of the bean's constructor or factory method. */
export function* checkCall(site: Site, owner: BeanClass, given: Argument[]): Steps<void> {
  const { survey, plan } = site;
  const callee = calleeOf(site, owner);
  if (!callee) return;
  const call = callOf(survey.container, plan.definition, callee, given);
  const matches = match(site, callee, call);
  if (!call.autowiring) return;
  const { wired } = yield* selectArguments(survey.container, plan, callee, matches);
  for (const { dependency, selection } of wired) {
    noteSelection({ ...site, through: dependency.name ?? site.through }, selection, dependency.location);
  }
}

/** Nothing where too little is known of the class to look for it. */
function calleeOf({ plan: { definition } }: Site, owner: BeanClass): Callee | undefined {
  const specimen = specimenOf(owner.value);
  const isReadable = specimen?.isComplete ?? false;
  const { factoryMethodName, factoryBeanName } = definition;
  if (!factoryMethodName) {
    return isReadable || !specimen || owner.members?.constructors
      ? constructorOf(owner, definition)
      : undefined;
  }
  // Text and numbers have Java's methods, which their classes' shapes don't list.
  if (factoryBeanName && [String, Number, Boolean].some((type) => owner.types.has(type))) return undefined;
  const target = factoryBeanName ? specimen?.instance : owner.value;
  const signatures = factorySignatures(owner, definition);
  if (target && isSettled(target, factoryMethodName, factoryBeanName ? isReadable : !isOpen(target)))
    return factoryMethodOf(owner, definition, target);
  if (!signatures || signatures[0]?.inferred) return undefined;
  return { description: `${owner.name}.${factoryMethodName}()`, owner, callable: {}, signatures };
}

/** Whether the method is surely the one that we see, or surely missing. A field may come to hold any function. */
function isSettled(target: object, name: string, isComplete: boolean): boolean {
  const method = findMethod(target, name);
  if (!method) return isComplete && !findMember(target, name);
  return !isOpaque(method) && (!isInert(method) || syntaxOfInert(method) !== undefined);
}

function match({ survey: { container } }: Site, callee: Callee, call: Call): Match[] {
  const signatures = signaturesOf(container, callee, call);
  const matches = matchOverloads(call, signatures, container);
  if (!(matches instanceof Mismatch)) return matches;
  // Beans go to the parameters that their classes fit, so one of unknown class may belong anywhere.
  const isUnknown = ({ input }: Argument): number =>
    Number(input.kind === 'expected' && !input.beanClass?.value);
  const unknownLast = call.arguments.toSorted((a, b) => isUnknown(a) - isUnknown(b));
  const second = matchOverloads({ ...call, arguments: unknownLast }, signatures, container);
  if (second instanceof Mismatch) throw matches.toError();
  return second;
}
