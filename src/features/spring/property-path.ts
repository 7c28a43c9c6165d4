import { readPropertyPath } from '../../classes/properties.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import { runNested, type Steps } from '../../factory/creation/task.js';
import { predict } from '../../factory/planning/predict-class.js';
import { ContainerAware, typeOfProduct } from '../support/container-aware.js';

/** Gives the current value at a path from a bean. It is behind `util:property-path`. */
export class PropertyPathFactoryBean extends ContainerAware {
  targetObject: unknown = null;
  targetBeanName: string | null = null;
  propertyPath: string | null = null;
  resultType: object | null = null;

  afterPropertiesSet(): void | Promise<void> {
    const hasObject = this.targetObject !== null;
    if (hasObject && this.targetBeanName)
      throw this.misconfigured('takes targetObject or targetBeanName, not both');
    if (!hasObject && !this.targetBeanName) this.#takeTargetFromName();
    if (!this.propertyPath) throw this.misconfigured('needs a propertyPath');
    return hasObject ? undefined : runNested(this.#keepSingletonTarget());
  }

  getObject(): unknown {
    return runNested(this.#read());
  }

  getObjectType(): unknown {
    if (this.resultType || this.targetObject === null) return this.resultType;
    return typeOfProduct(this.#valueIn(this.targetObject));
  }

  isSingleton(): boolean {
    return false;
  }

  /** The bean's name serves as `bean.path` if nothing else is set. */
  #takeTargetFromName(): void {
    if (this.propertyPath)
      throw this.misconfigured('needs a targetObject or a targetBeanName for its propertyPath');
    const ownName = this.beanName.replace(/#\d+$/, '').replace(/\s/g, '');
    const [, beanName, path] = /^([^.]+)\.(.+)$/.exec(ownName) ?? [];
    if (!beanName || !path) throw this.misconfigured('needs a target, or a name of the form "bean.property"');
    this.targetBeanName = beanName;
    this.propertyPath = path;
  }

  /** As on Spring, a singleton is fetched at once, and any other bean for each use. */
  *#keepSingletonTarget(): Steps<void> {
    const name = this.targetBeanName!.trim();
    const found = this.container.locate(name);
    if (!found) throw this.container.noSuchBean(name, this.locationOf('targetBeanName'));
    const { definitions, plans, singletons } = found.container;
    if (definitions.has(found.name) && plans.get(found.name).scope !== 'singleton') return;
    const target = yield* this.#target();
    // A FactoryBean that makes a new product each time is no singleton either.
    const isShared = singletons.products.has(found.name) || !predict(found.container, found.name).factory;
    if (isShared) this.targetObject = target;
  }

  #target(): Steps<unknown> {
    return this.container.beans.get(this.targetBeanName!.trim(), {
      location: this.locationOf('targetBeanName'),
    });
  }

  *#read(): Steps<unknown> {
    return this.#valueIn(this.targetObject ?? (yield* this.#target()));
  }

  #valueIn(target: unknown): unknown {
    const path = this.propertyPath!.replace(/\s/g, '');
    try {
      return readPropertyPath(target as object, path, this.container);
    } catch (error) {
      throw asBeansError(error, `reading "${path}"`, this.locationOf('propertyPath'));
    }
  }
}

/** Gives another bean under this one's name. */
export class BeanReferenceFactoryBean extends ContainerAware {
  targetBeanName = '';

  afterPropertiesSet(): void {
    if (!this.targetBeanName) throw this.misconfigured('needs a targetBeanName');
    if (this.container.locate(this.targetBeanName)) return;
    throw this.container.noSuchBean(this.targetBeanName, this.locationOf('targetBeanName'));
  }

  getObject(): unknown {
    return runNested(
      this.container.beans.get(this.targetBeanName, { location: this.locationOf('targetBeanName') }),
    );
  }

  getObjectType(): unknown {
    const found = this.container.locate(this.targetBeanName);
    return found && predict(found.container, found.name).bean?.value;
  }

  /** The target's own scope decides whether it is shared. */
  isSingleton(): boolean {
    return false;
  }
}
