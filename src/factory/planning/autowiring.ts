import { EXPORT_METHOD } from '../../classes/declaration.js';
import { displayType, isSimple, itemTypeOf, type Type } from '../../classes/type.js';
import { simpleName } from '../../classes/type-names.js';
import { withoutFactoryPrefix } from '../../definitions/definition-registry.js';
import { publicNameOf } from '../../definitions/scoped-target.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import {
  ambiguousBean,
  autowireCandidates,
  type Candidate,
  Candidates,
  hintAtNearMiss,
  wantedFor,
  wantedType,
  type WantedType,
} from './candidates.js';
import type { Configuration } from './configuration.js';
import { ask, hasBean } from './extension-points.js';
import { ownerOf, type Plan } from './plan.js';
import { predict } from './predict-class.js';

/** A parameter or a property that is to be filled by type. */
export interface InjectionPoint {
  /** For messages: `the property "engine" of Car`. */
  readonly description: string;
  readonly type: Type;
  /** Stands for the type, or for that of its elements. */
  readonly beanClass?: object | undefined;
  /** Decides between several beans that fit. */
  readonly name?: string | undefined;
  /** For `autowire="byName"`, where only the bean of that name will do. */
  readonly isByName?: boolean;
  /** Only a bean with this `<qualifier>`, name or alias fits. */
  readonly qualifier?: string | undefined;
  readonly required?: boolean;
  /** For `<x:beans-of>`, which names its type at `location`. */
  readonly gathers?: boolean | undefined;
  readonly location: SourceLocation | undefined;
}

/** What fills a dependency, decided without making a bean. */
export type Selection =
  | { readonly kind: 'one'; readonly name: string }
  | { readonly kind: 'all'; readonly names: readonly string[] }
  | { readonly kind: 'provider'; readonly of: WantedType }
  | { readonly kind: 'object'; readonly value: unknown };

