import { declaresMethod } from '../../classes/bean-class.js';
import { isAnonymous, isDeclarationFile, partsOfId } from '../../classes/declaration.js';
import { declaredTypeOf } from '../../classes/properties.js';
import { takesOneString } from '../../classes/text-conversion.js';
import { componentsOf, type Type, UNKNOWN } from '../../classes/type.js';
import { parseType } from '../../classes/type-names.js';
import { type BeanDefinition, locationOf } from '../../definitions/bean-definition.js';
import type { AutowiredValue, Value } from '../../definitions/value.js';
import { partsOf } from '../../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Plan } from '../planning/plan.js';
import { namedClassOf, predictClass } from '../planning/predict-class.js';
import type { CreationContext } from './context.js';
import {
  classExpressionOf,
  evaluateClass,
  isExpression,
  isLiteral,
  loadExpression,
  loadLanguage,
  mustWait,
} from './expressions.js';
import { currentTask, type Steps } from './task.js';

/** Imports the modules of all beans, also lazy ones and prototypes, so that `getBean` needn't wait later. */
export function* loadAllClasses(container: CreationContext, isWanted?: (plan: Plan) => boolean): Steps<void> {
  const plans: Plan[] = [];
  // The beans' own classes are nearly all of the work, and load faster side by side.
  const imports = new Set<Promise<void>>();
  for (const name of container.definitions.names()) {
    const plan = container.overridden.has(name) ? undefined : container.plans.find(name);
    if (!plan || plan.hasClasses || plan.definition.abstract || isWanted?.(plan) === false) continue;
    plans.push(plan);
    const importing = loadOwnClass(container, plan.definition);
    if (importing) imports.add(importing);
  }
  if (imports.size > 0) yield Promise.all(imports);
  for (const plan of plans) {
    try {
      if (namesNoOtherClass(container, plan)) plan.hasClasses = true;
      else yield* loadAhead(container, plan);
    } catch (error) {
      throw error instanceof BeansError ? error.at(plan.definition.location) : error;
    }
  }
}

function namesNoOtherClass(container: CreationContext, plan: Plan): boolean {
  const { definition } = plan;
  if (definition.injections || definition.factoryMethodName || classExpressionOf(plan)) return false;
  // Asking for a class's members may parse its source, which a bean with nothing but references is spared.
  if (!anyValueMayNameClass(definition, true)) return true;
  const hasTypes = namedClassOf(container.classes, definition)?.members !== undefined;
  return !hasTypes && !anyValueMayNameClass(definition, false);
}

function anyValueMayNameClass(definition: BeanDefinition, hasTypes: boolean): boolean {
  const namesClass = ({ value }: { value: Value }): boolean => mayNameClass(value, hasTypes);
  return Boolean(
    definition.constructorArgumentValues?.some(namesClass) || definition.propertyValues?.some(namesClass),
  );
}

/** Whether nothing is left for `loadClassesOf` to do. */
export function hasClasses(container: CreationContext, plan: Plan): boolean {
  plan.hasClasses ||= plan.definition.beanClass !== undefined && namesNoOtherClass(container, plan);
  return plan.hasClasses;
}

/** For a bean that is about to be made. */
export function* loadClassesOf(container: CreationContext, plan: Plan): Steps<void> {
  if (classExpressionOf(plan)) yield* evaluateClass(container, plan);
  yield* loadAhead(container, plan);
}

/** A failure is kept, and thrown when the class is needed. */
function* loadAhead(container: CreationContext, plan: Plan): Steps<void> {
  const { definition } = plan;
  if (classExpressionOf(plan)) yield* settleClassAhead(container, plan);
  const { constructorArgumentValues = [], propertyValues = [] } = definition;
  const importing = loadOwnClass(container, definition);
  if (importing) yield importing;
  if (currentTask().canWait && mayCallJavaMethod(container, definition)) yield* loadLanguage();
  const receiversOf = receivingTypes(container, definition);
  const hasTypes = receiversOf !== noTypes;
  for (const { value } of constructorArgumentValues) {
    if (mayNameClass(value, hasTypes)) yield* loadValue(container, plan, value, receiversOf);
  }
  for (const { name, value } of propertyValues) {
    if (mayNameClass(value, hasTypes)) yield* loadValue(container, plan, value, () => receiversOf(name));
  }
  for (const { value, type } of definition.injections?.flatMap((each) => each.arguments) ?? [])
    yield* loadValue(container, plan, value, () => [type]);
  // Until such a bean is made, a lookup by class can know its method's result only through that class's module.
  if (definition.factoryMethodName && (definition.lazyInit || plan.scope !== 'singleton')) {
    const declaration = predictClass(container, definition)?.declaration;
    if (declaration)
      yield* loadValueClass(container, { kind: 'named', name: declaration.id, label: declaration.name });
  }
  plan.hasClasses = !classExpressionOf(plan);
}

/** Whether the factory bean may turn out to be a string, a list or the like, whose methods load with the language. */
function mayCallJavaMethod(
  container: CreationContext,
  { factoryBeanName, factoryMethodName }: BeanDefinition,
): boolean {
  if (!factoryBeanName || !factoryMethodName) return false;
  const found = container.locate(factoryBeanName);
  const factory = found && ignoringBeansError(() => found.container.merged.get(found.name));
  const owner = factory && !factory.factoryMethodName && namedClassOf(found.container.classes, factory);
  if (!owner || container.classes.isBuiltInClass(owner.value!)) return true;
  return !declaresMethod(owner, factoryMethodName);
}

