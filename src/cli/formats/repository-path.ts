import { isWithin, portablePath } from '../../migrate/paths.js';

/** GitHub looks for a file from the repository's root, whatever folder the step runs in. */
export function repositoryRoot(): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  return workspace && isWithin(process.cwd(), workspace) ? workspace : process.cwd();
}

/** With forward slashes. Gives nothing for a file outside the folder. */
export function pathWithin(folder: string, file: string): string | undefined {
  return isWithin(file, folder) ? portablePath(folder, file) : undefined;
}
