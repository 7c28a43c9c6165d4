// The uses of a bean's name that no edit of the XML reaches: those in code, and those that the container infers.
import { join } from 'node:path';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import type { AutowiredValue } from '../definitions/value.js';
import { walkValues } from '../definitions/walk.js';
import { fitOf } from '../classes/fit.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { beansOf } from '../features/annotations/defined-beans.js';
import { locationAfter } from '../resources/decode.js';
import { stringsOf } from '../source/java/annotations.js';
import { isSkipped } from '../source/project/skipped-folders.js';
import { javaTypeOf, javaTypeOfInstance } from '../validate/java/bean-types.js';
import {
  annotatedPointsOf,
  autowiredSettersOf,
  constructorChoicesOf,
  type InjectionPoint,
  isPlainQualifier,
} from '../validate/java/injection-points.js';
import type { ValidationState } from '../validate/validation-state.js';
import { beanPatternsIn, expressionNamesBean } from './embedded-names.js';
import { classOfBean, overloadsOfBean, predictedClassOf, propertyNamed } from './members.js';
import type { Workspace } from './workspace.js';

export interface IndirectUse {
  readonly location: SourceLocation;
  /** A phrase such as `autowiring by name`. */
  readonly reason: string;
}

const BY_NAME = 'autowiring by name';
const QUALIFIER = 'a qualifier';

/** Where autowiring in one context goes by the name, or would if a bean had it. */
export async function autowiredUsesOf(validation: ValidationState, name: string): Promise<IndirectUse[]> {
  const uses: IndirectUse[] = [];
  for (const { definition } of beansOf(validation.container)) {
    if (definition.synthetic) continue;
    const found = validation.java
      ? usesInJava(validation, definition, name)
      : await usesInScript(validation, definition, name);
    uses.push(...found);
  }
  return uses;
}

async function usesInScript(
  validation: ValidationState,
  definition: BeanDefinition,
  name: string,
): Promise<IndirectUse[]> {
  const uses: IndirectUse[] = [];
  const note = (location: SourceLocation | undefined, reason: string): void => {
    if (location) uses.push({ location, reason });
  };
  walkValues(definition, (value) => {
    if (value.kind !== 'autowired') return;
    if (value.qualifier === name) note(value.location, QUALIFIER);
    else if (!value.qualifier && value.name === name && !isDecidedByType(validation, value))
      note(value.location, BY_NAME);
  });

  const {
    autowireMode = 'no',
    autowireArguments,
    propertyValues = [],
    constructorArgumentValues = [],
  } = definition;
  const at = locationOf(definition, 'autowireMode');
  if (autowireMode === 'byName' && !propertyValues.some((each) => each.name === name)) {
    const owner = await classOfBean(validation, definition);
    if (owner && propertyNamed(owner, name)) note(at, BY_NAME);
  }
  if (autowireMode === 'constructor' || autowireMode === 'autodetect' || autowireArguments) {
    const parameters = (await overloadsOfBean(validation, definition))
      .filter((each) => each.parameters.length > constructorArgumentValues.length)
      .flatMap((each) => each.parameters);
    const parameter = parameters.find((each) => each.name === name);
    const hasChoice = parameter && countBeans(validation, (bean) => parameter.fits(bean) === 'yes') > 1;
    if (parameter && (!parameter.type || hasChoice)) note(at, BY_NAME);
  }
  return uses;
}

function isDecidedByType(validation: ValidationState, { type, beanClass }: AutowiredValue): boolean {
  if (type.kind === 'unknown' && !beanClass) return false;
  const fits = (bean: string): boolean => {
    const actual = predictedClassOf(validation, bean);
    if (beanClass) return actual?.types.has(beanClass) ?? false;
    return fitOf({ kind: 'expected', beanClass: actual }, type, validation.container.classes) === 'yes';
  };
  return countBeans(validation, fits) === 1;
}

