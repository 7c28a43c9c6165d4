import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { counted } from '../diagnostics/wording.js';
import type { ClassLoader } from './class-loader.js';
import type { Converter } from './converter.js';
import { fitOf } from './fit.js';
import { formOf, type Input, type InputForm } from './input.js';
import { isObject } from './members.js';
import { Mismatch } from './mismatch.js';
import { isWritten } from './options-object.js';
import { RESERVED_WORDS } from './reserved-words.js';
import { displaySignature, membersOf, type Parameter, type Signature, type Type, UNKNOWN } from './type.js';
import { namesType, parseType } from './type-names.js';

export interface Argument {
  readonly input: Input;
  readonly index?: number | undefined;
  readonly name?: string | undefined;
  readonly type?: string | undefined;
  readonly location?: SourceLocation | undefined;
}

export interface Call {
  /** For messages: `the constructor of Pool`. */
  readonly callee: string;
  readonly arguments: readonly Argument[];
  /** Whether a parameter without an argument may be left for the caller to fill. */
  readonly autowiring?: boolean;
  readonly location: SourceLocation | undefined;
}

export interface Match {
  readonly signature: Signature;
  /** Converted, in the order of the parameters. */
  readonly values: unknown[];
  readonly given: readonly GivenParameter[];
  /** The positions of the parameters that got no argument. */
  readonly unfilled: readonly number[];
}

/** A parameter that got an argument. */
export interface GivenParameter {
  readonly position: number;
  /** Which of the call's arguments. */
  readonly argument: number;
  /** What it is converted to, if it has this form. */
  readonly type: Type;
  readonly form: InputForm;
}

export interface MatchServices {
  readonly classes: ClassLoader;
  readonly converter: Converter;
}

/** The overloads that a call fits, best first; or, if there is none, why the closest doesn't. */
export function matchOverloads(
  call: Call,
  signatures: readonly Signature[],
  services: MatchServices,
): Match[] | Mismatch {
  if (signatures.length !== 1) return rankOverloads(call, signatures, services);
  const outcome = new Matcher(call, signatures[0]!, services).match();
  return outcome instanceof Mismatch ? outcome : [outcome];
}

function rankOverloads(
  call: Call,
  signatures: readonly Signature[],
  services: MatchServices,
): Match[] | Mismatch {
  const outcomes = signatures.map((signature) => new Matcher(call, signature, services).match());
  const matches = outcomes.filter((outcome): outcome is Ranked => !(outcome instanceof Mismatch));
  if (matches.length > 0) {
    // Spring autowires the greediest constructor that it can, and otherwise converts as little as it can.
    const greed = (match: Match): number => (call.autowiring ? match.signature.parameters.length : 0);
    return matches.sort((a, b) => greed(b) - greed(a) || a.conversions - b.conversions);
  }
  const mismatches = outcomes as Mismatch[];
  const closest = mismatches.find((each) => each.code !== 'constructor-mismatch');
  if (closest) return closest;
  const summary = `no overload of ${call.callee} fits ${counted(call.arguments.length, 'argument')}`;
  const hint = `it takes ${signatures.map(displaySignature).join(' or ')}`;
  return new Mismatch('constructor-mismatch', summary, { location: call.location, hint });
}

interface Ranked extends Match {
  readonly conversions: number;
}

const EXTRA: Parameter = { name: '', type: UNKNOWN, optional: true, rest: true };

/** Gives each parameter in turn its argument, as Spring does: by index, name or type, and else by position. */
class Matcher {
  #unused: Argument[] = [];

  constructor(
    private readonly call: Call,
    private readonly signature: Signature,
    private readonly services: MatchServices,
  ) {}

  match(): Ranked | Mismatch {
    return this.#isInOrder() ? this.#convert(this.call.arguments, []) : this.#matchInAnyOrder();
  }

