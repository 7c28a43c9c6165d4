import type { ModuleLoader } from '../classes/module-loader.js';
import { nodeModuleLoader } from '../modules/node-module-loader.js';

/** One state of the project's code. */
export class ProjectModules {
  readonly loader: ModuleLoader = nodeModuleLoader;

  static first(): ProjectModules {
    return new ProjectModules();
  }

  /** Files whose change, creation or removal matters. */
  paths(): Iterable<string> {
    return [];
  }

  /** Folders in which a new source file matters. */
  folders(): Iterable<string> {
    return [];
  }

  /** Itself if nothing that matters differs on disk. */
  async refreshed(): Promise<ProjectModules> {
    return this;
  }
}