function usesInJava(validation: ValidationState, definition: BeanDefinition, name: string): IndirectUse[] {
  const java = validation.java!;
  const type = javaTypeOfInstance(validation, definition)?.type;
  const owner = type && java.types.declarationOf(type);
  if (!type || !owner) return [];

  function reasonOf(point: InjectionPoint): string | undefined {
    const qualifiers = point.annotations.filter(isPlainQualifier).flatMap((each) => stringsOf(each, 'value'));
    if (qualifiers.length > 0) return qualifiers.includes(name) ? QUALIFIER : undefined;
    if (point.beanName) return point.beanName.text === name ? 'injection by name' : undefined;
    if (point.name !== name || point.usesName === false) return undefined;
    const fits = (bean: string): boolean => {
      const actual = javaTypeOf(validation, bean)?.type;
      return actual !== undefined && java.types.isAssignable(actual, point.type) === 'yes';
    };
    return countBeans(validation, fits) > 1 ? BY_NAME : undefined;
  }

  const points = [
    ...annotatedPointsOf(type, definition, java),
    ...autowiredSettersOf(type, definition, java),
    ...(definition.factoryMethodName
      ? []
      : constructorChoicesOf(owner, definition, java, validation.hasAnnotationConfig).flat()),
  ];
  return points.flatMap((point) => {
    const reason = reasonOf(point);
    return reason ? { location: point.location, reason } : [];
  });
}

function countBeans({ lineage }: ValidationState, fits: (name: string) => boolean): number {
  return lineage.flatMap(({ container }) => container.definitions.names()).filter(fits).length;
}

const SOURCE_FILE = /\.([cm]?[jt]sx?|java|kt|groovy)$/;
/** A call or an annotation that takes beans' names, expressions or pointcuts, and its arguments. */
const TAKES_NAMES = new RegExp(
  String.raw`(\b(?:getBean\w*|containsBean)|@(?:Qualifier|Named|Resource|Autowired|Inject|DependsOn|Lookup|Transactional|Async|Value|Pointcut|Before|After\w*|Around))` +
    String.raw`\s*(?:<[^()]*>)?\(((?:"[^"\n]*"|'[^'\n]*'|[^()"']){0,500})`,
  'g',
);

/** Where code has the name in a string. The text is searched, as no context knows of a call such as `getBean`. */
export function usesInCodeOf(workspace: Workspace, name: string): IndirectUse[] {
  return sourceFilesIn(workspace, workspace.root, false).flatMap((file) => {
    const text = workspace.textOf(file) ?? '';
    if (!text.includes(name)) return [];
    return [...text.matchAll(TAKES_NAMES)].flatMap(({ 0: whole, 1: callee, 2: given = '', index }) => {
      const strings = [...given.matchAll(/(["'`])(.*?)\1/g)];
      const naming = strings.find(([, , content]) => isOrNames(content!, name));
      if (!naming) return [];
      const offset = index + whole.length - given.length + given.indexOf(name, naming.index);
      const location = { ...locationAfter(text.slice(0, offset), file)!, length: name.length };
      return { location, reason: `${callee} in code` };
    });
  });
}

function isOrNames(text: string, name: string): boolean {
  return (
    withoutFactoryPrefix(text) === name ||
    expressionNamesBean(text, name) ||
    beanPatternsIn(text).some((each) => each.name === name)
  );
}

function sourceFilesIn(workspace: Workspace, folder: string, isInSources: boolean): string[] {
  const { buffers } = workspace;
  return buffers.entriesOf(folder).flatMap(({ name, isFile, isFolder }) => {
    const path = join(folder, name);
    if (isFile) return SOURCE_FILE.test(name) ? path : [];
    // A link may lead in a circle.
    const isSearched = isFolder && !isSkipped(path, isInSources) && buffers.realPath(path) === path;
    return isSearched ? sourceFilesIn(workspace, path, isInSources || name === 'src') : [];
  });
}
