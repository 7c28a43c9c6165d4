// Whether a bean's arguments fit a constructor or a factory method, as Spring's ConstructorResolver decides it.
import type { Argument } from '../../classes/argument-matcher.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { abridged, counted } from '../../diagnostics/wording.js';
import { argumentOf, findAnnotation } from '../../source/java/annotations.js';
import type { JavaClass, JavaConstructor, JavaParameter, JavaType } from '../../source/java/model.js';
import { classType, displayType, erasureOf, simpleNameOf } from '../../source/java/types.js';
import type { ValidationState } from '../validation-state.js';
import { javaTypeOf } from './bean-types.js';
import { type Verdict, withPlace } from './class-names.js';
import { isInstance, isSimple, judgeConversion } from './conversion.js';
import { withTarget } from './members.js';

/** A constructor or a factory method. */
export interface Overload {
  readonly callable: JavaConstructor & { readonly name?: string };
  readonly owner: JavaClass;
  /** Whether Spring looks for beans to fill the parameters that get no argument. */
  readonly isAutowired: boolean;
}

export interface Call {
  /** For messages: `constructor of Pool`. */
  readonly description: string;
  readonly overloads: readonly Overload[];
  readonly given: readonly Argument[];
  readonly location: SourceLocation | undefined;
}

/** Arguments of unknown types can be dealt out in very many ways. Past this many, the call is taken on trust. */
const MOST_STEPS = 2000;

/** Those that are written, or else the one that javac adds. */
export function constructorsOf(validation: ValidationState, declaration: JavaClass): JavaConstructor[] {
  const implied: JavaConstructor = {
    ...declaration,
    annotations: [],
    parameters: [],
    body: { kind: 'empty' },
  };
  const written =
    declaration.constructors.length > 0 ? declaration.constructors : [{ ...implied, name: undefined }];
  const isInner = declaration.origin === undefined && !declaration.isStatic && declaration.name.includes('$');
  const outer = isInner ? validation.java!.find(declaration.name.replace(/\$[^$]*$/, '')) : undefined;
  if (!outer) return [...written];
  const enclosing: JavaParameter = { name: 'this$0', type: classType(outer.name), annotations: [] };
  return written.map((each) => ({ ...each, parameters: [enclosing, ...each.parameters] }));
}

/** Nothing if some overload fits, or may. */
export function judgeCall(validation: ValidationState, call: Call): Verdict | undefined {
  const { description, overloads, given, location } = call;
  const fewest = Math.max(given.length, ...given.map(({ index = -1 }) => index + 1));
  const candidates = overloads.filter(({ callable: { parameters }, isAutowired }) =>
    isAutowired ? parameters.length >= fewest : parameters.length === fewest && fewest === given.length,
  );
  const verdicts = candidates.map((overload) => new Matching(validation, call, overload).from(0, given));
  if (verdicts.includes(undefined)) return undefined;
  const reason =
    verdicts.find((each) => !each!.isProved) ?? (verdicts.length === 1 ? verdicts[0] : undefined);
  if (reason) return reason;

  const names = overloads.flatMap((overload) => namesOf(overload) ?? []);
  const misnamed = given.find(({ name }) => name !== undefined && !names.includes(name));
  const these = candidates.length > 0 ? 'these arguments' : counted(fewest, 'argument');
  const summary = misnamed
    ? `no ${description} has a parameter "${misnamed.name}"`
    : `no ${description} takes ${these}`;
  const signatures = `there ${overloads.length > 1 ? 'are' : 'is'} ${abridged(overloads.map(signatureOf), 3)}`;
  const hint = withPlace(
    (misnamed && didYouMean(misnamed.name!, names)) ?? signatures,
    overloads[0]!.callable,
  );
  const problem = new BeansError('constructor-mismatch', summary, {
    location: misnamed?.location ?? location,
    hint,
  });
  return { problem, isProved: true };
}

function signatureOf({ callable: { name, parameters }, owner }: Overload): string {
  const list = parameters.map((each) => `${displayType(each.type)} ${each.name}`.trim());
  return `${name ?? owner.simpleName}(${list.join(', ')})`;
}

/** Nothing for a class file, which may have been compiled without them. */
function namesOf({ callable, owner }: Overload): string[] | undefined {
  const stated = argumentOf(findAnnotation(callable, 'java.beans.ConstructorProperties'), 'value');
  if (stated.length > 0) return stated.map((each) => (each.kind === 'literal' ? String(each.value) : ''));
  return owner.origin === undefined ? callable.parameters.map(({ name }) => name) : undefined;
}

