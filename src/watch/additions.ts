import { DefinitionRegistry } from '../definitions/definition-registry.js';
import type { Container } from '../factory/container.js';
import type { ConfigSnapshot } from './config-snapshot.js';

/** What the application has registered while it ran. No file and no bean would bring it back after a full rebuild. */
export class Additions {
  readonly #names = new Set<string>();
  #definitions = new DefinitionRegistry();
  #singletons = new Map<string, unknown>();

  note(name: string): void {
    this.#names.add(name);
  }

  save(container: Container, installed: ConfigSnapshot, registeredByBeans: readonly string[]): void {
    const { definitions, singletons } = container;
    this.#definitions = new DefinitionRegistry();
    installed.carryAdditions(container, this.#definitions);
    for (const name of registeredByBeans) if (this.#definitions.has(name)) this.#definitions.remove(name);
    const isAdded = (name: string): boolean => this.#names.has(name) && !definitions.has(name);
    this.#singletons = new Map([...singletons.instances].filter(([name]) => isAdded(name)));
  }

  /** Where the files now use one of the names, the files win. */
  restore(container: Container): void {
    const { definitions, singletons } = container;
    const isFree = (name: string): boolean => !container.hasLocal(name) && !definitions.aliases.get(name);
    for (const [name, definition] of this.#definitions.entries())
      if (isFree(name)) definitions.register(name, definition);
    for (const { alias, name } of this.#definitions.aliases.all())
      if (isFree(alias)) definitions.registerAlias(name, alias);
    for (const [name, instance] of this.#singletons) {
      if (!isFree(name)) continue;
      singletons.add(name, instance);
      container.singletons.onFinished?.(instance, name);
    }
  }
}