  #matchInAnyOrder(): Ranked | Mismatch {
    this.#unused = [...this.call.arguments];
    const given: (Argument | undefined)[] = [];
    for (let position = 0; this.#hasParameterAt(position); position++) {
      const argument = this.#choose(this.#parameterAt(position), position);
      if (argument) this.#unused.splice(this.#unused.indexOf(argument), 1);
      else if (this.#parameterAt(position).rest) break;
      given.push(argument);
    }
    const unfilled = [...given.keys()].filter((position) => !given[position]);
    // JavaScript doesn't say which parameters are needed, but a gap before an argument is a mistake.
    const last = this.signature.inferred ? given.findLastIndex(Boolean) : given.length;
    const needed = unfilled.filter((position) => position < last);
    return this.#leftOver() ?? this.#missing(needed) ?? this.#convert(given, unfilled);
  }

  /** The commonest call, in which there is nothing to choose: one argument for each parameter, and each fits. */
  #isInOrder(): boolean {
    const { parameters, inferred } = this.signature;
    const all = this.call.arguments;
    const takesMore = inferred || parameters.at(-1)?.rest;
    if (takesMore ? all.length < parameters.length : all.length !== parameters.length) return false;
    return all.every(({ input, index = -1, name, type }, position) => {
      if (type !== undefined || (index >= 0 && index !== position)) return false;
      const parameter = this.#parameterAt(position);
      if (name !== undefined) return answersTo(parameter.name, name);
      return inferred || index >= 0 || fitOf(input, parameter.type, this.services.classes) === 'yes';
    });
  }

  #hasParameterAt(position: number): boolean {
    const { parameters, inferred } = this.signature;
    return position < parameters.length || inferred === true || parameters.at(-1)?.rest === true;
  }

  #parameterAt(position: number): Parameter {
    const { parameters } = this.signature;
    if (position < parameters.length) return parameters[position]!;
    const last = parameters.at(-1);
    return last?.rest ? last : EXTRA;
  }

  #choose(parameter: Parameter, position: number): Argument | undefined {
    const candidates = this.#unused.filter((argument) => this.#allows(argument, parameter));
    const indexed = candidates.find((argument) => argument.index === position);
    if (indexed) return indexed;
    const generic = candidates.filter((argument) => argument.index === undefined);
    const named = generic.find((argument) => argument.name !== undefined);
    if (named || this.signature.inferred) return named ?? generic[0];
    const fitting = this.#firstFitting(generic, parameter);
    if (fitting) return fitting;
    const mayConvert =
      !this.call.autowiring || this.call.arguments.length === this.signature.parameters.length;
    return mayConvert || generic[0]?.input.kind === 'text' ? this.#toConvert(generic, parameter) : undefined;
  }

  #allows({ name, type }: Argument, parameter: Parameter): boolean {
    if (name !== undefined && !answersTo(parameter.name, name)) return false;
    if (type === undefined || parameter.type.kind === 'unknown' || this.signature.inferred) return true;
    return namesType(type, parameter.type);
  }

  #firstFitting(generic: Argument[], parameter: Parameter): Argument | undefined {
    const { classes } = this.services;
    const fits = generic.map(({ input, type }) => (type ? 'yes' : fitOf(input, parameter.type, classes)));
    const first = generic[fits.findIndex((fit) => fit !== 'no')];
    if (!first || fits[generic.indexOf(first)] === 'yes') return first;
    // An argument that only may fit gives way if it surely fits elsewhere.
    const belongsElsewhere = this.signature.parameters.some(
      ({ type }) => type.kind === 'named' && fitOf(first.input, type, classes) === 'yes',
    );
    if (!belongsElsewhere) return first;
    return generic[fits.indexOf('yes')] ?? (this.call.autowiring ? undefined : first);
  }

  /** Spring autowires where arguments are fewer than parameters; but text can only be meant for conversion. */
  #toConvert(generic: Argument[], parameter: Parameter): Argument | undefined {
    const isAutowired = this.call.autowiring && this.call.arguments.length < this.signature.parameters.length;
    return isAutowired && parameter.type.kind === 'named' ? undefined : generic[0];
  }

  #leftOver(): Mismatch | undefined {
    const [argument] = this.#unused;
    if (!argument) return undefined;
    const { callee } = this.call;
    const names = this.signature.parameters.map((parameter) => parameter.name);
    if (argument.name !== undefined && !names.some((name) => answersTo(name, argument.name!))) {
      const hint =
        names.length === 0 && this.signature.inferred ? 'give it a shape, or use index' : undefined;
      const summary = `${callee} has no parameter "${argument.name}"`;
      return this.#mismatch(summary, argument, didYouMean(argument.name, names) ?? hint);
    }
    if (argument.index !== undefined && this.signature.inferred && argument.name === undefined) {
      return this.#mismatch(`${callee} is given argument ${argument.index} but not all before it`, argument);
    }
    if (argument.index !== undefined && !this.#hasParameterAt(argument.index)) {
      return this.#mismatch(`${callee} has no parameter at index ${argument.index}`, argument);
    }
    if (argument.type !== undefined) {
      return this.#mismatch(
        `${callee} has no parameter left for the argument of type ${argument.type}`,
        argument,
      );
    }
    if (argument.name === undefined && argument.index === undefined) {
      return this.#mismatch(
        `${callee} doesn't take ${counted(this.call.arguments.length, 'argument')}`,
        argument,
      );
    }
    return this.#mismatch(
      `${callee} has no parameter left for "${argument.name ?? argument.index}"`,
      argument,
    );
  }

  #missing(unfilled: number[]): Mismatch | undefined {
    if (this.call.autowiring) return undefined;
    const missing = unfilled
      .map((position) => this.#parameterAt(position))
      .filter(({ optional }) => !optional);
    if (missing.length === 0) return undefined;
    const names = missing.map(({ name }) => `"${name}"`).join(', ');
    return this.#mismatch(`${this.call.callee} is given nothing for ${names}`);
  }

  #convert(byPosition: readonly (Argument | undefined)[], unfilled: number[]): Ranked | Mismatch {
    const { classes, converter } = this.services;
    const values: unknown[] = [];
    const given: GivenParameter[] = [];
    let conversions = 0;
    for (let position = 0; position < byPosition.length; position++) {
      const argument = byPosition[position];
      if (!argument) continue;
      const parameter = this.#parameterAt(position);
      const type = this.#typeFor(argument, parameter);
      const value = converter.tryConvert(argument.input, type);
      if (value instanceof Mismatch)
        return value.for(`argument "${parameter.name || position}" of ${this.call.callee}`);
      if (fitOf(argument.input, type, classes) !== 'yes') conversions += 2;
      else if (type.kind === 'unknown') conversions += 1;
      values[position] = value;
      const place = byPosition === this.call.arguments ? position : this.call.arguments.indexOf(argument);
      given.push({
        position,
        argument: place,
        type,
        form: formOf(argument.input),
      });
    }
    return { signature: this.signature, values, given, unfilled, conversions };
  }

  #typeFor({ input, type }: Argument, parameter: Parameter): Type {
    const isDeclared = !this.signature.inferred && parameter.type.kind !== 'unknown';
    if (type !== undefined) {
      const named = parseType(type);
      const isNarrower = named.kind === 'int' || (parameter.type.kind === 'union' && named.kind !== 'named');
      return isDeclared && !isNarrower ? parameter.type : named;
    }
    if (isDeclared || input.kind === 'text' || parameter.type.kind === 'unknown') return parameter.type;
    // A JSDoc comment proves as little as a default value, but it does tell what the text in a collection is for.
    return isWrittenOut(input) && isStructured(parameter.type) ? parameter.type : UNKNOWN;
  }

  #mismatch(summary: string, argument?: Argument, hint?: string): Mismatch {
    const location = argument?.location ?? this.call.location;
    const usage = this.signature.parameters.length > 0 || !this.signature.inferred;
    return new Mismatch('constructor-mismatch', summary, {
      location,
      hint: hint ?? (usage ? `it takes ${displaySignature(this.signature)}` : undefined),
    });
  }
}

/** Java allows names that JavaScript reserves, so a parameter `function_` stands for `function`. */
function answersTo(parameterName: string, given: string): boolean {
  return parameterName === given || (parameterName === `${given}_` && RESERVED_WORDS.has(given));
}

function isWrittenOut(input: Input): boolean {
  return input.kind === 'object'
    ? isObject(input.value) && isWritten(input.value)
    : input.kind !== 'expected';
}

function isStructured(type: Type): boolean {
  return membersOf(type).some((each) => 'element' in each || 'value' in each || 'label' in each);
}
