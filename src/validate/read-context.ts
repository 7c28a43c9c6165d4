import { builtIns } from '../builtins/built-ins.js';
import { isModuleReference } from '../classes/class-registry.js';
import { ApplicationContext } from '../context/application-context.js';
import { applyOverrides } from '../context/overrides.js';
import type { Locations } from '../context/read-definitions.js';
import { addEnvironmentBeans, initialize } from '../context/start-context.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { walkDefinitions } from '../definitions/walk.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { Container, containerOf } from '../factory/container.js';
import { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import type { LoadOptions } from '../index.js';
import { readFiles } from '../index/platform.js';
import { sourceOnlyModules } from '../modules/outlines/source-only-modules.js';
import type { DocumentSource } from '../reader/element.js';
import type { FileSystem } from '../resources/file-system.js';
import type { Resource } from '../resources/resource.js';
import { foreignNamespaceHandler } from './foreign-namespaces.js';
import { allowHarmlessBeansOnly } from './rehearsal.js';
import { Survey } from './survey.js';
import { placeOf } from './world.js';

export interface InspectOptions extends LoadOptions {
  /** The keys of properties that the deployment supplies. */
  assume?: readonly string[] | undefined;
  /** In place of `parent`, for a context that isn't running either. */
  parentSurvey?: Survey | undefined;
  /** Lets several contexts share their parsed files. */
  documents?: DocumentSource | undefined;
  /** Lets them share their searches for files. */
  fileSystem?: FileSystem | undefined;
  /** Told of each `profile` that is tested. */
  onProfileTest?: ((expressions: readonly string[]) => void) | undefined;
}

/** A context whose files have been read, and no more. */
export interface Reading {
  readonly survey: Survey;
  readonly factory: DefaultListableBeanFactory;
}

/** Spring's own contexts have these too. */
const JAVA_BEANS =
  'messageSource applicationEventMulticaster lifecycleProcessor servletContext servletConfig contextParameters contextAttributes';

/** Throws only if a location that it is given matches no file, or an option is wrong. */
export async function readContext(locations: Locations, options: InspectOptions): Promise<Reading> {
  const { parent, parentSurvey, assume = [] } = options;
  const platform = { builtIns: builtIns(), modules: sourceOnlyModules(), files: options.fileSystem };
  const container = new Container(
    options,
    platform,
    parentSurvey?.container ?? (parent && containerOf(parent)),
  );
  const survey = new Survey(container, assume, parentSurvey);
  container.warn = (problem) => survey.warn(problem);
  container.environment.onProfileTest = options.onProfileTest;
  container.environment.isAssumed = (key) => survey.isAssumed(key);
  allowHarmlessBeansOnly(container);
  const factory = new DefaultListableBeanFactory(container);
  const context = new ApplicationContext(factory, undefined);
  for (const initializer of options.initializers ?? []) await initialize(context, initializer);

  const files = await readFiles(container, locations, {
    namespaces: options.namespaces,
    documents: options.documents,
    fallbackFor: (known) => foreignNamespaceHandler(survey, known),
    onMalformed: (resource) => noteNamesIn(resource, survey),
    onUndecided: (names) => survey.noteUndecided(names),
    decorators: { static: true, onUnreadable: (problem) => noteUnreadable(problem, survey) },
  });
  survey.files.push(...files);
  if (survey.faults.some(({ problem }) => problem.code === 'limit-exceeded')) keepFirstCopies(survey);
  survey.mayHaveOtherProperties ||= container.environment.mayHaveOtherProperties;
  addEnvironmentBeans(container);
  survey.noting(() => applyOverrides(container, options.overrides ?? {}));

  // An import that the deployment decides may bring any bean, and so may an element that only Spring can run.
  survey.mayHaveOtherBeans ||= survey.faults.some(({ problem: { code, subject = '', needsJava } }) =>
    code === 'unresolved-placeholder'
      ? survey.isAssumed(subject) || container.environment.mayHaveOtherProperties
      : needsJava && code !== 'invalid-expression',
  );
  survey.isForJava = !survey.checksJavaClasses && !namesModules(container);
  if (survey.isForJava) for (const name of JAVA_BEANS.split(' ')) survey.namesElsewhere.add(name);
  return { survey, factory };
}

/** Loops or imports that ran into a limit have left a flood of copies, which would take seconds to check. */
function keepFirstCopies({ container: { definitions }, namesElsewhere }: Survey): void {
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
function noteNamesIn(resource: Resource, survey: Survey): void {
  try {
    const text = resource.readText();
    for (const [, name] of text.matchAll(/\s(?:id|alias)\s*=\s*["']([^"'<>]*)/g))
      survey.namesElsewhere.add(name!);
  } catch (error) {
    if (!(error instanceof BeansError)) throw error;
  }
}

function noteUnreadable(problem: BeansError, survey: Survey): void {
  survey.mayHaveOtherBeans = true;
  survey.warn(problem);
}

function namesModules({ definitions }: Container): boolean {
  let found = false;
  const visit = ({ beanClassName = '' }: BeanDefinition): void => {
    found ||=
      (beanClassName === 'Object' || isModuleReference(beanClassName)) && !/[$#]\{/.test(beanClassName);
  };
  for (const definition of definitions.values()) walkDefinitions(definition, visit);
  return found;
}
