import type { BeanClass } from '../../classes/bean-class.js';
import { plain } from '../../classes/java-values.js';
import { splitStaticMember } from '../../classes/properties.js';
import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Origin } from '../../expression/bean-values.js';
import { type Container, containerOf } from '../../factory/container.js';
import { noteOrigin } from '../../factory/creation/expressions.js';
import { currentTask, type Steps } from '../../factory/creation/task.js';
import type { Plan } from '../../factory/planning/plan.js';

/** A built-in that works on the container which made it, and can point at its own XML. */
export abstract class ContainerAware {
  #container: Container | undefined;
  #plan: Plan | undefined;
  #beanName = '';

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanFactory(beanFactory: object): void {
    this.#container = containerOf(beanFactory);
    // Unlike a lookup by name, this finds the definition of an inner bean too.
    this.#plan = currentTask()?.trail.at(-1);
  }

  protected get container(): Container {
    if (this.#container) return this.#container;
    throw new BeansError('invalid-option', `a ${this.constructor.name} works only as a bean`);
  }

  protected get beanName(): string {
    return this.#beanName;
  }

  /** Of the first of these properties that the XML sets, or else of the bean. */
  protected locationOf(...properties: string[]): SourceLocation | undefined {
    return this.#written(properties)?.value.location ?? this.#definition?.location;
  }

  /** The name of the bean that the XML gives a property, or the key of the inner bean. */
  protected beanGivenTo(property: string): string | undefined {
    const value = this.#written([property])?.value;
    if (value?.kind === 'bean') return this.container.plans.ofInnerBean(this.#plan!, value).key;
    return value?.kind === 'ref' ? value.name : undefined;
  }

  /** The plain value that a `FactoryBean` gives for what a method or a field gave. */
  protected productFrom(origin: Origin): unknown {
    if (this.#plan) noteOrigin(this.container, this.#plan.key, origin);
    return plain(origin.result);
  }

  /** A top-level bean's is looked up each time, since a reload may move it in its file and keep the bean. */
  get #definition(): BeanDefinition | undefined {
    const current = this.#plan?.outer ? undefined : this.#container?.plans.find(this.#beanName);
    return (current ?? this.#plan)?.definition;
  }

  #written(properties: string[]): PropertyValue | undefined {
    return this.#definition?.propertyValues?.findLast(({ name }) => properties.includes(name));
  }

  protected misconfigured(problem: string): BeansError {
    const summary = `a ${this.constructor.name} ${problem}`;
    return new BeansError('bean-failed', summary, { location: this.locationOf() });
  }

  /** Splits a name such as `com.acme.Colors.RED` or `./colors.ts#Colors.RED`, and imports the class. */
  protected *staticMember(text: string, property: string): Steps<{ owner: BeanClass; name: string }> {
    const location = this.locationOf(property);
    const { className, name } = splitStaticMember(text) ?? {};
    if (!className || !name) throw this.misconfigured(`needs a class, a dot and a member, not "${text}"`);
    const loading = this.container.classes.load(className, location);
    if (loading) yield loading;
    return { owner: this.container.classes.get(className, location), name };
  }
}

/** The type that a `FactoryBean` announces for a product that it has. */
export function typeOfProduct(product: unknown): unknown {
  return product === null || product === undefined ? null : Object.getPrototypeOf(product)?.constructor;
}
