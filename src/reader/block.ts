import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Environment } from '../environment/environment.js';
import type { Resource } from '../resources/resource.js';
import type { Defaults } from './defaults.js';
import type { XmlElement } from './element.js';
import type { NamespaceHandler, ReportFault, SourceTools } from './namespace-handler.js';

/** One `<beans>` element while it is being read. */
export interface Block {
  readonly defaults: Defaults;
  /** The names that its own `<bean>` children have taken, and where. */
  readonly usedNames: Map<string, SourceLocation>;
  readonly definitions: DefinitionRegistry;
  readonly environment: Environment;
  readonly sourceTools: SourceTools;
  readonly report: ReportFault;
  /** Reports what other code threw while `doing` something. */
  reportThrown(thrown: unknown, doing: string, location: SourceLocation): void;
  handlerFor(namespace: string): Omit<NamespaceHandler, 'namespace'>;
  getResources(location: string): Resource[];
  /** Tells a tool of beans that may exist, by their names as they are written. */
  leaveUndecided(names: string[]): void;
  readChildren(element: XmlElement): Promise<void>;
}

/** Where a value stands. */
export interface Owner {
  readonly block: Block;
  /** The scope that the enclosing bean states, which its inner beans take. */
  readonly scope?: string | undefined;
  /** How many handlers are reading the elements around it. */
  readonly handlerDepth?: number | undefined;
}
