import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import { defineEntry, type Method, methodNames } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { LookupMethod } from '../../factory/creation/method-overrides.js';
import type { Steps } from '../../factory/creation/task.js';
import { ContainerAware } from '../support/container-aware.js';

/** What the language looks for on any object. A locator that answered would be taken for more. */
const PROBED = /^(then|toJSON|set[A-Z].*)$/;

/** Implements an interface whose methods take a bean's name, or nothing to go by their return type. */
export class ServiceLocatorFactoryBean extends ContainerAware {
  serviceLocatorInterface: unknown;
  serviceLocatorExceptionClass: (new (message: string, options: ErrorOptions) => Error) | undefined;
  /** From the ids that callers pass to bean names. The empty id is for a call without one. */
  serviceMappings: Map<string, string> | undefined;
  #type: BeanClass | undefined;

  afterPropertiesSet(): Promise<void> | void {
    const { classes } = this.container;
    const given = this.serviceLocatorInterface;
    const location = this.locationOf();
    if (typeof given === 'function') {
      this.#type = classes.describe(given);
      return undefined;
    }
    const name = typeof given === 'string' ? given.trim() : '';
    if (!name) {
      const summary = 'ServiceLocatorFactoryBean needs a class or a name as its "serviceLocatorInterface"';
      throw new BeansError('invalid-document', summary);
    }
    const findType = (): void => void (this.#type = classes.classFor({ kind: 'named', name }, location));
    return classes.load(name, location)?.then(findType) ?? findType();
  }

  getObject(): object {
    const type = this.#type!;
    const prototype = prototypeOf(type) ?? Object.prototype;
    const locator = Object.create(prototype) as object;
    const declared = [...methodNames(prototype), ...(type.members?.methods.keys() ?? [])];
    for (const name of declared) if (name !== 'toString') defineEntry(locator, name, this.#method(name));
    if (declared.length > 0) return locator;
    // Nothing is known of the interface, so any method may be one of its own.
    return new Proxy(locator, {
      get: (target, name) => {
        const isNew = typeof name === 'string' && !(name in target) && !PROBED.test(name);
        if (isNew) defineEntry(target, name, this.#method(name));
        return Reflect.get(target, name) as unknown;
      },
    });
  }

  getObjectType(): object | string | undefined {
    return this.#type?.value ?? this.#type?.name;
  }

  #method(name: string): Method {
    const lookup = new LookupMethod(this.container, this.#type!, name, this.locationOf());
    return (...args) => lookup.run(this.#locate(lookup, name, args));
  }

  *#locate(lookup: LookupMethod, methodName: string, args: unknown[]): Steps<unknown> {
    if (args.length > 1) {
      const summary = `${methodName}() of a service locator takes one id or none, not ${args.length} arguments`;
      throw new BeansError('invalid-option', summary, { location: this.locationOf() });
    }
    const id = String(args[0] ?? '');
    try {
      return yield* lookup.find(this.serviceMappings?.get(id) ?? id);
    } catch (error) {
      const Failure = this.serviceLocatorExceptionClass;
      throw Failure && error instanceof BeansError ? new Failure(error.message, { cause: error }) : error;
    }
  }
}
