// The scans for components, MyBatis mappers and Spring Data repositories, as elements, beans and annotations ask for them.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { contextHandler } from '../../features/properties/namespace.js';
import { keywordOf, placeOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import {
  argumentOf,
  classNamesOf,
  hasUnknownValue,
  isSpringAnnotation,
  namesOf,
  settingOf,
  stringsOf,
} from '../../source/java/annotations.js';
import {
  readScan,
  type Scan,
  scanClasses,
  scanComponents,
  type ScanOptions,
  splitPackages,
  type TypeFilter,
} from '../../source/java/components.js';
import type { JavaAnnotation, JavaClass } from '../../source/java/model.js';
import { isRepository } from './annotated-beans.js';

export interface BeanScan extends Scan {
  readonly finds: 'components' | 'mappers' | 'repositories';
  /** Of the base packages. */
  readonly location: SourceLocation;
  readonly nameGenerator?: string | undefined;
  /** Whether components with a scope get a proxy by default. */
  readonly hasScopedProxies?: boolean;
  /** Whether a base package is a constant that the source doesn't give. */
  readonly isIncomplete?: boolean;
}

type Resolve = (text: string) => string;

const MYBATIS_NAMESPACE = 'http://mybatis.org/schema/mybatis-spring';
const SPRING_DATA_NAMESPACES = 'http://www.springframework.org/schema/data/';
export const MAPPER_SCANNER = 'org.mybatis.spring.mapper.MapperScannerConfigurer';

/** Nothing for an element that is no scan. */
export function scanOfElement(element: XmlElement, resolve: Resolve): BeanScan | undefined {
  const finds = whatIsFoundBy(element);
  if (!finds) return undefined;
  const location = placeOf(element, 'base-package');
  const scan = {
    ...readScan(element, resolve),
    finds,
    location,
    nameGenerator: keywordOf(element, 'name-generator'),
  };
  if (finds === 'components')
    return { ...scan, hasScopedProxies: (keywordOf(element, 'scoped-proxy') ?? 'no') !== 'no' };
  if (finds === 'repositories') return scan;
  const markers = markerFilters(
    keywordOf(element, 'annotation'),
    keywordOf(element, 'marker-interface'),
    location,
  );
  return { ...scan, includes: markers };
}

function whatIsFoundBy({ namespace, name }: XmlElement): BeanScan['finds'] | undefined {
  if (name === 'component-scan' && namespace === contextHandler.namespace) return 'components';
  if (name === 'scan' && namespace === MYBATIS_NAMESPACE) return 'mappers';
  return name === 'repositories' && namespace.startsWith(SPRING_DATA_NAMESPACES) ? 'repositories' : undefined;
}

/** For a bean of the class `MapperScannerConfigurer`. */
export function scanOfConfigurer(
  { propertyValues = [], location }: BeanDefinition,
  resolve: Resolve,
): BeanScan {
  const valueOf = (property: string) => propertyValues.find(({ name }) => name === property)?.value;
  const textOf = (property: string): string | undefined => {
    const value = valueOf(property);
    return value?.kind === 'text' ? resolve(value.text).trim() : undefined;
  };
  return {
    finds: 'mappers',
    basePackages: splitPackages(textOf('basePackage') ?? ''),
    includes: markerFilters(textOf('annotationClass'), textOf('markerInterface'), location!),
    excludes: [],
    usesDefaultFilters: false,
    nameGenerator: valueOf('nameGenerator') && 'of MapperScannerConfigurer',
    location: valueOf('basePackage')?.location ?? location!,
  };
}

function markerFilters(
  annotation: string | undefined,
  marker: string | undefined,
  location: SourceLocation,
): TypeFilter[] {
  return [
    ...(annotation ? [{ type: 'annotation', expression: annotation, location }] : []),
    ...(marker ? [{ type: 'assignable', expression: marker, location }] : []),
  ];
}

/** Those that a class's annotations ask for. Without a base package, a scan is of the class's own. */
export function scansOn(
  owner: JavaClass,
  annotations: readonly JavaAnnotation[],
  resolve: Resolve,
): BeanScan[] {
  const all = annotations.flatMap(withRepeated);
  const hasOwnScan = all.some((each) => isSpringAnnotation(each, 'ComponentScan'));
  return all.flatMap((annotation): BeanScan[] => {
    const finds = whatIsEnabledBy(annotation);
    // A @ComponentScan takes the place of the one that @SpringBootApplication carries.
    if (!finds || (hasOwnScan && isSpringAnnotation(annotation, 'SpringBootApplication'))) return [];
    const { location } = annotation;
    const packageArguments = ['basePackages', 'value', 'scanBasePackages'];
    const basePackages = [
      ...stringsOf(annotation, ...packageArguments).flatMap((text) => splitPackages(resolve(text))),
      ...classNamesOf(annotation, 'basePackageClasses', 'scanBasePackageClasses').map((name) =>
        name.replace(/\.[^.]*$/, ''),
      ),
    ];
    const isIncomplete = hasUnknownValue(annotation, ...packageArguments);
    const [marking] = classNamesOf(annotation, 'annotationClass');
    const [marker] = classNamesOf(annotation, 'markerInterface');
    const scan = {
      finds,
      basePackages: basePackages.length > 0 || isIncomplete ? basePackages : [owner.packageName],
      includes: [...filtersOf(annotation, 'includeFilters'), ...markerFilters(marking, marker, location)],
      excludes: filtersOf(annotation, 'excludeFilters'),
      usesDefaultFilters: settingOf(annotation, 'useDefaultFilters') !== false,
      resourcePattern: stringsOf(annotation, 'resourcePattern')[0],
      nameGenerator: classNamesOf(annotation, 'nameGenerator')[0],
      hasScopedProxies: ['INTERFACES', 'TARGET_CLASS'].includes(String(settingOf(annotation, 'scopedProxy'))),
      isIncomplete,
      location,
    };
    return [scan];
  });
}

export function whatIsEnabledBy(annotation: JavaAnnotation): BeanScan['finds'] | undefined {
  const is = (name: string): boolean => isSpringAnnotation(annotation, name);
  if (is('ComponentScan') || is('SpringBootApplication')) return 'components';
  if (is('MapperScan')) return 'mappers';
  const isOfSpringData = namesOf(annotation).some((name) =>
    /^org\.springframework\.data\..*\.Enable\w*Repositories$/.test(name),
  );
  return isOfSpringData ? 'repositories' : undefined;
}

/** An annotation, and those that it holds if it is a container such as `@ComponentScans`. */
export function withRepeated(annotation: JavaAnnotation): JavaAnnotation[] {
  return [annotation, ...annotationsIn(annotation, 'value')];
}

function annotationsIn(annotation: JavaAnnotation, argument: string): JavaAnnotation[] {
  return argumentOf(annotation, argument).flatMap((value) =>
    value.kind === 'annotation' ? [value.annotation] : [],
  );
}

function filtersOf(scan: JavaAnnotation, argument: string): TypeFilter[] {
  return annotationsIn(scan, argument).flatMap((filter) => {
    const type = String(settingOf(filter, 'type') ?? 'ANNOTATION')
      .replace('_TYPE', '')
      .toLowerCase();
    const expressions = [...classNamesOf(filter, 'classes', 'value'), ...stringsOf(filter, 'pattern')];
    return expressions.map((expression) => ({ type, expression, location: filter.location }));
  });
}

export function classesFoundBy(scan: BeanScan, options: ScanOptions): JavaClass[] {
  if (scan.finds === 'components') return scanComponents(scan, options);
  const everything = { type: 'regex', expression: '.*', location: scan.location };
  const includes = scan.includes.length > 0 ? scan.includes : [everything];
  const found = scanClasses({ ...scan, includes, usesDefaultFilters: false }, options);
  if (scan.finds === 'repositories') return found.filter((each) => isRepository(each, options.java));
  const isMarker = ({ name }: JavaClass): boolean => includes.some(({ expression }) => expression === name);
  return found.filter((each) => each.kind === 'interface' && !isMarker(each));
}
