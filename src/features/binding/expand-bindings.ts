// Puts ordinary properties and values in the place of each `<x:bind>`.
import { type Argument, matchOverloads } from '../../classes/argument-matcher.js';
import type { BeanClass } from '../../classes/bean-class.js';
import type { Input } from '../../classes/input.js';
import { Mismatch } from '../../classes/mismatch.js';
import { PlainObject } from '../../classes/options-object.js';
import { declaredTypeOf } from '../../classes/properties.js';
import { itemTypeOf, membersOf, type Type, UNKNOWN } from '../../classes/type.js';
import type { BeanDefinition, ConstructorArgument } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { looseName } from '../../environment/settings.js';
import type { Container } from '../../factory/container.js';
import { loadAllClasses, loadClassesOf } from '../../factory/creation/load-classes.js';
import type { Steps } from '../../factory/creation/task.js';
import type { Plan } from '../../factory/planning/plan.js';
import { factorySignatures, predict, predictClass } from '../../factory/planning/predict-class.js';
import { Binder, hasParts, parametersOf } from './binder.js';
import { BoundProperties, type Place } from './bound-properties.js';
import { type Binding, mayHaveBindings, unexpanded } from './definitions.js';

export { fitToInstance } from './fit-to-instance.js';

/** Told what each `<x:bind>` fills. */
type OnReceiver = (receiver: BeanClass | Type, location: SourceLocation) => unknown;

/** For when the configurers have run: they may settle a class, and mustn't resolve a bound text a second time. */
export function* expandBindings(container: Container, onReceiver?: OnReceiver): Steps<void> {
  const { definitions } = container;
  if (!mayHaveBindings(container)) return;
  const expansion = new Expansion(container, onReceiver);
  for (const [name, definition] of definitions.entries()) {
    if (container.overridden.has(name)) continue;
    const merged = ignoringBeansError(() => container.merged.get(name));
    if (merged) yield* expansion.inDefinition(definition, merged);
    container.definitionChanged(name);
  }
  unexpanded.delete(definitions);
  container.definitionsChanged();
  yield* loadAllClasses(container);
}

/** For a bean that is made before that, such as a post-processor, or by a factory that has no context. */
export function* expandBindingsEarly(container: Container, plan: Plan): Steps<void> {
  yield* loadClassesOf(container, plan);
  yield* new Expansion(container).inDefinition(plan.definition, plan.definition);
  plan.hasClasses = false;
}

class Expansion {
  #properties: BoundProperties | undefined;

  constructor(
    private readonly container: Container,
    private readonly onReceiver?: OnReceiver,
  ) {}

  /** `receiver` is the type that an inner bean is given to. */
  *inDefinition(definition: BeanDefinition, merged: BeanDefinition, receiver: Type = UNKNOWN): Steps<void> {
    const { container } = this;
    const beanClass = this.#classOf(merged, receiver);
    for (const argument of definition.constructorArgumentValues ?? []) {
      const type = (): Type => typeOfArgument(container, merged, argument);
      argument.value = yield* this.#inValue(argument.value, type);
    }
    for (const property of definition.propertyValues ?? []) {
      const binding = 'binding' in property.value ? property.value.binding : undefined;
      if (binding) property.bound = { key: binding.prefix, ifUnknown: 'fail' };
      const type = (): Type => (beanClass && declaredTypeOf(beanClass, property.name)) ?? UNKNOWN;
      property.value = yield* this.#inValue(property.value, type);
    }
    // The children of an abstract definition bind for themselves, each by its own class.
    if (!merged.bindings || merged.abstract) return;
    const own = definition.bindings ?? [];
    // As among property sources, the later beats the earlier.
    for (const binding of merged.bindings.toReversed()) {
      const stated = own.includes(binding) ? [definition] : [definition, merged];
      yield* this.#reporting(binding, this.#bindMembers(binding, beanClass, merged, definition, stated));
    }
    delete definition.bindings;
  }

