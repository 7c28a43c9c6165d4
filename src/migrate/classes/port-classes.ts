import type { Survey } from '../../validate/survey.js';
import type { PortedClasses } from '../migration.js';

export interface PortInput {
  /** Of the rewritten files, for all profiles. */
  readonly surveys: readonly Survey[];
  readonly java: unknown;
  /** A file's path in the new project. */
  readonly pathOf: (file: string) => string;
}

export async function portClasses(_input: PortInput): Promise<PortedClasses> {
  return { classes: [], files: [], problems: [] };
}
