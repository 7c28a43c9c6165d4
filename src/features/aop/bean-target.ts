import type { BeanClass } from '../../classes/bean-class.js';
import { isObject } from '../../classes/members.js';
import { PlainObject } from '../../classes/options-object.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { runSync, type Steps, Task } from '../../factory/creation/task.js';
import { predict } from '../../factory/planning/predict-class.js';
import type { ChangingTarget } from '../../factory/scopes/changing-target.js';

const HOW_TO_WAIT = 'an async method of the proxy, or getBeanAsync on its target first';

/** Whatever the container gives for a name at the moment. */
export function beanTarget(container: Container, name: string): ChangingTarget {
  function* lookUp(): Steps<object> {
    const bean = yield* container.beans.get(name);
    if (isObject(bean)) return bean;
    const summary = `"${name}" is ${bean === null ? 'null' : `a ${typeof bean}`}, and a proxy needs an object`;
    throw new BeansError('conversion-failed', summary, {
      location: container.definitions.get(name)?.location,
    });
  }

  if (!container.locate(name)) throw container.noSuchBean(name);
  const type = predictedClassOf(container, name);
  return {
    label: `"${name}"`,
    type: type?.value === PlainObject ? container.classes.describe(Object) : type,
    get: () => runSync(container, lookUp(), HOW_TO_WAIT),
    getOrWait: () => new Task(lookUp(), true).start(),
  };
}

export function predictedClassOf(container: Container, name: string): BeanClass | undefined {
  const found = container.locate(name);
  return found && predict(found.container, found.name).bean;
}

/** A class as `getObjectType` gives it. */
export function objectTypeOf(type: BeanClass | undefined): object | string | undefined {
  return type?.value ?? type?.name;
}