const PROVIDERS =
  /^(org\.springframework\.beans\.factory\.|beanwire#)?Object(Provider|Factory)$|^(javax|jakarta)\.inject\.Provider$/;

/** The container's own objects, by the simple names of their types, as the `...Aware` property that offers each. */
const INFRASTRUCTURE = new Map([
  ['ApplicationContext', 'applicationContext'],
  ['ConfigurableApplicationContext', 'applicationContext'],
  ['ApplicationEventPublisher', 'applicationEventPublisher'],
  ['ResourceLoader', 'resourceLoader'],
  ['MessageSource', 'messageSource'],
  ['Environment', 'environment'],
  ['BeanFactory', 'beanFactory'],
  ['ListableBeanFactory', 'beanFactory'],
  ['ConfigurableListableBeanFactory', 'beanFactory'],
  ['DefaultListableBeanFactory', 'beanFactory'],
]);

/** Gives nothing if no bean fits, and throws `ambiguous-bean` if several do and none stands out. */
export function selectFor(
  container: Configuration,
  plan: Plan,
  point: InjectionPoint,
): Selection | undefined {
  if (point.isByName) return hasBean(container, point.name!) ? { kind: 'one', name: point.name! } : undefined;
  if (!container.extensions.observer) return selectByType(container, plan, point);
  return ask(container, `${plan.name} ${point.description}`, (asked) => selectByType(asked, plan, point));
}

function selectByType(container: Configuration, plan: Plan, point: InjectionPoint): Selection | undefined {
  const { type, name, qualifier } = point;
  if (point.gathers) return { kind: 'all', names: gather(container, plan, point) };
  if (type.kind === 'unknown') return selectByName(container, plan, qualifier ?? name);
  if (type.kind === 'named' && PROVIDERS.test(type.name) && type.arguments?.[0]) {
    return { kind: 'provider', of: wantedFor(container, type.arguments[0]) };
  }
  const element = elementOf(type);
  if (element && element.kind !== 'unknown') {
    const { all } = candidatesAt(container, point);
    const names = all.map((each) => each.name).filter((each) => each !== plan.name);
    if (names.length > 0) return { kind: 'all', names };
  }
  // What a collection bean holds isn't known beforehand, so only its name can speak for it.
  if (element) return selectByName(container, plan, qualifier ?? name);

  const candidates = candidatesAt(container, point).offeredTo(plan.name);
  if (candidates.all.length === 0) {
    const goesByName = type.kind === 'named' && type.isInferred && !type.arguments;
    return (
      selectInfrastructure(container, type) ??
      (goesByName ? selectByName(container, plan, qualifier ?? name) : undefined)
    );
  }
  const chosen = choose(container, candidates, name);
  if (chosen) return { kind: 'one', name: chosen.name };
  const { summary, hint } = ambiguousBean(wantedBy(container, point), candidates);
  throw new BeansError('ambiguous-bean', `${point.description}: ${summary}`, {
    location: point.location,
    hint,
  });
}

/** An inner bean, a proxy and the proxy's target all count as the holder. */
function gather(container: Configuration, plan: Plan, { type, location }: InjectionPoint): string[] {
  const element = elementOf(type)!;
  const holder = publicNameOf(ownerOf(plan).name);
  const { all } = candidatesFor(container, wantedFor(container, element, location), undefined);
  // A misspelt type would otherwise give an empty list, in silence.
  if (all.length === 0 && element.kind === 'named') container.classes.checkType(element.name, location);
  return all.map(({ name }) => name).filter((name) => withoutFactoryPrefix(name) !== holder);
}

/** Where no function has the wanted type's name, any that a factory has made may be meant, or an export of the right name. */
function candidatesAt(container: Configuration, point: InjectionPoint): Candidates {
  const { type, name, qualifier, required } = point;
  const candidates = candidatesFor(container, wantedBy(container, point), qualifier);
  if (candidates.all.length > 0 || !required || (elementOf(type) ?? type).kind !== 'function')
    return candidates;
  const { all } = candidatesFor(container, wantedType(container, Function), qualifier);
  const generic = displayType(elementOf(type) ?? type).replace(/<.*/, '<');
  const mayBeMeant = (each: Candidate): boolean => {
    if (each.name === name || qualifier !== undefined) return true;
    const found = container.locate(each.name)!;
    const returned = predict(found.container, found.name).bean?.name;
    const hasOtherArguments = generic.endsWith('<') && returned?.startsWith(generic);
    return each.definition?.factoryMethodName !== EXPORT_METHOD && !hasOtherArguments;
  };
  return new Candidates(all.filter(mayBeMeant));
}

function wantedBy(container: Configuration, { type, beanClass }: InjectionPoint): WantedType {
  return beanClass ? wantedType(container, beanClass) : wantedFor(container, elementOf(type) ?? type);
}

function unsatisfied(container: Configuration, point: InjectionPoint): BeansError {
  const { description, type, qualifier, name, location } = point;
  const wanted = wantedBy(container, point);
  const qualified = qualifier === undefined ? '' : ` with the qualifier "${qualifier}"`;
  if (type.kind === 'unknown') {
    const summary = `${description}: its type isn't known, and no bean is named "${qualifier ?? name}"`;
    return new BeansError('no-such-bean', summary, {
      location,
      hint: type.unread?.remedy ?? 'give the class a shape, or pass the bean',
    });
  }
  const hint = isSimple(type) ? 'give it a value' : hintAtNearMiss(container, wanted);
  return new BeansError('no-such-bean', `${description}: no bean is of type ${wanted.name}${qualified}`, {
    location,
    hint,
  });
}

/** Whether a dependency of this type is filled from the beans of that type, and not by name or with a provider. */
export function isFoundByType(type: Type): boolean {
  const isProvider = type.kind === 'named' && PROVIDERS.test(type.name) && type.arguments?.[0] !== undefined;
  return !isProvider && (elementOf(type) ?? type).kind !== 'unknown';
}

/** For a dependency that must be filled. As of Spring 5, an argument that gathers beans may get none. */
export function orRequired(
  container: Configuration,
  selection: Selection | undefined,
  point: InjectionPoint,
  isArgument: boolean,
): Selection {
  if (selection) return selection;
  if (isArgument && elementOf(point.type) && !isSimple(point.type)) return { kind: 'all', names: [] };
  throw unsatisfied(container, point);
}

/** The type of the beans that a collection, or a map by bean name, gathers. */
function elementOf(type: Type): Type | undefined {
  if (type.kind === 'map' && type.key.kind !== 'string' && type.key.kind !== 'unknown') return undefined;
  return itemTypeOf(type);
}

function candidatesFor(
  container: Configuration,
  wanted: WantedType,
  qualifier: string | undefined,
): Candidates {
  const candidates = autowireCandidates(container, wanted);
  return qualifier === undefined
    ? candidates
    : candidates.qualifiedBy(qualifier, container.locate(qualifier)?.name);
}

function choose(
  container: Configuration,
  candidates: Candidates,
  name: string | undefined,
): Candidate | undefined {
  const preferred = candidates.preferred();
  if (preferred) return preferred;
  if (candidates.primary.length > 0) {
    // A child context's primary bean beats its parent's.
    const local = candidates.primary.filter((each) => container.hasLocal(withoutFactoryPrefix(each.name)));
    return local.length === 1 ? local[0] : undefined;
  }
  const named = name === undefined ? undefined : container.locate(name);
  return named && candidates.named(named.name);
}

function selectByName(container: Configuration, plan: Plan, name: string | undefined): Selection | undefined {
  const found = name === undefined ? undefined : container.locate(name);
  const isItself = found?.container === container && found.name === ownerOf(plan).name;
  return found && !isItself ? { kind: 'one', name: name! } : undefined;
}

function selectInfrastructure({ extensions }: Configuration, type: Type): Selection | undefined {
  if (type.kind !== 'named' || !/^(org\.springframework\.[\w.]+|beanwire#\w+|\w+)$/.test(type.name))
    return undefined;
  const offer = extensions.awareness.find(
    ({ property }) => property === INFRASTRUCTURE.get(simpleName(type.name)),
  );
  return offer && { kind: 'object', value: offer.value };
}
