// Judges a bean against its Java class, in the order in which Spring would make it.
import type { Argument } from '../../classes/argument-matcher.js';
import type { Input, TextInput } from '../../classes/input.js';
import { type BeanDefinition, type DefinitionField, locationOf } from '../../definitions/bean-definition.js';
import { namesFactory } from '../../definitions/definition-registry.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { MemberReference } from '../../expression/references.js';
import type { Plan } from '../../factory/planning/plan.js';
import { notAFactory } from '../../factory/scopes/beans.js';
import { findAnnotation } from '../../source/java/annotations.js';
import type { JavaClass, JavaConstructor } from '../../source/java/model.js';
import {
  boxed,
  classType,
  displayType,
  erasureOf,
  listsAllMembers,
  STRING,
} from '../../source/java/types.js';
import type { CheckedProperty } from '../check-bean.js';
import { isForeign } from '../foreign-namespaces.js';
import type { ValidationState } from '../validation-state.js';
import { mayReadAnnotations, probablyReadsAnnotations } from './annotation-config.js';
import { constructorsOf, judgeCall } from './arguments.js';
import {
  type BeanType,
  FACTORY_BEAN,
  javaTypeOf,
  javaTypeOfDefinition,
  javaTypeOfInstance,
  typeNamed,
} from './bean-types.js';
import { checkClassName, reportVerdict, withPlace } from './class-names.js';
import { javaBeanInput, javaTypeOfInput, judgeConversion, judgeTypeName } from './conversion.js';
import {
  ANY_METHOD,
  checkConstant,
  checkGetter,
  checkMethod,
  checkProperty,
  type MethodRule,
  type Named,
  unreadMembersOf,
  usesLombok,
} from './members.js';

const INJECTS = [
  'org.springframework.beans.factory.annotation.Autowired',
  'javax.inject.Inject',
  'jakarta.inject.Inject',
];
const LOOKUP = 'org.springframework.beans.factory.annotation.Lookup';

const STATIC: MethodRule = { description: 'static method', accepts: ({ isStatic }) => isStatic };
const NOT_STATIC: MethodRule = { description: 'instance method', accepts: ({ isStatic }) => !isStatic };
const PUBLIC: MethodRule = {
  description: 'public method',
  accepts: ({ visibility }) => visibility === 'public',
};
const INIT: MethodRule = {
  description: 'parameterless method',
  accepts: ({ parameters }) => parameters.length === 0,
};
const DESTROY: MethodRule = {
  description: 'parameterless method',
  accepts: (method) =>
    INIT.accepts(method) ||
    (method.parameters.length === 1 && erasureOf(method.parameters[0]!.type) === 'boolean'),
};
const TASK: MethodRule = {
  description: 'public parameterless method',
  accepts: (method) => PUBLIC.accepts(method) && INIT.accepts(method),
};

export function checkJavaBean(
  validation: ValidationState,
  plan: Plan,
  given: readonly Argument[],
  properties: readonly CheckedProperty[],
): void {
  const { definition } = plan;
  if (isForeign(definition)) return;
  checkNamedMembers(validation, plan, new Map(properties.map(([name, input]) => [name, input])));
  if (!isWrittenAsBean(definition)) return;
  checkConstruction(validation, plan, given);
  const bean = javaTypeOfInstance(validation, definition);
  if (!bean) return;
  const names = properties.map(([name]) => name);
  const optional = definition.propertyValues?.filter((each) => each.optional).map(({ name }) => name) ?? [];
  for (const [name, input, location] of properties)
    if (!optional.includes(name)) checkProperty(validation, bean, { name, location }, input, names);
  checkCallbacks(validation, plan, bean);
}

/** What a namespace handler defines has our stand-in's properties, and what Java defines is the compiler's to check. */
function isWrittenAsBean({ synthetic, locations, location }: BeanDefinition): boolean {
  if (synthetic || location?.file.endsWith('.java')) return false;
  return Boolean(locations?.beanClassName ?? locations?.factoryBeanName);
}

function named(definition: BeanDefinition, field: DefinitionField & `${string}Name`): Named {
  return { name: definition[field]!.trim(), location: locationOf(definition, field) };
}

function checkConstruction(
  validation: ValidationState,
  { definition, outer }: Plan,
  given: readonly Argument[],
): void {
  const { beanClassName, factoryBeanName, factoryMethodName } = definition;
  if (factoryBeanName) {
    if (factoryMethodName)
      checkFactoryMethod(validation, definition, javaTypeOf(validation, factoryBeanName), given);
    return;
  }
  if (!beanClassName) return;
  const { name, location } = named(definition, 'beanClassName');
  const { bean } = validation;
  // Annotations make Spring look for beans by type, which loads the classes of those that it doesn't make too.
  if (!outer && probablyReadsAnnotations(validation)) validation.bean = undefined;
  const declaration = checkClassName(validation, name, location);
  validation.bean = bean;
  if (!declaration) return;
  if (declaration.origin === 'supertypes') validation.uncheckedClasses.add(name);
  if (factoryMethodName)
    checkFactoryMethod(validation, definition, { type: classType(declaration.name), isExact: true }, given);
  else if (listsAllMembers(declaration)) checkConstructor(validation, definition, declaration, given);
}

