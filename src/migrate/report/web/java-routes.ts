// The routes that annotations declare: those of Spring MVC, of JAX-RS, and @WebServlet.
import { addTo, getOrCompute } from '../../../collections/maps.js';
import { argumentOf, namesOf, settingOf, withComposed } from '../../../source/java/annotations.js';
import type { JavaSources } from '../../../source/java/java-sources.js';
import type {
  JavaAnnotation,
  JavaClass,
  JavaClasses,
  JavaMethod,
  JavaParameter,
  JavaType,
  JavaValue,
} from '../../../source/java/model.js';
import { hierarchyOf, overrides } from '../../java/hierarchy.js';
import { withoutPackage } from '../library-section.js';
import type { Route } from './route.js';

const SPRING = /^org\.springframework\.(?:web\.(?:portlet\.)?bind\.annotation|stereotype)\.(\w+)$/;
const JAX_RS = /^(?:javax|jakarta)\.ws\.rs\.(\w+)$/;
const SERVLET = /^(?:javax|jakarta)\.servlet\.annotation\.(\w+)$/;

const HTTP_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];
/** Each with the method that it stands for. A portlet has phases instead. */
const SPRING_MAPPINGS = new Map([
  ['GetMapping', 'GET'],
  ['PostMapping', 'POST'],
  ['PutMapping', 'PUT'],
  ['PatchMapping', 'PATCH'],
  ['DeleteMapping', 'DELETE'],
  ['RenderMapping', 'portlet render'],
  ['ActionMapping', 'portlet action'],
  ['ResourceMapping', 'portlet resource'],
  ['EventMapping', 'portlet event'],
  ['RequestMapping', undefined],
]);
const PORTLET_MODE = /^(VIEW|EDIT|HELP|CONFIG|ABOUT)$/;
const MARKS = new Set([
  ...SPRING_MAPPINGS.keys(),
  ...HTTP_METHODS,
  'Controller',
  'RestController',
  'Path',
  'HttpMethod',
  'WebServlet',
]);

/** The part of the request that a parameter's annotation names. */
const SPRING_SOURCES = new Map([
  ['PathVariable', 'path'],
  ['RequestParam', 'query'],
  ['RequestHeader', 'header'],
  ['CookieValue', 'cookie'],
  ['MatrixVariable', 'matrix'],
  ['RequestPart', 'part'],
  ['RequestBody', 'body'],
  ['ModelAttribute', 'model'],
  ['SessionAttribute', 'session'],
  ['RequestAttribute', 'attribute'],
]);
const JAX_RS_SOURCES = new Map([
  ['PathParam', 'path'],
  ['QueryParam', 'query'],
  ['HeaderParam', 'header'],
  ['CookieParam', 'cookie'],
  ['MatrixParam', 'matrix'],
  ['FormParam', 'form'],
  ['BeanParam', 'model'],
]);

/** A method, followed by those that it overrides. */
type Declarations = readonly JavaMethod[];

/** `beanClasses` may have all their annotations from a supertype, so no search by annotation finds them. */
export function javaRoutes(java: JavaSources, beanClasses: readonly string[]): Route[] {
  const mentionsAnnotation = webAnnotationTest(java);
  const candidates = new Set([
    ...java.packageNames().flatMap((name) => java.classesIn(name, { mentionsAnnotation })),
    ...beanClasses.flatMap((name) => java.find(name) ?? []),
  ]);
  const concrete = [...candidates].filter(({ kind }) => kind === 'class' || kind === 'record');
  const implemented = new Set(concrete.flatMap((each) => hierarchyOf(each, java)));
  // JAX-RS is often declared on an interface, whose implementation no file that we read names.
  const unimplemented = [...candidates].filter((each) => each.kind === 'interface' && !implemented.has(each));
  const reader = new RouteReader(java);
  return [
    ...concrete.flatMap((each) => [...reader.ofSpring(each), ...reader.ofJaxRs(each), ...ofServlet(each)]),
    ...unimplemented.flatMap((each) => reader.ofJaxRs(each)),
  ];
}

/** Whether a simple name is that of a web annotation, or of one of the project's that carries one. */
function webAnnotationTest(java: JavaSources): (simpleName: string) => boolean {
  const fullNames = new Map<string, string[]>();
  for (const name of java.classNames()) addTo(fullNames, withoutPackage(name), name);
  const isMark = (annotation: JavaAnnotation) => MARKS.has(withoutPackage(annotation.type.name));
  const carriesMark = (name: string) => withComposed(java.find(name)?.annotations ?? [], java).some(isMark);
  const verdicts = new Map([...MARKS].map((name) => [name, true]));
  return (name) => {
    return getOrCompute(verdicts, name, () => fullNames.get(name)?.some(carriesMark) ?? false);
  };
}

