// A class and its members in one form, whether it is TypeScript, JavaScript, built in or Java.
import { type BeanClass, prototypeOf } from '../classes/bean-class.js';
import { EXPORT_METHOD } from '../classes/declaration.js';
import { type Fit, fitOf } from '../classes/fit.js';
import { decapitalised, findMember, isSetterName, methodNames, setterNames } from '../classes/members.js';
import {
  declaredTypeOf,
  findProperty,
  propertyNameOf,
  writablePropertyNames,
} from '../classes/properties.js';
import { displayType, itemTypeOf, membersOf, type Signature, type Type, UNKNOWN } from '../classes/type.js';
import { getOrCompute } from '../collections/maps.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import { namesFactory } from '../definitions/definition-registry.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { namedClassOf, predict, predictClass } from '../factory/planning/predict-class.js';
import type { JavaConstructor, JavaDeclaration, JavaType } from '../source/java/model.js';
import { boxed, classType, displayType as displayJavaType, erasureOf } from '../source/java/types.js';
import { sampleInstanceOf } from '../source/typescript/outlines/sample-instance.js';
import { javaTypeOf, javaTypeOfInstance } from '../validate/java/bean-types.js';
import { isInstance, javaBeanInput } from '../validate/java/conversion.js';
import { isSetter, propertyOf } from '../validate/java/members.js';
import type { ValidationState } from '../validate/validation-state.js';
import { type Declared, ScriptDeclarations, textOfComment } from './script-declarations.js';

/** A property or a parameter. */
export interface ValueInfo extends Declared {
  readonly name: string;
  /** As it is shown. Nothing if it isn't known. */
  readonly type: string | undefined;
  /** The texts that an enum, a union of literals or a boolean takes. */
  readonly values: readonly string[];
  /** Takes a bean's name in `home`, which is this context unless given, or a definition whose class is loaded. */
  fits(bean: string | BeanDefinition, home?: ValidationState): Fit;
  /** The class of its value, for the next step of a path. */
  valueClass(): ClassInfo | undefined;
  /** What the items of a collection, or the values of a map, must be. */
  item(): ValueInfo | undefined;
}

/** One overload of a method or a constructor. */
export interface MethodInfo extends Declared {
  readonly name: string;
  readonly isStatic: boolean;
  readonly parameters: readonly ValueInfo[];
  /** Its result, as it is shown. */
  readonly type: string | undefined;
}

export interface ClassInfo extends Declared {
  readonly name: string;
  /** Those that can be set. */
  properties(): ValueInfo[];
  constructors(): MethodInfo[];
  methods(): MethodInfo[];
  /** Where a member of any kind is declared, such as a constant or a getter. */
  member(name: string): Declared | undefined;
}

const BOOLEANS = ['true', 'false'];

/** `file` is the one that names the class. It needn't have been named at the last check. */
export async function classNamed(
  validation: ValidationState,
  name: string,
  file: string,
): Promise<ClassInfo | undefined> {
  if (validation.java) return javaClassInfo(validation, classType(name.trim()));
  const { classes } = validation.container;
  const namedAt = { file, line: 1, column: 1 };
  await ignoringBeansError(() => classes.load(name, namedAt));
  const found = ignoringBeansError(() => classes.classFor({ kind: 'named', name }, namedAt));
  return found && (found.value || found.declaration) ? scriptClassInfo(validation, found) : undefined;
}

/**
 * The class of what a definition makes, which is what gets its properties. The definition may be one that is being
 * typed, and needs a `location` only for the file.
 */
export async function classOfBean(
  validation: ValidationState,
  written: BeanDefinition,
): Promise<ClassInfo | undefined> {
  const definition = await withParents(validation, written);
  if (validation.java) return javaClassInfo(validation, javaTypeOfInstance(validation, definition)?.type);
  const made = ignoringBeansError(() => predictClass(validation.container, definition));
  return made && scriptClassInfo(validation, made);
}

/** The class whose constructor or factory method makes a bean. */
export async function makerOfBean(
  validation: ValidationState,
  written: BeanDefinition,
): Promise<ClassInfo | undefined> {
  const definition = await withParents(validation, written);
  const { factoryBeanName, beanClassName } = definition;
  if (factoryBeanName) return classOfReference(validation, factoryBeanName);
  if (validation.java) return beanClassName ? classNamed(validation, beanClassName, '') : undefined;
  const named = ignoringBeansError(() => namedClassOf(validation.container.classes, definition));
  return named && scriptClassInfo(validation, named);
}

/** The overloads that a definition's `<constructor-arg>`s go to: its factory method's, or else its constructor's. */
export async function overloadsOfBean(
  validation: ValidationState,
  written: BeanDefinition,
): Promise<MethodInfo[]> {
  const { factoryMethodName } = await withParents(validation, written);
  const maker = await makerOfBean(validation, written);
  if (!factoryMethodName) return maker?.constructors() ?? [];
  return maker?.methods().filter(({ name }) => name === factoryMethodName) ?? [];
}

