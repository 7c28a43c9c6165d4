// A relative `file:` location is looked up from the working folder, so the new project needs the file at that very path.
import { BeansError } from '../../diagnostics/beans-error.js';
import type { JavaProject } from '../java-project.js';
import type { CopiedFile, PlannedFile } from '../migration.js';
import { isWithin, portablePath } from '../../resources/paths.js';

/** What npm, Node, Git, an editor or a Windows shell would run or take its orders from. */
const ACTED_ON = [
  /(^|\/)\.(?!env[^/]*$)/,
  /(^|\/)node_modules\//i,
  /(^|\/)(package|package-lock|npm-shrinkwrap|tsconfig)\.json$/i,
  /\.([cm]?[jt]sx?|node|gyp|bat|cmd|com|exe|ps1)$/i,
  /^vendor\/.*\.tgz$/i,
];

export function workingFolderFiles(project: JavaProject, copied: readonly CopiedFile[]): PlannedFile[] {
  return copied.flatMap(({ source, path: inConfig, content }) => {
    const location = project.inWorkingFolder.get(source);
    if (!location || !isWithin(source, project.top)) return [];
    const path = portablePath(project.top, source);
    if (!ACTED_ON.some((pattern) => pattern.test(path))) return [{ path, content }];
    const summary = `"file:${path}" is not put there in the new project, where it could be run as code`;
    project.report(
      new BeansError('missing-resource', summary, { location, hint: `name its copy, ${inConfig}` }),
    );
    return [];
  });
}
