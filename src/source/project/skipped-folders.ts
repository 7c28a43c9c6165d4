// The folders that a search for source leaves out: those of tools, and a build's output.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts'];

const NEVER_SOURCES = /^(node_modules|\.(git|hg|svn|gradle|idea|metadata|m2|cache))$/;

const OUTPUT_NAMES = ['target', 'build', 'dist', 'out', 'bin'];

const PROJECT_FILES = [...BUILD_FILES, 'build.xml', 'package.json', 'src'];

/** Under `src`, such a name is a Java package's, unless a project begins there. */
export function isSkipped(folder: string, isInSources: boolean): boolean {
  const name = basename(folder);
  if (NEVER_SOURCES.test(name)) return true;
  if (!OUTPUT_NAMES.includes(name)) return false;
  const isModule =
    BUILD_FILES.some((file) => existsSync(join(folder, file))) && existsSync(join(folder, 'src'));
  if (isModule) return false;
  return !isInSources || PROJECT_FILES.some((file) => existsSync(join(dirname(folder), file)));
}