/** The class of what a reference to the name gives. Of a `FactoryBean`, that is its product. */
export function classOfReference(validation: ValidationState, beanName: string): ClassInfo | undefined {
  if (validation.java) return javaClassInfo(validation, javaTypeOf(validation, beanName)?.type);
  const beanClass = predictedClassOf(validation, beanName);
  return beanClass && scriptClassInfo(validation, beanClass);
}

/** JavaBeans lets `Value` stand for `value`. */
export function propertyNamed(owner: ClassInfo, name: string): ValueInfo | undefined {
  const properties = owner.properties();
  return (
    properties.find((each) => each.name === name) ??
    properties.find((each) => decapitalised(each.name) === decapitalised(name))
  );
}

/** The class of the value that a path of properties leads to. */
export function classAt(start: ClassInfo | undefined, path: readonly string[]): ClassInfo | undefined {
  return path.reduce((owner, name) => owner && propertyNamed(owner, name)?.valueClass(), start);
}

/** Such as `(url: string): Pool`. */
export function signatureOf({ parameters, type }: MethodInfo): string {
  return withType(`(${parameters.map((each) => withType(each.name, each.type)).join(', ')})`, type);
}

export function withType(text: string, type: string | undefined): string {
  return type ? `${text}: ${type}` : text;
}

/** Merges a definition with its parents, and loads its class. */
async function withParents(validation: ValidationState, written: BeanDefinition): Promise<BeanDefinition> {
  const { merged, classes } = validation.container;
  const definition = ignoringBeansError(() => merged.ofInnerBean(written)) ?? written;
  const { beanClassName } = definition;
  if (beanClassName && !validation.java)
    await ignoringBeansError(() => classes.load(beanClassName, locationOf(definition, 'beanClassName')));
  return definition;
}

export function predictedClassOf({ container }: ValidationState, beanName: string): BeanClass | undefined {
  const found = container.locate(beanName);
  const prediction = found && ignoringBeansError(() => predict(found.container, found.name));
  return namesFactory(beanName) ? prediction?.factory : prediction?.bean;
}

function scriptClassInfo(validation: ValidationState, beanClass: BeanClass): ClassInfo {
  const { classes } = validation.container;
  const { value, members } = beanClass;
  const source = new ScriptDeclarations(beanClass, classes);
  const prototype = prototypeOf(beanClass);

  function overloadOf(name: string, signature: Signature, isStatic: boolean): MethodInfo {
    const parameters = signature.parameters.map((parameter) =>
      scriptValueInfo(validation, parameter.name, parameter.type, () =>
        source.parameter(name, parameter.name),
      ),
    );
    const type = signature.returns && shownType(signature.returns);
    return declaredLazily({ name, isStatic, parameters, type }, () => source.member(name, isStatic));
  }

  function overloadsOf(name: string): MethodInfo[] {
    const [ofInstance, ofClass] = [prototype, value].map((each) => each && findMember(each, name)?.value);
    const isOnlyStatic = Boolean(ofClass && !ofInstance);
    const stated = members?.methods.get(name);
    if (stated) return stated.map((each) => overloadOf(name, each, each.isStatic ?? isOnlyStatic));
    return [ofInstance, ofClass].flatMap((method: unknown) =>
      typeof method === 'function'
        ? overloadOf(name, classes.inferSignature(method), method === ofClass)
        : [],
    );
  }

  function properties(): ValueInfo[] {
    const sample = sampleInstanceOf(value)?.instance;
    const setters = [...(members?.methods.keys() ?? [])].filter(isSetterName);
    const names = new Set([
      ...writablePropertyNames(sample ?? prototype ?? {}, beanClass),
      ...setters.map((name) => propertyNameOf(name.slice('set'.length))),
    ]);
    return [...names].filter(isReachable).map((name) => {
      const guessed = () => sample && findProperty(sample, name, classes)?.guessType();
      const type = declaredTypeOf(beanClass, name) ?? guessed() ?? UNKNOWN;
      const declared = () => [...setterNames(name), name].map((each) => source.member(each)).find(Boolean);
      return scriptValueInfo(validation, name, type, declared);
    });
  }

  function constructors(): MethodInfo[] {
    const signatures = members?.constructors ?? (prototype ? [classes.inferSignature(value!)] : []);
    return signatures.map((each) => overloadOf('constructor', each, false));
  }

  function methods(): MethodInfo[] {
    const found = [prototype, value].flatMap((holder) => (holder ? methodNames(holder) : []));
    return [...new Set([...(members?.methods.keys() ?? []), ...found])]
      .filter(isReachable)
      .flatMap(overloadsOf);
  }

  const member = (name: string) => source.member(name);
  return declaredLazily({ name: beanClass.name, properties, constructors, methods, member }, () =>
    source.itself(),
  );
}

