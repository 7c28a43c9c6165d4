import type { Class } from '../definitions/bean-definition.js';
import type { SourceLocation } from '../diagnostics/source-location.js';

/** A value that is the same for every instance, or a function that gets it anew. */
export type Ingredient = { readonly value: unknown } | { readonly get: () => unknown };

/** What a step is called if it fails. */
export interface Action {
  readonly doing: string;
  readonly location: SourceLocation | undefined;
}

export interface Write extends Action {
  /** The name of the setter method, or else of the field or accessor. */
  readonly member: string;
  readonly isMethod: boolean;
  readonly ingredient: number;
}

/** How the factory has made a prototype or a scoped bean, with every decision taken, so that it can be done again. */
export interface Recipe {
  readonly type: Class;
  readonly construction: Action;
  /** In the order in which they are got. The first `early` of them come before the constructor. */
  readonly ingredients: readonly Ingredient[];
  readonly early: number;
  /** The ingredient for each parameter, if it has one. */
  readonly parameters: readonly (number | undefined)[];
  readonly writes: readonly Write[];
  /** The callbacks, if the bean has any. */
  readonly finish: ((bean: object) => void) | undefined;
  /** Gives the error to throw. Without an action, the failure is that of an ingredient or a callback. */
  readonly fail: (thrown: unknown, action: Action | undefined) => unknown;
}

let mayGenerateCode = true;
let functionsGenerated = 0;

export function makerOf(recipe: Recipe): () => object {
  try {
    if (mayGenerateCode) return generated(recipe);
  } catch (error) {
    // Node was started with --disallow-code-generation-from-strings.
    if (!(error instanceof EvalError)) throw error;
    mayGenerateCode = false;
  }
  return () => follow(recipe);
}

function follow({
  type,
  construction,
  ingredients,
  early,
  parameters,
  writes,
  finish,
  fail,
}: Recipe): object {
  const values: unknown[] = [];
  const getUpTo = (end: number): void => {
    while (values.length < end) {
      const ingredient = ingredients[values.length]!;
      values.push('get' in ingredient ? ingredient.get() : ingredient.value);
    }
  };
  let action: Action | undefined;
  try {
    getUpTo(early);
    action = construction;
    const args = parameters.map((index) => (index === undefined ? undefined : values[index]));
    const bean = Reflect.construct(type, args) as Record<string, unknown>;
    action = undefined;
    getUpTo(ingredients.length);
    for (const write of writes) {
      action = write;
      if (write.isMethod) (bean[write.member] as (value: unknown) => void)(values[write.ingredient]);
      else bean[write.member] = values[write.ingredient];
    }
    action = undefined;
    finish?.(bean);
    return bean;
  } catch (thrown) {
    throw fail(thrown, action);
  }
}

/** `follow`, unrolled for one recipe, which V8 can inline. The source holds only numbers: all else is passed in. */
function generated(recipe: Recipe): () => object {
  const { ingredients, early, parameters, writes, finish } = recipe;
  const gets = ingredients.map(
    (each, index) => `const value${index} = ingredient${index}${'get' in each ? '()' : ''};`,
  );
  const args = parameters.map((index) => (index === undefined ? 'undefined' : `value${index}`));
  const sets = writes.map(({ isMethod, ingredient }, index) => {
    const effect = isMethod ? `(value${ingredient})` : ` = value${ingredient}`;
    return `action = ${index + 1}; bean[member${index}]${effect};`;
  });
  const source = [
    // Functions of the same text would share what V8 learns of their types.
    `'use strict'; // ${++functionsGenerated}`,
    'const { type, finish, fail, ingredients, writes } = recipe;',
    'const actions = [recipe.construction, ...writes];',
    ...ingredients.map(
      (each, index) => `const ingredient${index} = ingredients[${index}].${'get' in each ? 'get' : 'value'};`,
    ),
    ...writes.map((_, index) => `const member${index} = writes[${index}].member;`),
    'return function makeBean() { let action = -1; try {',
    ...gets.slice(0, early),
    `action = 0; const bean = new type(${args.join(', ')}); action = -1;`,
    ...gets.slice(early),
    ...sets,
    finish ? 'action = -1; finish(bean);' : '',
    'return bean; } catch (thrown) { throw fail(thrown, actions[action]); } };',
  ];
  return (new Function('recipe', source.join('\n')) as (recipe: Recipe) => () => object)(recipe);
}