class RouteReader {
  constructor(private readonly java: JavaClasses) {}

  ofSpring(type: JavaClass): Route[] {
    const hierarchy = hierarchyOf(type, this.java);
    const shared = this.#find(hierarchy, SPRING, ['RequestMapping']);
    if (!shared && !this.#find(hierarchy, SPRING, ['Controller'])) return [];
    const prefixes = valuesOf(shared, 'value', 'path');
    const isPortlet = prefixes.length > 0 && prefixes.every((each) => PORTLET_MODE.test(each));
    return methodsOf(hierarchy).flatMap((declarations) => {
      const mapping = this.#find(declarations, SPRING, [...SPRING_MAPPINGS.keys()]);
      if (!mapping) return [];
      const implied = SPRING_MAPPINGS.get(nameIn(SPRING, mapping)!);
      const both = (name: string) => [...valuesOf(shared, name), ...valuesOf(mapping, name)];
      const methods = [...new Set([...both('method'), ...(implied ? [implied] : [])])];
      const conditions = ['params', 'headers', 'consumes'].flatMap((name) =>
        both(name).map((value) => `if ${name} ${value}`),
      );
      const parameters = parametersOf(declarations).flatMap((each) => this.#springParameter(each));
      const paths = combined(prefixes, valuesOf(mapping, 'value', 'path'));
      return paths.map((path) => ({
        methods: isPortlet && methods.length === 0 ? ['portlet'] : methods,
        path: isPortlet ? path.slice(1) : path,
        parameters: [...parameters, ...conditions],
        ...handlerOf(type, declarations),
      }));
    });
  }

  ofJaxRs(type: JavaClass): Route[] {
    const root = this.#find(hierarchyOf(type, this.java), JAX_RS, ['Path']);
    return root ? this.#ofResource(type, valuesOf(root, 'value'), []) : [];
  }

  /** `outer` are the resources whose locator methods have led here. */
  #ofResource(type: JavaClass, prefixes: readonly string[], outer: readonly JavaClass[]): Route[] {
    return methodsOf(hierarchyOf(type, this.java)).flatMap((declarations) => {
      const path = this.#find(declarations, JAX_RS, ['Path']);
      const verb = this.#find(declarations, JAX_RS, [...HTTP_METHODS, 'HttpMethod']);
      if (!path && !verb) return [];
      const paths = combined(prefixes, valuesOf(path, 'value'));
      const { returns } = declarations[0]!;
      const located = !verb && returns.kind === 'class' ? this.java.find(returns.name) : undefined;
      const way = [...outer, type];
      const inner = located && !way.includes(located) ? this.#ofResource(located, paths, way) : [];
      if (inner.length > 0) return inner;
      const name = verb && nameIn(JAX_RS, verb)!;
      return paths.map((each) => ({
        methods: name && name !== 'HttpMethod' ? [name] : valuesOf(verb, 'value'),
        path: each,
        parameters: parametersOf(declarations).flatMap((parameter) => this.#jaxRsParameter(parameter)),
        ...handlerOf(type, declarations),
      }));
    });
  }

  #springParameter(parameter: JavaParameter): string[] {
    const annotation = this.#find([parameter], SPRING, [...SPRING_SOURCES.keys()]);
    if (!annotation) {
      if (isSuppliedByFramework(parameter)) return [];
      const name = fullNameOf(parameter.type);
      if (this.java.find(name)?.kind === 'class') return [describe('model', parameter)];
      const isSimple = parameter.type.kind === 'primitive' || name.startsWith('java.');
      return [describe(isSimple ? 'query' : 'argument', parameter)];
    }
    const [name] = valuesOf(annotation, 'value', 'name');
    const [fallback] = valuesOf(annotation, 'defaultValue');
    const isOptional = settingOf(annotation, 'required') === false;
    return [
      describe(SPRING_SOURCES.get(nameIn(SPRING, annotation)!)!, parameter, { name, fallback, isOptional }),
    ];
  }

  #jaxRsParameter(parameter: JavaParameter): string[] {
    const annotation = this.#find([parameter], JAX_RS, [...JAX_RS_SOURCES.keys()]);
    if (!annotation) {
      const names = parameter.annotations.map(({ type }) => withoutPackage(type.name));
      if (names.includes('Context') || names.includes('Suspended')) return [];
      return [describe(names.includes('FormDataParam') ? 'part' : 'body', parameter)];
    }
    const [name] = valuesOf(annotation, 'value');
    const [fallback] = valuesOf(this.#find([parameter], JAX_RS, ['DefaultValue']), 'value');
    return [describe(JAX_RS_SOURCES.get(nameIn(JAX_RS, annotation)!)!, parameter, { name, fallback })];
  }

  /** On the nearest declaration that has one, directly or through an annotation of the project's. */
  #find(
    declarations: readonly { readonly annotations: readonly JavaAnnotation[] }[],
    family: RegExp,
    names: readonly string[],
  ): JavaAnnotation | undefined {
    return declarations
      .flatMap(({ annotations }) => withComposed(annotations, this.java))
      .find((each) => names.includes(nameIn(family, each) ?? ''));
  }
}

