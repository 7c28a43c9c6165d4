// A web.xml says which files make a context, so what is missing from one of these is an error.

import { dirname } from 'node:path';
import { getOrCompute } from '../../collections/maps.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { ResourceLoader } from '../../resources/resource-loader.js';
import { readWebXml, type WebContext } from '../../source/java/web-xml.js';
import { checkContext, type Inspection } from '../inspect.js';
import type { Finding } from '../judge.js';
import { type InspectOptions, readContext } from '../read-context.js';
import { readingOptions, type Run, underFolderProfiles } from '../run.js';
import { doubtAboutFile, withDoubt } from './proof.js';
import type { JavaPlace } from './workspace.js';

/** Each of the application's contexts, as it is under each choice of profiles. */
export async function inspectWebApplication(
  webXml: string,
  place: JavaPlace,
  run: Run,
): Promise<Inspection[][]> {
  const contexts = await readWebXml(
    webXml,
    (problem) => run.results.addFinding({ problem, severity: 'warning' }),
    place.fileSystem,
  );
  const application = new WebApplication(dirname(dirname(webXml)), place, run);
  const root = contexts.find(({ isRoot }) => isRoot);
  const inspected: Inspection[][] = [];
  for (const context of contexts)
    inspected.push(await application.inspect(context, context === root ? undefined : root));
  return inspected.filter((inspections) => inspections.length > 0);
}

class WebApplication {
  readonly #classpath: string[];
  readonly #roots = new Map<string, Promise<Inspection>>();

  constructor(
    folder: string,
    private readonly place: JavaPlace,
    private readonly run: Run,
  ) {
    this.#classpath = [...place.classpath, folder];
  }

  async inspect(context: WebContext, root: WebContext | undefined): Promise<Inspection[]> {
    const { options, results } = this.run;
    const { problems } = this.#findFiles(context);
    for (const problem of problems) results.addFinding(judgeMissingFile(problem, context, this.place));
    // Its files are then checked like any others of the folder, as parts of a context.
    if (context.otherLoaders.length > 0) return [];
    const profiles = options.profiles ?? (context.profiles.length > 0 ? context.profiles : undefined);
    const under = (choice: InspectOptions) => this.#inspectUnder(choice, context, root);
    return underFolderProfiles(this.run, context.location.file, under, profiles);
  }

  /** The root context is inspected once for each choice of profiles, however many servlets there are. */
  #inspectUnder(
    choice: InspectOptions,
    context: WebContext,
    root: WebContext | undefined,
  ): Promise<Inspection> {
    if (!context.isRoot) return this.#inspectAnew(choice, context, root);
    const key = choice.profiles?.join() ?? '';
    return getOrCompute(this.#roots, key, () => this.#inspectAnew(choice, context, undefined));
  }

  async #inspectAnew(
    choice: InspectOptions,
    context: WebContext,
    root: WebContext | undefined,
  ): Promise<Inspection> {
    const { run, place } = this;
    const parentValidation = root && (await this.#inspectUnder(choice, root, undefined)).validation;
    const { locations, problems, unread } = this.#findFiles(context);
    const properties = {
      ...Object.fromEntries(context.parameters),
      ...run.options.properties,
      ...choice.properties,
    };
    const own = { classpath: this.#classpath, properties, parentValidation };
    const reading = await readContext(locations, readingOptions(run, place, choice, own));
    const { validation } = reading;
    if (problems.length > 0) validation.unreadBeanSources.add('the files that are missing');
    for (const source of unread) validation.unreadBeanSources.add(source);
    // The server's system properties and JNDI are property sources too.
    validation.mayHaveOtherProperties = true;
    // A library's files name none of the project's classes.
    for (const source of unread.filter((each) => !each.includes('"classpath')))
      validation.unreadOwnBeanSources.add(source);
    if (problems.length > 0) validation.unreadOwnBeanSources.add('the files that are missing');
    return checkContext(reading);
  }

  #findFiles({ locations: written, location, isDefault, customisers }: WebContext) {
    const loader = new ResourceLoader({ classpath: this.#classpath, files: this.place.fileSystem });
    const locations: string[] = [];
    const problems: BeansError[] = [];
    const unread = customisers.map((each) => `what ${each} does`);
    for (const each of written) {
      const resources = /\$\{|^(?!classpath)\w{2,}:/.test(each) ? undefined : loader.getResources(each);
      const isPattern = /[*?]/.test(each);
      if (!resources || (isPattern && each.startsWith('classpath') && this.place.java.unreadJars.length > 0))
        unread.push(`what else "${each}" may find`);
      const missing = resources?.find((resource) => !resource.exists());
      // A subclass may well find its files otherwise.
      if (missing && !(isDefault && customisers.length > 0)) problems.push(missing.notFound().at(location));
      if (missing || !resources?.length) continue;
      locations.push(...(each.startsWith('classpath') ? [each] : resources.map(({ path }) => path)));
    }
    return { locations, problems, unread };
  }
}

function judgeMissingFile(problem: BeansError, { customisers }: WebContext, { java }: JavaPlace): Finding {
  const doubted = withDoubt(problem, doubtAboutFile(problem, java, customisers));
  return doubted ? { problem: doubted, severity: 'warning' } : { problem, severity: 'error' };
}