/** Deals the arguments out to the parameters of one overload. */
class Matching {
  readonly #names: string[] | undefined;
  #steps = 0;

  constructor(
    private readonly validation: ValidationState,
    private readonly call: Call,
    private readonly overload: Overload,
  ) {
    this.#names = namesOf(overload);
  }

  /** Why the parameters from a position on can't be filled with the arguments that are left. */
  from(position: number, left: readonly Argument[]): Verdict | undefined {
    const parameter = this.overload.callable.parameters[position];
    if (!parameter || this.#steps++ > MOST_STEPS) return undefined;
    let first: Verdict | undefined;
    for (const argument of this.#choicesFor(position, parameter, left)) {
      const rest = left.filter((each) => each !== argument);
      const verdict = this.#judge(parameter, argument, left) ?? this.from(position + 1, rest);
      if (!verdict) return undefined;
      if (!first || !verdict.isProved) first = verdict;
    }
    return first;
  }

  /** The arguments that Spring may pick, which are several where types aren't known. `undefined` stands for none. */
  #choicesFor(
    position: number,
    { type }: JavaParameter,
    left: readonly Argument[],
  ): (Argument | undefined)[] {
    const { isAutowired, callable } = this.overload;
    const suits = (argument: Argument): boolean =>
      (argument.type === undefined || this.#isNamedBy(type, argument.type)) &&
      (argument.name === undefined || !this.#names || argument.name === this.#names[position]);
    const indexed = left.find((each) => each.index === position && suits(each));
    if (indexed) return [indexed];

    const generic = left.filter((each) => each.index === undefined && suits(each));
    const isPlain = ({ name, type: typeName }: Argument): boolean =>
      name === undefined && typeName === undefined;
    const choices: (Argument | undefined)[] = [];
    for (const argument of generic) {
      const byName = argument.name === undefined || this.#names ? 'yes' : 'unknown';
      const answer = isPlain(argument)
        ? isInstance(this.validation.java!.types, argument.input, type)
        : byName;
      if (answer !== 'no') choices.push(argument);
      if (answer === 'yes') return choices;
    }
    const takesAny = !isAutowired || callable.parameters.length === this.call.given.length;
    return [...new Set([...choices, takesAny ? generic.find(isPlain) : undefined])];
  }

  #isNamedBy(declared: JavaType, written: string): boolean {
    const type = this.validation.java!.types.resolve(declared);
    const name = erasureOf(type);
    if (type.kind === 'variable' || written.startsWith('[') || written.includes('${')) return true;
    if (type.kind === 'unresolved') return simpleNameOf(written) === simpleNameOf(name);
    return [name, name.replaceAll('$', '.'), name.replace(/^.*[.$]/, '')].includes(written);
  }

  #judge(
    parameter: JavaParameter,
    argument: Argument | undefined,
    left: readonly Argument[],
  ): Verdict | undefined {
    const { validation, overload, call } = this;
    if (argument) {
      const verdict = judgeConversion(validation, argument.input, parameter.type);
      return verdict && withTarget(verdict, overload.callable);
    }
    if (overload.isAutowired && mayBeAutowired(validation, parameter)) return undefined;
    const misnamed = left.find(
      ({ name }) => name !== undefined && this.#names && !this.#names.includes(name),
    );
    const summary = misnamed
      ? `the ${call.description} has no parameter "${misnamed.name}"`
      : `no argument fits the parameter "${parameter.name}" of the ${call.description}`;
    const hint = (misnamed && didYouMean(misnamed.name!, this.#names!)) ?? `it is ${signatureOf(overload)}`;
    const problem = new BeansError('constructor-mismatch', summary, {
      location: misnamed?.location ?? call.location,
      hint: withPlace(hint, overload.callable),
    });
    return { problem, isProved: true };
  }
}

/** Autowiring's own check judges beans. Text and numbers are beans only where a definition says so. */
function mayBeAutowired(validation: ValidationState, { type, annotations }: JavaParameter): boolean {
  const { types } = validation.java!;
  if (annotations.length > 0 || !isSimple(types, type)) return true;
  return validation.lineage.some((context) =>
    context.container.definitions.names().some((name) => {
      const bean = javaTypeOf(context, name);
      return bean !== undefined && types.isSubclass(bean.type, type) === 'yes';
    }),
  );
}
