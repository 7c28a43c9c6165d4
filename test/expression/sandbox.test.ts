import { BeansError, ClassRegistry } from 'beanwire';
import { expect, test } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { escaped, valueOf } from './evaluate.js';

class Leaky extends Object {
  name = 'leaky';
  handler = new Function('return 1');
  maker = Function;
  asyncMaker = (async () => {}).constructor;
  hidden = [globalThis];
  parent = Object.prototype;
  greet(who) {
    return `hello ${who}`;
  }
  getProcess() {
    return process;
  }
}

const options = {
  classes: new ClassRegistry({ modules: false }).register('app.Leaky', Leaky),
  beans: '<bean id="b" class="app.Leaky"/><bean id="o" class="Object" p:k="v"/>',
};

test.each([
  'b.constructor',
  "b['constructor']",
  "b['__pro' + 'to__']",
  "b.constructor('return 1')",
  "''.constructor",
  '{}.constructor',
  '{:}.__proto__',
  'o.constructor',
  'o.getPrototypeOf(o)',
  "o.__lookupGetter__('__proto__')",
  'b.getClass()',
  'b.class',
  'b.greet',
  'b.handler.call(b)',
  'b.handler.apply(b)',
  'b.handler.bind(b)',
  'b.handler.caller',
  'b.handler.prototype',
  "b.handler.constructor('return 1')",
  '{1}.map(b.handler)',
  'b.maker',
  "b.maker('return 1')",
  "b.asyncMaker('return 1')",
  'b.hidden[0]',
  'b.hidden.get(0)',
  'b.hidden.![#this]',
  'b.hidden.iterator().next()',
  'b.parent',
  'b.process',
  'T(app.Leaky).prototype',
  'T(app.Leaky).constructor',
  'T(app.Leaky).setPrototypeOf(o, null)',
  'T(Object).getPrototypeOf(b)',
  'T(Function)',
  'T(process)',
  "new Function('return 1')",
  'globalThis',
  'b.__proto__ = o',
  'b.greet = 1',
  'T(app.Leaky).prototype = o',
])('refuses %s', async (expression) => {
  expect((await failureOf(valueOf(expression, options))).code).toBe('invalid-expression');
});

test('takes __proto__ and constructor for ordinary keys of a map', async () => {
  const expression = "{o['constructor'], o['__proto__'] = {polluted: 1}, o}";
  const [missing, , object] = await valueOf(expression, options);
  expect(missing).toBeNull();
  expect(Object.keys(object)).toEqual(['k', '__proto__']);
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
});

const VALUES =
  `1 0 -1 2.5 3L 1e308 2147483647 'a' '' '(' null true b o {} {:} {1,'a'} {k:1} #this #root #x @b &b
  T(app.Leaky) T(Math) T(String) T(Integer) environment systemProperties`.split(/\s+/);
const OPERATORS = '+ - * / % ^ == < and or ?: = matches between instanceof'.split(' ');
const NAMES =
  `name k length size get put add split substring toString equals compareTo greet handler hidden max
  valueOf intValue iterator next removeAll clear bytes constructor __proto__ prototype call`.split(/\s+/);
const NOISE = [...'()[]{}\'".,?!#@&$\\ ', 'new ', '++', '#{'];

test('any text gives a value or a BeansError', async () => {
  let seed = 20_240_229;
  const pick = (items) => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length];
  const random = (depth) => {
    const part = () => random(depth - 1);
    if (depth === 0) return pick(VALUES);
    return pick([
      () => pick(VALUES),
      () => `(${part()} ${pick(OPERATORS)} ${part()})`,
      () => `${part()}${pick(['.', '?.'])}${pick(NAMES)}`,
      () => `${part()}.${pick(NAMES)}(${pick([() => '', part, () => `${part()}, ${part()}`])()})`,
      () => `${part()}${pick(['[', '.?[', '.![', '.^['])}${part()}]`,
      () => `new ${pick(['int', 'String'])}[${part()}]`,
      () => part() + pick(NOISE) + pick([part, () => ''])(),
    ])();
  };
  const texts = Array.from({ length: 2000 }, () => `#{${random(pick([1, 2, 3]))}}`);
  const beans = texts.map(
    (text, n) => `<bean id="e${n}" class="Object" lazy-init="true" p:v="${escaped(text)}"/>`,
  );
  const context = await load(options.beans + beans.join('\n'), { classes: options.classes });

  let values = 0;
  for (const [n, text] of texts.entries()) {
    try {
      expect([Function, Object, Object.prototype, globalThis]).not.toContain(context.getBean(`e${n}`).v);
      values++;
    } catch (error) {
      expect(error, text).toBeInstanceOf(BeansError);
      // No bean here throws, so a failure with a cause would be a slip of ours.
      expect(error.code, error.message).toMatch(/^(invalid-expression|limit-exceeded|not-a-factory)$/);
    }
  }
  expect(values).toBeGreaterThan(200);
  expect(Object.keys(Object.prototype)).toEqual([]);
}, 30_000);
