import { BeansError } from '../../diagnostics/beans-error.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import { type Container, containerOf } from '../../factory/container.js';
import { LOWEST_PRECEDENCE, type Scope } from '../../factory/planning/hooks.js';

/** Stands for the context's own request scope, for files that register Spring's. */
export class RequestScope {
  readonly builtIn = 'request';
}

export class SessionScope {
  readonly builtIn = 'session';
}

/** Registers scopes, each given as an instance, a class or the name of a class. */
export class CustomScopeConfigurer {
  scopes = new Map<string, unknown>();
  order = LOWEST_PRECEDENCE;
  #beanName = '';

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  getOrder(): number {
    return this.order;
  }

  async postProcessBeanFactory(factory: BeanFactory): Promise<void> {
    const container = containerOf(factory);
    for (const [name, given] of this.scopes ?? []) {
      const source = typeof given === 'string' ? await this.#classNamed(container, given.trim()) : given;
      const scope: unknown = typeof source === 'function' ? Reflect.construct(source, []) : source;
      const isBuiltIn = scope instanceof RequestScope || scope instanceof SessionScope;
      factory.registerScope(name, isBuiltIn ? builtInScope(container, scope.builtIn) : (scope as Scope));
    }
  }

  async #classNamed({ classes, definitions }: Container, name: string): Promise<unknown> {
    const definition = definitions.get(this.#beanName);
    const property = definition?.propertyValues?.find((each) => each.name === 'scopes');
    const location = property?.location ?? definition?.location;
    await classes.load(name, location);
    return classes.get(name, location).value;
  }
}

function builtInScope({ extensions: { scopes } }: Container, name: string): Scope {
  const scope = scopes.get(name);
  if (scope) return scope;
  throw new BeansError('unknown-scope', `a bare bean factory has no ${name} scope`, {
    hint: 'use loadContext',
  });
}
