// A Spring Boot application class describes a context as a web.xml does, but auto-configuration adds beans to it.
import { isWithin } from '../../resources/paths.js';
import type { JavaSources } from '../../source/java/java-sources.js';
import type { JavaClass } from '../../source/java/model.js';
import { simpleNameOf } from '../../source/java/types.js';
import { checkContext, type Inspection } from '../inspect.js';
import { type InspectOptions, readContext, type Reading } from '../read-context.js';
import { reconcileFindings } from '../reconcile.js';
import { readingOptions, type Run, underFolderProfiles } from '../run.js';
import type { WorkspaceIndex } from '../validation-state.js';
import { AUTO_CONFIGURES } from './java-bean-reader.js';

/**
 * Checks the applications in the folders. Gives the XML files that they import, which need no check of their own. The
 * workspace has those as they read by themselves: an application's reading would make every context doubt what Boot adds.
 */
export async function checkBootApplications(
  workspace: WorkspaceIndex,
  folders: readonly string[],
  run: Run,
): Promise<string[]> {
  const projects = new Set(workspace.javaContexts.map(({ java }) => java!.projectSources));
  const applications = [...projects]
    .flatMap(bootApplicationsIn)
    .filter(({ location }) => folders.some((folder) => isWithin(location.file, folder)));
  const imported: string[] = [];
  for (const application of applications) {
    const inspections: Inspection[] = [];
    for (const reading of await readBootApplication(application, run))
      inspections.push(await checkContext(reading, workspace));
    run.results.addContext(reconcileFindings(workspace, inspections));
    imported.push(...inspections.flatMap(({ validation }) => validation.files));
  }
  return imported;
}

/** The application classes of tests are left out, since a test adds beans and mocks of its own. */
function bootApplicationsIn(sources: JavaSources): JavaClass[] {
  const mentionsAnnotation = (name: string): boolean => AUTO_CONFIGURES.test(name);
  return sources
    .packageNames()
    .flatMap((name) => sources.classesIn(name, { mentionsAnnotation }))
    .filter(({ kind }) => kind === 'class')
    .filter(({ annotations }) => annotations.some(({ type }) => mentionsAnnotation(simpleNameOf(type.name))));
}

/** The application's context, as it is under each choice of profiles. */
async function readBootApplication(application: JavaClass, run: Run): Promise<Reading[]> {
  const { file } = application.location;
  const place = await run.java.placeOf(file);
  if (!place) return [];
  const read = (choice: InspectOptions) =>
    readContext([], readingOptions(run, place, { classpath: place.classpath, application }, choice));
  return underFolderProfiles(run, file, read);
}