/** So that lookups by type find the bean. A `class` expression that needs other beans waits until it is made. */
function* settleClassAhead(container: CreationContext, plan: Plan): Steps<void> {
  const expression = classExpressionOf(plan);
  if (!expression) return;
  yield* loadExpression(container, expression);
  try {
    if (!(yield* mustWait(container, expression))) yield* evaluateClass(container, plan);
  } catch (error) {
    // It is tried again, and fails for good, when the bean is needed.
    if (!(error instanceof BeansError)) throw error;
  }
}

/** Spares the commonest values the walk. */
function mayNameClass(value: Value, hasTypes: boolean): boolean {
  if (value.kind === 'ref') return isExpression(value.name);
  if ('items' in value) return value.items.some((item) => mayNameClass(item, hasTypes));
  return value.kind !== 'text' || hasTypes || value.type !== undefined || isExpression(value.text);
}

function* loadValue(
  container: CreationContext,
  plan: Plan,
  root: Value,
  receivers: () => Type[],
): Steps<void> {
  for (const value of partsOf(root)) {
    if (value.kind === 'bean') {
      const inner = ignoringBeansError(() => container.plans.ofInnerBean(plan, value));
      if (inner) yield* loadAhead(container, inner);
      // A `<util:list>` is a bean, whose items go on to the receiver.
      const lists = (value.definition.propertyValues ?? []).filter((each) => 'items' in each.value);
      if (
        lists.length > 0 &&
        receivers()
          .flatMap(leavesOf)
          .some(({ kind }) => kind === 'class')
      )
        for (const list of lists) yield* loadValue(container, plan, list.value, receivers);
    } else if (value.kind === 'ref' || value.kind === 'idref') {
      if (isExpression(value.name))
        yield* loadExpression(container, { text: value.name, location: value.location });
    } else if (value.kind === 'autowired' && value.gathers) {
      yield* loadGatheredClass(container, value);
    } else if (value.kind === 'text') {
      const type = value.type === undefined ? undefined : ignoringBeansError(() => parseType(value.type!));
      if (type?.kind === 'named') yield* load(container, type.name, value.location);
      if (isExpression(value.text)) yield* loadExpression(container, value);
      const wanted = receivers().flatMap(leavesOf);
      for (const each of wanted) yield* loadValueClass(container, each);
      if (![type, ...wanted].some((each) => each?.kind === 'class')) continue;
      for (const name of value.text.split(',')) yield* load(container, name.trim(), value.location);
    }
  }
}

function* loadGatheredClass(container: CreationContext, { type, location }: AutowiredValue): Steps<void> {
  const element = leavesOf(type).at(-1)!;
  // A type that is known from its source is compared by that, and needs no import.
  if (element.kind === 'named' && !container.classes.declared.named(element.name, location?.file))
    yield* load(container, element.name, location);
}

function* load(container: CreationContext, name: string, location: SourceLocation | undefined): Steps<void> {
  const loading = isLiteral(name) ? container.classes.load(name, location) : undefined;
  if (loading) yield loading;
}

function loadOwnClass({ classes }: CreationContext, definition: BeanDefinition): Promise<void> | undefined {
  const { beanClass, beanClassName } = definition;
  if (beanClass || !beanClassName || !isLiteral(beanClassName)) return undefined;
  return classes.load(beanClassName, locationOf(definition, 'beanClassName'));
}

const noTypes = (): Type[] => [];

/** Gives the type of a property, or without a name those of all parameters. */
function receivingTypes(
  { classes }: CreationContext,
  definition: BeanDefinition,
): (property?: string) => Type[] {
  const { factoryMethodName } = definition;
  const known = namedClassOf(classes, definition);
  const members = known?.members;
  if (!members) return noTypes;
  return (property) => {
    if (property !== undefined) return [declaredTypeOf(known, property) ?? UNKNOWN];
    const signatures = factoryMethodName ? members.methods.get(factoryMethodName) : members.constructors;
    const types = (signatures ?? []).flatMap(({ parameters }) => parameters.map(({ type }) => type));
    // Which parameter gets the text isn't settled yet, and a collaborator's module mustn't be run on suspicion.
    return types.filter((type) => type.kind !== 'named' || takesOneString(classes.classFor(type)!));
  };
}

/** A class of the project's that text may stand for, as `Money` with `new Money('5 EUR')` or `Money.ZERO`. */
function* loadValueClass(container: CreationContext, type: Type): Steps<void> {
  if (type.kind !== 'named' || type.label === undefined) return;
  if (isDeclarationFile(partsOfId(type.name).file) || isAnonymous(type.name)) return;
  const { value, declaration } = container.classes.classFor(type) ?? {};
  if (!value && declaration?.kind === 'class') yield* load(container, declaration.id, undefined);
}

/** The types inside collections and unions. */
function leavesOf(type: Type): Type[] {
  const parts = type.kind === 'union' ? type.members : componentsOf(type);
  return parts.length > 0 ? parts.flatMap(leavesOf) : [type];
}
