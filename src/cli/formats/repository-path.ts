import { isAbsolute, relative, sep } from 'node:path';

/** GitHub looks for a file from the repository's root, whatever folder the step runs in. */
export function repositoryRoot(): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  return workspace && pathWithin(workspace, process.cwd()) !== undefined ? workspace : process.cwd();
}

/** With forward slashes. Gives nothing for a file outside the folder. */
export function pathWithin(folder: string, file: string): string | undefined {
  const path = relative(folder, file);
  const steps = path.split(sep);
  return steps[0] === '..' || isAbsolute(path) ? undefined : steps.join('/');
}
