import { BeansError } from '../../diagnostics/beans-error.js';
import { toRecord } from '../../environment/properties.js';
import { PropertiesLoader } from './properties-loader.js';

/** Makes a plain object of files and inline properties. It is behind `util:properties`. */
export class PropertiesFactoryBean extends PropertiesLoader {
  #singleton = true;
  #shared: Record<string, string> | undefined;

  setSingleton(singleton: boolean): void {
    this.#singleton = singleton;
  }

  isSingleton(): boolean {
    return this.#singleton;
  }

  /** Reads the files now, so that a missing one fails the load even if nothing asks for the product. */
  afterPropertiesSet(): void {
    if (this.#singleton) this.#shared = this.#load();
  }

  getObject(): Record<string, string> {
    return this.#shared ?? this.#load();
  }

  getObjectType(): ObjectConstructor {
    return Object;
  }

  #load(): Record<string, string> {
    const container = this.ownContainer;
    if (!container) throw new BeansError('invalid-option', 'a PropertiesFactoryBean needs a bean factory');
    return toRecord(this.mergeProperties(container));
  }
}