function isReachable(memberName: string): boolean {
  return memberName !== EXPORT_METHOD && !/^[#[]/.test(memberName);
}

function scriptValueInfo(
  validation: ValidationState,
  name: string,
  type: Type,
  declared: () => Declared | undefined,
): ValueInfo {
  const { classes } = validation.container;
  const alternatives = membersOf(type);
  const values = alternatives.flatMap((each) => {
    if (each.kind === 'choice') return each.choices.map((choice) => choice.name ?? String(choice.value));
    return each.kind === 'boolean' ? BOOLEANS : [];
  });

  // Completion asks of thousands of beans, which have far fewer classes.
  const fitsByClass = new Map<BeanClass | undefined, Fit>();

  function fits(bean: string | BeanDefinition, home = validation): Fit {
    if (type.kind === 'unknown') return 'maybe';
    const beanClass =
      typeof bean === 'string'
        ? predictedClassOf(home, bean)
        : ignoringBeansError(() => predictClass(home.container, bean));
    return getOrCompute(fitsByClass, beanClass, () => fitOf({ kind: 'expected', beanClass }, type, classes));
  }

  function valueClass(): ClassInfo | undefined {
    const named = alternatives.find(({ kind }) => kind === 'named');
    const beanClass = named && classes.classFor(named);
    return beanClass && scriptClassInfo(validation, beanClass);
  }

  function item(): ValueInfo | undefined {
    const itemType = alternatives.map(itemTypeOf).find(Boolean);
    return itemType && scriptValueInfo(validation, name, itemType, declared);
  }

  return declaredLazily({ name, type: shownType(type), values, fits, valueClass, item }, declared);
}

function shownType(type: Type): string | undefined {
  return type.kind === 'unknown' ? type.unread?.written : displayType(type);
}

/** Finding a place in the source takes a search, which most members of a list never need. */
function declaredLazily<Info extends object>(info: Info, find: () => Declared | undefined): Info & Declared {
  let found: Declared | undefined;
  return {
    ...info,
    get location(): SourceLocation | undefined {
      return (found ??= find())?.location;
    },
    get doc(): string | undefined {
      return (found ??= find())?.doc;
    },
  };
}

function javaClassInfo(validation: ValidationState, type: JavaType | undefined): ClassInfo | undefined {
  const { types } = validation.java!;
  const declaration = type && types.declarationOf(type);
  if (!type || !declaration) return undefined;

  function overloadOf(name: string, callable: JavaConstructor, returns?: JavaType): MethodInfo {
    const declared = declaredInJava(callable, name);
    const parameters = callable.parameters.map((each) =>
      javaValueInfo(validation, each.name, each.type, declared),
    );
    return {
      name,
      isStatic: callable.isStatic,
      parameters,
      type: returns && displayJavaType(returns),
      ...declared,
    };
  }

  return {
    name: declaration.name,
    ...declaredInJava(declaration, declaration.simpleName),
    properties: () =>
      types
        .methodsOf(type)
        .filter((method) => isSetter(method) && method.visibility === 'public')
        .map((setter) =>
          javaValueInfo(
            validation,
            propertyOf(setter),
            setter.parameters[0]!.type,
            declaredInJava(setter, setter.name),
          ),
        ),
    constructors: () => declaration.constructors.map((each) => overloadOf(declaration.simpleName, each)),
    methods: () => types.methodsOf(type).map((each) => overloadOf(each.name, each, each.returns)),
    member(name) {
      const found = types.methodsOf(type, name)[0] ?? types.fieldsOf(type).find((each) => each.name === name);
      if (found) return declaredInJava(found, name);
      return declaration.enumConstants.includes(name)
        ? declaredInJava(declaration, declaration.simpleName)
        : undefined;
    },
  };
}

function javaValueInfo(
  validation: ValidationState,
  name: string,
  type: JavaType,
  declared: Declared,
): ValueInfo {
  const { types } = validation.java!;
  const isBoolean = erasureOf(boxed(type)) === 'java.lang.Boolean';
  return {
    name,
    type: displayJavaType(type),
    values: isBoolean ? BOOLEANS : (types.declarationOf(type)?.enumConstants ?? []),
    ...declared,
    fits(bean, home = validation) {
      if (!home.java) return 'no';
      const [made, beanName] =
        typeof bean === 'string' ? [javaTypeOf(home, bean), bean] : [javaTypeOfInstance(home, bean), ''];
      const answer = isInstance(types, javaBeanInput(made, beanName, undefined), type);
      return answer === 'unknown' ? 'maybe' : answer;
    },
    valueClass: () => javaClassInfo(validation, type),
    item() {
      const itemType =
        type.kind === 'array'
          ? type.element
          : (
              types.asSupertype(type, 'java.util.Map') ?? types.asSupertype(type, 'java.util.Collection')
            )?.arguments.at(-1);
      return itemType && javaValueInfo(validation, name, types.resolve(itemType), declared);
    },
  };
}

/** A class file has no place that an editor could open. */
function declaredInJava({ location, doc }: JavaDeclaration, name: string): Declared {
  return {
    location: location.file.endsWith('.java') ? { length: name.length, ...location } : undefined,
    doc: doc && textOfComment(doc),
  };
}
