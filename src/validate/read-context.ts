import { isModuleReference } from '../classes/class-registry.js';
import { ApplicationContext } from '../context/application-context.js';
import type { Locations } from '../context/read-definitions.js';
import { runPhases } from '../context/refresh.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { walkDefinitions } from '../definitions/walk.js';
import { type BeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import { Container, containerOf } from '../factory/container.js';
import { isLiteral } from '../factory/creation/expressions.js';
import { runAsync } from '../factory/creation/task.js';
import { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import type { LoadOptions } from '../index.js';
import { documentSourceFor, nodePlatform, readFiles } from '../index/platform.js';
import { projectOf } from '../modules/node-module-loader.js';
import { sourceOnlyModules } from '../modules/source-only-modules.js';
import type { DocumentSource, XmlElement } from '../reader/element.js';
import type { FileSystem } from '../resources/file-system.js';
import type { Resource } from '../resources/resource.js';
import type { JavaClass } from '../source/java/model.js';
import { listsPackage } from '../source/project/packages.js';
import type { SourceProject } from '../source/project/project.js';
import { ForeignNamespaces } from './foreign-namespaces.js';
import { allowHarmlessBeansOnly } from './harmless-beans.js';
import type { JavaClasspath } from './java/classpath.js';
import { ValidationState } from './validation-state.js';
import { placeOf } from './workspace-index.js';

export interface InspectOptions extends LoadOptions {
  /** The keys of properties that the deployment supplies. */
  assume?: readonly string[] | undefined;
  /** In place of `parent`, for a context that isn't running either. */
  parentValidation?: ValidationState | undefined;
  /** Lets several contexts share their parsed files. */
  documents?: DocumentSource | undefined;
  /** Lets them share their searches for files. */
  fileSystem?: FileSystem | undefined;
  /** Lets them share what is read of the classes. By default, a context shares its parent's. */
  project?: SourceProject | undefined;
  /** In a Maven or Gradle project. */
  java?: JavaClasspath | undefined;
  /** There, the Spring Boot application class that the context starts from. */
  application?: JavaClass | undefined;
  /** Told of each `profile` that is tested. */
  onProfileTest?: ((expressions: readonly string[]) => void) | undefined;
}

/** A context whose files have been read, and no more. */
export interface Reading {
  readonly validation: ValidationState;
  readonly context: ApplicationContext;
}

/** Spring's own contexts have these too. */
const JAVA_BEANS =
  'messageSource applicationEventMulticaster lifecycleProcessor servletContext servletConfig contextParameters contextAttributes';

/** What the `context:` elements that only Spring can run define. */
const OF_SKIPPED_ELEMENTS = ['mbeanServer', 'mbeanExporter', 'loadTimeWeaver'];

/** Throws only if a location that it is given matches no file, or an option is wrong. */
export async function readContext(locations: Locations, options: InspectOptions): Promise<Reading> {
  const { parent, parentValidation, assume = [] } = options;
  const project = options.project ?? projectOf(parentValidation?.container.classes.modules);
  const platform = { ...nodePlatform(sourceOnlyModules(project)), files: options.fileSystem };
  const container = new Container(
    options,
    platform,
    parentValidation?.container ?? (parent && containerOf(parent)),
  );
  const validation = new ValidationState(container, assume, parentValidation);
  validation.java = validation.checksJavaClasses ? undefined : options.java;
  container.warn = (problem) => validation.warn(problem);
  container.environment.onProfileTest = options.onProfileTest;
  container.environment.isAssumed = (key) => validation.isAssumed(key);
  allowHarmlessBeansOnly(container);
  const context = new ApplicationContext(new DefaultListableBeanFactory(container), undefined);
  const foreign = new ForeignNamespaces(validation);
  const read = () => readWithoutRunning(validation, foreign, locations, options);
  await runAsync(runPhases({ context, options, read }, 'initialize', 'read'));
  // An import that the deployment decides may bring any bean, and so may an element that only Spring can run.
  validation.hasUndecidedParts ||= validation.faults.some(
    ({ problem: { code, subject = '' } }) =>
      code === 'unresolved-placeholder' &&
      (validation.isAssumed(subject) || container.environment.mayHaveOtherProperties),
  );
  validation.mayHaveOtherBeans ||=
    validation.hasUndecidedParts ||
    validation.faults.some(
      ({ problem: { code, needsJava } }) => needsJava && code !== 'invalid-expression' && !validation.java,
    );
  validation.isForJava = !validation.checksJavaClasses && !namesModules(container);
  if (!validation.isForJava) validation.java = undefined;
  validation.isForNode = !validation.isForJava || (await isInNodeApplication(validation, project));
  foreign.reportUnknown();
  if (validation.isForJava) for (const name of JAVA_BEANS.split(' ')) validation.namesElsewhere.add(name);
  if (validation.java) for (const name of OF_SKIPPED_ELEMENTS) validation.namesElsewhere.add(name);
  return { validation, context };
}

async function readWithoutRunning(
  validation: ValidationState,
  foreign: ForeignNamespaces,
  locations: Locations,
  options: InspectOptions,
): Promise<void> {
  const { container, java } = validation;
  const javaBeans = java && new java.rules.JavaBeanReader(validation, java, options.application);
  const source = options.documents ?? documentSourceFor(options);
  const roots: XmlElement[] = [];
  const documents: DocumentSource = async (resource, report) => {
    const root = await source(resource, report);
    if (!root) return undefined;
    roots.push(root);
    await foreign.checkAgainstLibraries(root, report);
    return root;
  };
  const files = await readFiles(container, locations, {
    namespaces: options.namespaces,
    documents,
    fallbackFor(known) {
      const handler = foreign.handlerBeside(known);
      return javaBeans?.extendFallback(handler) ?? handler;
    },
    extendAnnotations: (handlers, tools) => javaBeans?.extendAnnotations(handlers, tools) ?? handlers,
    onMalformed: (resource) => noteNamesIn(resource, validation),
    onUndecided: (names) => validation.noteUndecided(names),
    decorators: { static: true, onUnreadable: (problem) => noteUnreadable(problem, validation) },
  });
  validation.files.push(...files);
  java?.rules.noteUnreadImports(validation, roots);
  if (validation.faults.some(({ problem }) => problem.code === 'limit-exceeded')) keepFirstCopies(validation);
  validation.mayHaveOtherProperties ||= container.environment.mayHaveOtherProperties;
}

/** Loops or imports that ran into a limit have left a flood of copies, which would take seconds to check. */
function keepFirstCopies({ container: { definitions }, namesElsewhere }: ValidationState): void {
  const places = new Set<string>();
  for (const name of definitions.names()) {
    const definition = definitions.get(name)!;
    if (!definition.location || definition.abstract || definition.synthetic) continue;
    const place = placeOf(definition);
    if (places.has(place)) {
      definitions.remove(name);
      namesElsewhere.add(name);
    }
    places.add(place);
  }
}

/** References to the beans of a malformed file are no further faults. */
function noteNamesIn(resource: Resource, validation: ValidationState): void {
  const text = ignoringBeansError(() => resource.readText()) ?? '';
  for (const [, name] of text.matchAll(/\s(?:id|alias)\s*=\s*["']([^"'<>]*)/g))
    validation.namesElsewhere.add(name!);
}

function noteUnreadable(problem: BeansError, validation: ValidationState): void {
  validation.mayHaveOtherBeans = true;
  validation.warn(problem);
}

/** For files that name no module: they belong to a package that runs on beanwire, and need no class but its own. */
async function isInNodeApplication(
  { container, java, files }: ValidationState,
  project: SourceProject,
): Promise<boolean> {
  const [file] = files;
  if (java || file === undefined) return false;
  // A Java project that only validates with beanwire has it among its development tools.
  if (!listsPackage(project, file, 'dependencies', 'beanwire')) return false;
  const { classes, definitions } = container;
  const names = new Set<string>();
  for (const definition of definitions.values())
    walkDefinitions(definition, ({ beanClassName }) => void (beanClassName && names.add(beanClassName)));
  await classes.loadAllBuiltIns();
  return [...names].every((name) => classes.isBuiltIn(name) || classes.builtInMeantBy(name));
}

function namesModules({ definitions }: Container): boolean {
  let found = false;
  const visit = ({ beanClassName = '', propertyValues }: BeanDefinition): void => {
    // As in `util:constant`.
    const target = propertyValues?.find(
      ({ name }) => name === 'targetClass' || name === 'staticField',
    )?.value;
    const names = target?.kind === 'text' ? [beanClassName, target.text] : [beanClassName];
    found ||= beanClassName === 'Object' || names.some((name) => isModuleReference(name) && isLiteral(name));
  };
  for (const definition of definitions.values()) walkDefinitions(definition, visit);
  return found;
}