function autowiresArguments({ autowireArguments, autowireMode }: BeanDefinition): boolean {
  return autowireArguments === true || autowireMode === 'constructor' || autowireMode === 'autodetect';
}

function checkConstructor(
  validation: ValidationState,
  definition: BeanDefinition,
  owner: JavaClass,
  given: readonly Argument[],
): void {
  const type = classType(owner.name);
  const unmakeable = {
    abstract: 'abstract',
    interface: 'an interface',
    annotation: 'an annotation',
    enum: 'an enum',
  };
  if (owner.kind !== 'class' && owner.kind !== 'record') {
    // For lookup methods, Spring makes a subclass.
    const isSubclassed =
      Boolean(definition.methodOverrides?.length) ||
      validation.java!.types.methodsOf(type).some((method) => findAnnotation(method, LOOKUP));
    if (!isSubclassed) {
      const summary = `${displayType(type)} is ${unmakeable[owner.kind]}, so it can't be instantiated`;
      const hint = withPlace(
        'name a concrete class or a factory method, or mark the bean abstract="true"',
        owner,
      );
      const location = locationOf(definition, 'beanClassName');
      return validation.report(new BeansError('constructor-mismatch', summary, { location, hint }));
    }
  }
  if (usesLombok(owner, ['Builder', 'SuperBuilder', 'StandardException'])) return;
  const constructors = constructorsOf(validation, owner);
  const isInjected = (callable: JavaConstructor): boolean =>
    findAnnotation(callable, ...INJECTS) !== undefined ||
    (constructors.length === 1 && validation.java!.autowiresLoneConstructors);
  const overloads = constructors.map((callable) => ({
    callable,
    owner,
    isAutowired: autowiresArguments(definition) || (isInjected(callable) && mayReadAnnotations(validation)),
  }));
  const description = `constructor of ${displayType(type)}`;
  reportVerdict(
    validation,
    judgeCall(validation, { description, overloads, given, location: definition.location }),
  );
}

function checkFactoryMethod(
  validation: ValidationState,
  definition: BeanDefinition,
  factory: BeanType | undefined,
  given: readonly Argument[],
): void {
  const method = named(definition, 'factoryMethodName');
  const found = checkMethod(validation, factory, method, definition.factoryBeanName ? NOT_STATIC : STATIC);
  const overloads = found
    .filter(({ owner }) => listsAllMembers(owner))
    .map((callable) => ({ callable, owner: callable.owner, isAutowired: autowiresArguments(definition) }));
  if (!factory || overloads.length === 0) return;
  const description = `method ${displayType(classType(erasureOf(factory.type)))}.${method.name}()`;
  const verdict = judgeCall(validation, { description, overloads, given, location: definition.location });
  const unread = verdict && unreadMembersOf(validation, factory.type, 'methods');
  if (!verdict || (factory.isExact && !unread)) return reportVerdict(validation, verdict);
  const { code, summary, location, hint } = verdict.problem;
  const whole = `${summary}, unless ${unread ? `${unread}, which wasn't read,` : 'a subclass'} has another overload`;
  validation.warn(new BeansError(code, whole, { location, hint }));
}

