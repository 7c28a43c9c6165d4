import type { BeanClass } from '../../classes/bean-class.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { type Container, containerOf } from '../../factory/container.js';
import { currentTask, type Steps } from '../../factory/task.js';

/** A built-in that works on the container which made it, and can point at its own XML. */
export abstract class ContainerAware {
  #container: Container | undefined;
  #definition: BeanDefinition | undefined;

  setBeanFactory(beanFactory: object): void {
    this.#container = containerOf(beanFactory);
    // Unlike a lookup by name, this finds the definition of an inner bean too.
    this.#definition = [...(currentTask()?.trail ?? [])].at(-1)?.definition;
  }

  protected get container(): Container {
    if (this.#container) return this.#container;
    throw new BeansError('invalid-option', `a ${this.constructor.name} works only as a bean`);
  }

  /** Of the first of these properties that the XML sets, or else of the bean. */
  protected locationOf(...properties: string[]): SourceLocation | undefined {
    const property = this.#definition?.propertyValues?.findLast(({ name }) => properties.includes(name));
    return property?.value.location ?? this.#definition?.location;
  }

  protected misconfigured(problem: string): BeansError {
    const summary = `a ${this.constructor.name} ${problem}`;
    return new BeansError('bean-failed', summary, { location: this.locationOf() });
  }

  /** Splits a name such as `com.acme.Colors.RED` or `./colors.ts#Colors.RED`, and imports the class. */
  protected *staticMember(text: string, property: string): Steps<{ owner: BeanClass; name: string }> {
    const location = this.locationOf(property);
    const [, className, name] = /^(.+)\.([^.#/]+)$/.exec(text.trim()) ?? [];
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
