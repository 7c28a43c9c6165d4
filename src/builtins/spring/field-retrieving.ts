import { findMember, memberNames } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { isReflective } from '../../expression/sandbox.js';
import type { Steps } from '../../factory/task.js';
import { ContainerAware, perform, typeOfProduct } from './container-aware.js';

/** Gives the current value of a field. It is behind `util:constant`. */
export class FieldRetrievingFactoryBean extends ContainerAware {
  targetClass: object | null = null;
  targetObject: unknown = null;
  targetField: string | null = null;
  staticField: string | null = null;
  #beanName = '';
  #read: (() => unknown) | undefined;

  /** The name serves as `staticField` if nothing else is set. */
  setBeanName(beanName: string): void {
    this.#beanName = beanName.replace(/#\d+$/, '');
  }

  afterPropertiesSet(): void | Promise<void> {
    return perform(this.#findField());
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
    const { holder, name, description } = yield* this.#target();
    if (findMember(holder, name) && !isReflective(holder, name)) {
      this.#read = () => Reflect.get(holder, name);
      return;
    }
    throw new BeansError('unknown-property', `${description} has no field "${name}"`, {
      location: this.locationOf('targetField', 'staticField'),
      hint: didYouMean(
        name,
        memberNames(holder, () => true),
      ),
    });
  }

  *#target(): Steps<{ holder: object; name: string; description: string }> {
    const { targetClass, targetObject, targetField } = this;
    if (targetClass && targetObject !== null)
      throw this.misconfigured('takes targetClass or targetObject, not both');
    const target = targetClass ?? targetObject;
    if (target === null) {
      if (targetField) throw this.misconfigured('needs a targetClass or a targetObject for its targetField');
      const { owner, name } = yield* this.staticMember(this.staticField ?? this.#beanName, 'staticField');
      return { holder: owner.value!, name, description: owner.name };
    }
    if (!targetField) throw this.misconfigured('needs a targetField');
    const { classes } = this.container;
    const owner = targetClass ? classes.describe(targetClass) : classes.classOf(target!);
    return { holder: Object(target), name: targetField.trim(), description: owner.name };
  }
}
