// The folders that a search for source leaves out: those of tools, and a build's output.
import { basename, dirname, join } from 'node:path';
import { type FileSystem, nodeFileSystem } from '../../resources/file-system.js';

export const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts'];

const NEVER_SOURCES = /^(node_modules|\.(git|hg|svn|gradle|idea|metadata|m2|cache))$/;

const OUTPUT_NAMES = ['target', 'build', 'dist', 'out', 'bin'];

const PROJECT_FILES = [...BUILD_FILES, 'build.xml', 'package.json', 'src'];

/** Under `src`, such a name is a Java package's, unless a project begins there. */
export function isSkipped(folder: string, isInSources: boolean, files: FileSystem = nodeFileSystem): boolean {
  const name = basename(folder);
  if (NEVER_SOURCES.test(name)) return true;
  if (!OUTPUT_NAMES.includes(name)) return false;
  const isModule =
    BUILD_FILES.some((file) => files.exists(join(folder, file))) && files.exists(join(folder, 'src'));
  if (isModule) return false;
  return !isInSources || PROJECT_FILES.some((file) => files.exists(join(dirname(folder), file)));
}