  *#bindMembers(
    binding: Binding,
    beanClass: BeanClass | undefined,
    merged: BeanDefinition,
    definition: BeanDefinition,
    stating: BeanDefinition[],
  ): Steps<void> {
    if (beanClass) this.onReceiver?.(beanClass, binding.location);
    const { binder, place } = this.#open(binding);
    const parameters = beanClass?.value && this.#takesArguments(merged) ? parametersOf(beanClass) : [];
    const holdsOptions = beanClass !== undefined && !beanClass.value;
    const members = yield* binder.members({ ...place, holdsOptions }, beanClass, parameters);
    const stated = stating.flatMap((each) => [
      ...(each.propertyValues ?? []),
      ...(each.constructorArgumentValues ?? []),
    ]);
    const taken = new Set(stated.map(({ name = '' }) => looseName(name)));
    const isFree = ({ name = '' }: Pick<ConstructorArgument, 'name'>): boolean => !taken.has(looseName(name));
    // The bound properties come first, so that a stated path such as `retry.attempts` has the last word.
    definition.propertyValues = [
      ...members.propertyValues.filter(isFree),
      ...(definition.propertyValues ?? []),
    ];
    const bound = members.constructorArgumentValues.filter(isFree);
    if (bound.length > 0)
      definition.constructorArgumentValues = [...(definition.constructorArgumentValues ?? []), ...bound];
  }

  /** An argument without a name may be meant for any parameter. */
  #takesArguments(definition: BeanDefinition): boolean {
    const { factoryMethodName, constructorArgumentValues = [] } = definition;
    return !factoryMethodName && constructorArgumentValues.every(({ name }) => name !== undefined);
  }

  /** A plain object has the properties of the options that it stands for. */
  #classOf(definition: BeanDefinition, receiver: Type): BeanClass | undefined {
    const own = ignoringBeansError(() => predictClass(this.container, definition));
    if (own?.value !== PlainObject) return own;
    const named = membersOf(receiver).find(({ kind }) => kind === 'named');
    const options = named && this.container.classes.classFor(named);
    return options?.declaration?.kind === 'interface' ? options : own;
  }

  /** Types are read from source on demand, so `receiver` is asked only if it is needed. */
  *#inValue(value: Value, receiver: () => Type): Steps<Value> {
    if (value.kind === 'bean') {
      const merged = ignoringBeansError(() => this.container.merged.ofInnerBean(value.definition));
      if (merged) yield* this.inDefinition(value.definition, merged, merged.bindings && receiver());
    } else if ('items' in value) {
      for (const [index, item] of value.items.entries())
        value.items[index] = yield* this.#inValue(item, () => partOf(receiver()));
    } else if ('entries' in value) {
      const { binding } = value;
      if (binding) return (yield* this.#reporting(binding, this.#bindValue(binding, receiver()))) ?? value;
      for (const entry of value.entries)
        entry.value = yield* this.#inValue(entry.value, () => partOf(receiver()));
    }
    return value;
  }

  *#bindValue(binding: Binding, type: Type): Steps<Value> {
    this.onReceiver?.(type, binding.location);
    const { binder, place } = this.#open(binding);
    if (place.settings.length > 0 || hasParts(type) !== false)
      return yield* binder.valueAtPrefix(place, type);
    const { key } = place;
    throw new BeansError('unresolved-placeholder', `the property "${key}" has no value`, { subject: key });
  }

  #open(binding: Binding): { binder: Binder; place: Place } {
    const properties = (this.#properties ??= new BoundProperties(this.container));
    return {
      binder: new Binder(this.container, properties, binding.location),
      place: properties.under(binding),
    };
  }

  *#reporting<T>({ location }: Binding, work: Steps<T>): Steps<T | undefined> {
    try {
      return yield* work;
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      this.container.report(error.at(location));
      return undefined;
    }
  }
}

function partOf(type: Type): Type {
  return membersOf(type).map(itemTypeOf).find(Boolean) ?? UNKNOWN;
}

/** The type of the parameter that an argument will go to. Among overloads, one that has parts is preferred. */
function typeOfArgument(
  container: Container,
  definition: BeanDefinition,
  argument: ConstructorArgument,
): Type {
  const owner = ignoringBeansError(() => ownerOf(container, definition));
  const signatures = definition.factoryMethodName
    ? owner && factorySignatures(owner, definition)
    : owner?.members?.constructors;
  const sought: Input = { kind: 'expected', beanClass: undefined };
  const given = (definition.constructorArgumentValues ?? []).map(({ value, ...rest }): Argument => {
    return { ...rest, input: value === argument.value ? sought : { ...sought } };
  });
  const call = { callee: '', arguments: given, autowiring: true, location: definition.location };
  const matches = signatures?.length ? matchOverloads(call, signatures, container) : [];
  if (matches instanceof Mismatch) return UNKNOWN;
  const types = matches
    .toSorted((a, b) => a.unfilled.length - b.unfilled.length)
    .flatMap(({ given: filled, signature: { parameters } }) => {
      const position = filled.find((each) => given[each.argument]!.input === sought)?.position ?? -1;
      return (parameters[position] ?? parameters.at(-1))?.type ?? [];
    });
  return types.find(hasParts) ?? types[0] ?? UNKNOWN;
}

function ownerOf(container: Container, definition: BeanDefinition): ReturnType<typeof predictClass> {
  const { factoryBeanName } = definition;
  if (!factoryBeanName) return predictClass(container, { ...definition, factoryMethodName: undefined });
  const found = container.locate(factoryBeanName);
  return found && predict(found.container, found.name).bean;
}