function checkCallbacks(validation: ValidationState, { definition, scope }: Plan, bean: BeanType): void {
  // Spring 6 takes a name with its class before it, and `(inferred)` asks for no method in particular.
  const isPlainName = (name = ''): boolean => /^[^.(]+$/.test(name);
  if (isPlainName(definition.initMethodName) && definition.enforceInitMethod !== false)
    checkMethod(validation, bean, named(definition, 'initMethodName'), INIT);
  if (
    isPlainName(definition.destroyMethodName) &&
    definition.enforceDestroyMethod !== false &&
    scope !== 'prototype'
  )
    checkMethod(validation, bean, named(definition, 'destroyMethodName'), DESTROY);
  for (const { methodName, location } of definition.methodOverrides ?? [])
    checkMethod(validation, bean, { name: methodName, location }, ANY_METHOD);
}

/** Some of Spring's classes, and what `task:` and `aop:` define, are given the name of another object's member. */
function checkNamedMembers(
  validation: ValidationState,
  plan: Plan,
  inputs: ReadonlyMap<string, Input>,
): void {
  const [, className] =
    /^(?:org\.springframework|beanwire)\..*\.(\w+)$/.exec(plan.definition.beanClassName ?? '') ?? [];
  if (!className) return;
  const text = (property: string): Named | undefined => {
    const input = inputs.get(property);
    return input?.kind === 'text' ? { name: input.text.trim(), location: input.location } : undefined;
  };
  const staticMember = (
    whole: Named | undefined,
    part: Named | undefined,
  ): [JavaClass | undefined, Named | undefined] => {
    const dot = whole?.name.lastIndexOf('.') ?? -1;
    const owner = whole && dot > 0 ? { ...whole, name: whole.name.slice(0, dot) } : text('targetClass');
    const member = whole && dot > 0 ? { ...whole, name: whole.name.slice(dot + 1) } : part;
    return [owner && checkClassName(validation, owner.name, owner.location), member];
  };

  if (className === 'FieldRetrievingFactoryBean' && !inputs.has('targetObject')) {
    const byBeanName =
      inputs.size === 0 && !plan.outer ? { name: plan.name, location: plan.definition.location } : undefined;
    const [owner, field] = staticMember(text('staticField') ?? byBeanName, text('targetField'));
    if (owner && field) checkConstant(validation, owner, field);
  } else if (className.startsWith('MethodInvoking')) {
    const [owner, method] = staticMember(text('staticMethod'), text('targetMethod'));
    const target = inputs.has('targetObject')
      ? javaTypeOfInput(inputs.get('targetObject'))
      : owner && { type: classType(owner.name), isExact: true };
    if (method) checkMethod(validation, target, method, PUBLIC);
  } else if (className === 'ScheduledTask') {
    const method = text('method');
    if (method) checkMethod(validation, javaTypeOfInput(inputs.get('target')), method, TASK);
  } else if (className === 'AspectJPointcutAdvisor') {
    const [aspect, method] = [text('aspectName'), text('methodName')];
    if (aspect && method) checkMethod(validation, javaTypeOf(validation, aspect.name), method, ANY_METHOD);
  }
}

/** For `<value type="...">`, which Spring converts before it looks at where the value goes. */
export function expectTypedInJava(validation: ValidationState, input: TextInput, typeName: string): Input {
  const { location } = input;
  const type = typeNamed(validation, typeName);
  if (type && erasureOf(type) === STRING.name) return input;
  reportVerdict(
    validation,
    judgeTypeName(validation, typeName, location) ?? (type && judgeConversion(validation, input, type)),
  );
  return javaBeanInput(type && { type: boxed(type), isExact: false }, `the value "${input.text}"`, location);
}

/** For `T(a.B).member` and `bean.member` in an expression. */
export function checkMemberInExpression(
  validation: ValidationState,
  { owner, isOfClass, name, isCall }: MemberReference,
  location: SourceLocation | undefined,
): void {
  const java = validation.java!;
  const member = { name, location };
  const declaration =
    isOfClass && owner.includes('.') ? checkClassName(validation, owner, location) : undefined;
  const bean = isOfClass
    ? declaration && { type: classType(declaration.name), isExact: true }
    : javaTypeOf(validation, owner);
  // An expression reads a map's keys as properties, and calls the methods of `Class` on a type.
  if (!bean || java.types.isSubclass(bean.type, classType('java.util.Map')) === 'yes') return;
  if (isCall) {
    if (!isOfClass || !/^(get|is|to|cast|newInstance)/.test(name))
      checkMethod(validation, bean, member, PUBLIC);
  } else if (declaration) {
    if (/^\p{Lu}/u.test(name)) checkConstant(validation, declaration, member);
  } else {
    const isFieldOrMethod = [
      ...java.types.fieldsOf(bean.type),
      ...java.types.methodsOf(bean.type, name),
    ].some((each) => each.name === name && each.visibility === 'public');
    if (!isFieldOrMethod) checkGetter(validation, bean, member);
  }
}

/** For a reference by `name`, which leads to the bean that is defined as `definedName`. */
export function expectJavaBean(
  validation: ValidationState,
  name: string,
  definedName: string,
  location: SourceLocation | undefined,
  toParent: boolean,
): Input {
  const asked = toParent ? validation.parent : validation;
  const bean = asked && javaTypeOf(asked, name);
  const isPlain =
    bean?.isExact && validation.java!.types.isSubclass(bean.type, classType(FACTORY_BEAN)) === 'no';
  if (namesFactory(name) && isPlain) validation.report(notAFactory(name, definedName, location));
  return javaBeanInput(bean, `the bean "${name}"`, location);
}

/** `definition` is merged, and absent if that has failed. */
export function expectInnerJavaBean(
  validation: ValidationState,
  definition: BeanDefinition | undefined,
  location: SourceLocation | undefined,
): Input {
  return javaBeanInput(
    definition && javaTypeOfDefinition(validation, definition),
    'the inner bean',
    location,
  );
}
