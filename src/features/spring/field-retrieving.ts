import type { BeanClass } from '../../classes/bean-class.js';
import { findMember } from '../../classes/members.js';
import { checkReachable, isProcessWide } from '../../classes/off-limits.js';
import { declaredTypeOf, unknownField } from '../../classes/properties.js';
import { runNested, type Steps } from '../../factory/creation/task.js';
import { ContainerAware, typeOfProduct } from '../support/container-aware.js';

/** Gives the current value of a field. It is behind `util:constant`. */
export class FieldRetrievingFactoryBean extends ContainerAware {
  targetClass: object | null = null;
  targetObject: unknown = null;
  targetField: string | null = null;
  staticField: string | null = null;
  #read: (() => unknown) | undefined;

  afterPropertiesSet(): void | Promise<void> {
    return runNested(this.#findField());
  }

  getObject(): unknown {
    return this.#read?.();
  }

  getObjectType(): unknown {
    return typeOfProduct(this.getObject());
  }

  isSingleton(): boolean {
    return false;
  }

  *#findField(): Steps<void> {
    const { holder, name, owner } = yield* this.#target();
    const route = `the field "${name}" of ${owner.name}`;
    if (hasField(checkReachable(holder, route), name)) {
      const type = declaredTypeOf(owner, name);
      this.#read = () =>
        this.productFrom({ result: checkReachable(Reflect.get(holder, name), route), type, owner });
      return;
    }
    throw unknownField(holder, owner, name, this.locationOf('targetField', 'staticField'));
  }

  *#target(): Steps<{ holder: object; name: string; owner: BeanClass }> {
    const { targetClass, targetObject, targetField } = this;
    if (targetClass && targetObject !== null)
      throw this.misconfigured('takes targetClass or targetObject, not both');
    const target = targetClass ?? targetObject;
    if (target === null) {
      if (targetField) throw this.misconfigured('needs a targetClass or a targetObject for its targetField');
      // The bean's name serves as `staticField` if nothing else is set.
      const field = this.staticField ?? this.beanName.replace(/#\d+$/, '');
      const { owner, name } = yield* this.staticMember(field, 'staticField');
      return { holder: owner.value!, name, owner };
    }
    if (!targetField) throw this.misconfigured('needs a targetField');
    const { classes } = this.container;
    const owner = targetClass ? classes.describe(targetClass) : classes.classOf(target!);
    return { holder: Object(target), name: targetField.trim(), owner };
  }
}

/** A method that an instance inherits is no field, nor is one of JavaScript's static methods. */
function hasField(holder: object, name: string): boolean {
  const member = findMember(holder, name);
  if (typeof member?.value !== 'function') return member !== undefined;
  return typeof holder === 'function' ? !isProcessWide(holder) : Object.hasOwn(holder, name);
}
