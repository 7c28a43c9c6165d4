// Reads what is declarative in a Gradle build.
import { join } from 'node:path';
import type { BuildFiles } from './build-files.js';
import type { BuildOptions, JavaBuild } from './model.js';
import { LocalRepository } from './repository.js';
import { type Declaration, DeclaredBuild, otherLanguageFolders } from './source-sets.js';

export const GRADLE_SETTINGS = ['settings.gradle', 'settings.gradle.kts'];
export const GRADLE_SCRIPTS = ['build.gradle', 'build.gradle.kts'];

export function readGradleBuild(top: string, files: BuildFiles, options: BuildOptions): JavaBuild {
  const modules = [top, ...files.possibleModules(top).filter((each) => files.firstIn(each, GRADLE_SCRIPTS))];
  const declarations: Declaration[] = modules.flatMap((module) =>
    ['main', 'test'].map((name) => ({
      module,
      isTest: name === 'test',
      javaFolders: [join(module, 'src', name, 'java')],
      resources: [{ folder: join(module, 'src', name, 'resources') }],
      webResources: [{ folder: join(module, 'src', name, 'webapp') }],
      otherFolders: otherLanguageFolders(join(module, 'src', name)),
      isMixed: false,
      generators: [],
      generatedFolder: join(module, 'build', 'generated', name),
      needs: () => ({
        modules: declarations.filter(({ isTest }) => !isTest).map((on) => ({ on, isTransitive: true })),
        libraries: [],
        unknown: ["Gradle's dependencies"],
        manage: (indirect) => indirect,
      }),
    })),
  );
  const repository = new LocalRepository(top, files, options);
  return new DeclaredBuild('Gradle', declarations, { top, files, repository });
}
