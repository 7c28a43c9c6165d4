import type { PropertyEntry } from '../../environment/property-source.js';
import type { Container } from '../../factory/container.js';
import type { DefaultListableBeanFactory } from '../../factory/default-listable-bean-factory.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import { PropertiesLoader } from './properties-loader.js';

/** A post-processor that changes definitions by what its properties say. */
export abstract class PropertyResourceConfigurer extends PropertiesLoader {
  #order = LOWEST_PRECEDENCE;

  abstract postProcessBeanFactory(factory: DefaultListableBeanFactory): void;

  setOrder(order: number): void {
    this.#order = order;
  }

  getOrder(): number {
    return this.#order;
  }

  isPriorityOrdered(): boolean {
    return true;
  }

  /** A subclass may change a value as it is loaded, say to decrypt it. */
  protected convertProperty(_key: string, value: string): string {
    return this.convertPropertyValue(value);
  }

  protected convertPropertyValue(value: string): string {
    return value;
  }

  /** @internal */
  protected convertedProperties(container: Container): Map<string, PropertyEntry> {
    const entries = this.mergeProperties(container);
    for (const [key, { value, location }] of entries) {
      entries.set(key, { value: this.convertProperty(key, value), location });
    }
    container.secrets.entriesChanged(entries);
    return entries;
  }
}
