import { BeansError } from '../../diagnostics/beans-error.js';
import { createProvider, type ObjectProvider } from '../../factory/creation/object-provider.js';
import { ContainerAware } from '../support/container-aware.js';

/** Makes an object whose `getObject()` looks a bean up, anew each time. */
export class ObjectFactoryCreatingFactoryBean extends ContainerAware {
  targetBeanName: string | undefined;
  singleton = true;

  afterPropertiesSet(): void {
    if (this.targetBeanName?.trim()) return;
    throw new BeansError('invalid-document', `${this.constructor.name} needs the property "targetBeanName"`);
  }

  getObject(): ObjectProvider {
    return createProvider(this.container, this.targetBeanName!);
  }

  getObjectType(): string {
    return 'org.springframework.beans.factory.ObjectFactory';
  }

  isSingleton(): boolean {
    return this.singleton;
  }
}

/** The same under Java's standard name, where the method is `get()`. */
export class ProviderCreatingFactoryBean extends ObjectFactoryCreatingFactoryBean {
  override getObjectType(): string {
    return 'jakarta.inject.Provider';
  }
}