function ofServlet({ annotations, name, location }: JavaClass): Route[] {
  const annotation = annotations.find((each) => nameIn(SERVLET, each) === 'WebServlet');
  return valuesOf(annotation, 'value', 'urlPatterns').map((path) => ({
    methods: [],
    path,
    parameters: [],
    handler: withoutPackage(name),
    className: name,
    location,
  }));
}

function nameIn(family: RegExp, annotation: JavaAnnotation): string | undefined {
  return namesOf(annotation)
    .map((name) => family.exec(name)?.[1])
    .find(Boolean);
}

function valuesOf(annotation: JavaAnnotation | undefined, ...names: string[]): string[] {
  return argumentOf(annotation, ...names).map(textOf);
}

/** A library's constant is shown by its name. */
function textOf(value: JavaValue): string {
  if (value.kind === 'literal') return String(value.value);
  if (value.kind === 'field') return value.name;
  return value.kind === 'expression' ? value.text : '?';
}

function combined(prefixes: readonly string[], paths: readonly string[]): string[] {
  const orEmpty = (list: readonly string[]) => (list.length > 0 ? list : ['']);
  const join = (prefix: string, path: string) =>
    // Spring lets a method's path take the place of a last `*`.
    path === '' ? `/${prefix}` : `/${prefix.replace(/\/\*$/, '')}/${path}`;
  return orEmpty(prefixes).flatMap((prefix) =>
    orEmpty(paths).map((path) => join(prefix, path).replace(/\/{2,}/g, '/')),
  );
}

function methodsOf(hierarchy: readonly JavaClass[]): Declarations[] {
  const groups: JavaMethod[][] = [];
  for (const { methods } of hierarchy) {
    const ofSubtypes = [...groups];
    for (const method of methods) {
      const group = ofSubtypes.find(([nearest]) => overrides(nearest!, method));
      if (group) group.push(method);
      else groups.push([method]);
    }
  }
  return groups;
}

/** Each with the annotations that any declaration gives it. */
function parametersOf(declarations: Declarations): JavaParameter[] {
  return declarations[0]!.parameters.map((parameter, index) => ({
    ...parameter,
    annotations: declarations.flatMap(({ parameters }) => parameters[index]!.annotations),
  }));
}

function handlerOf(
  type: JavaClass,
  [method]: Declarations,
): Pick<Route, 'handler' | 'className' | 'location'> {
  return {
    handler: `${withoutPackage(type.name)}.${method!.name}`,
    className: type.name,
    location: method!.location,
  };
}

const SUPPLIED =
  /^((javax|jakarta)\.(servlet|portlet)\.|org\.springframework\.(ui|validation|security|web\.(bind|context|servlet|util))\.|java\.(io|security)\.|java\.util\.(Map|Locale|TimeZone)$)/;

/** The request, the response, the model and the like, which are no part of a route's interface. */
function isSuppliedByFramework({ type }: JavaParameter): boolean {
  const names = type.kind === 'unresolved' ? type.candidates : [fullNameOf(type)];
  return names.some((name) => SUPPLIED.test(name));
}

function describe(
  source: string,
  parameter: JavaParameter,
  given: { name?: string | undefined; fallback?: string | undefined; isOptional?: boolean } = {},
): string {
  const name = `${given.name || parameter.name}${given.isOptional ? '?' : ''}`;
  const fallback = given.fallback === undefined ? '' : ` = ${given.fallback || '""'}`;
  return `${source} ${name}: ${shortNameOf(parameter.type)}${fallback}`;
}

function fullNameOf(type: JavaType): string {
  if (type.kind === 'array') return `${fullNameOf(type.element)}[]`;
  return type.kind === 'wildcard' ? '?' : type.name;
}

function shortNameOf(type: JavaType): string {
  const name = withoutPackage(fullNameOf(type));
  const hasArguments = 'arguments' in type && type.arguments.length > 0;
  return hasArguments ? `${name}<${type.arguments.map(shortNameOf).join(', ')}>` : name;
}
