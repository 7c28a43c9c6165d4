import { BeansError } from 'beanwire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../support/load.js';
import { aspect, loadShop } from './shop.js';

const OPENING = '<aop:before method="run" ';

/** The names of the methods that a pointcut picks. */
async function pickedBy(pointcut, options = {}) {
  const picked = [];
  const escaped = pointcut.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
  const advice = { run: (call) => picked.push(call.methodName) };
  const context = await loadShop(aspect(`${OPENING}\npointcut="${escaped}"/>`), advice, options);
  context.getBean('orders').describe();
  context.getBean('orders').place('tea');
  await context.getBean('orders').ship('tea');
  context.getBean('users').find(1);
  return picked.join(' ');
}

describe('a pointcut', () => {
  it.each([
    ['execution(* *(..))', 'describe place ship find'],
    ['execution(public * shop.*.*(..))', 'describe find'],
    ['execution(* shop..*Orders.*(..))', 'place ship'],
    ['execution(* shop.Service+.*(..))', 'describe place ship'],
    ['execution(* shop..*())', 'describe'],
    ['execution(* shop..*(*))', 'place ship find'],
    ['execution(String shop.Users.*(int))', 'find'],
    ['execution(* shop.Users.*(String))', ''],
    ['execution(void *(..)) && bean(users)', ''],
    ['within(shop..*)', 'describe place ship find'],
    ['within(shop.*)', 'find'],
    ['within(shop.sales.Orders)', 'place ship'],
    ['within(shop.Service)', ''],
    ['within(shop.Service+)', 'describe place ship'],
    ['this(shop.sales.Orders)', 'place ship'],
    ['target(shop.sales.Orders)', 'describe place ship'],
    ['bean(*ers) and not bean(orders)', 'find'],
    ['bean(sales) && !execution(* s*(..))', 'describe place'],
    ['bean(users) || bean(orders) && execution(* ship(..))', 'ship find'],
  ])('%s picks "%s"', async (pointcut, methods) => {
    expect(await pickedBy(pointcut)).toBe(methods);
  });

  it.each([
    '@annotation(shop.Audited)',
    'within(@shop.Audited *)',
    'execution(@shop.Audited * *(..))',
    '@args(shop.Audited)',
    'args(item) || bean(users)',
    'execution(protected * *(..))',
    'execution(* *(..) throws shop.SoldOut)',
    'execution(java.util.List<String> *(..))',
    'execution(String place(..))',
    'execution(* place(String))',
    '!execution(* place(String))',
  ])("%s can't be decided, which is an error at the attribute", async (pointcut) => {
    const error = await failureOf(pickedBy(pointcut));
    expect(error).toMatchObject({ code: 'invalid-expression', location: { line: 4, column: 1 } });
    expect(error.message).toContain("can't be decided");
  });

  it.each([
    ['execution(place(..))', 'invalid-expression', 'a return type'],
    ['bean(orders', 'invalid-expression', '")"'],
    ['whithin(shop..*)', 'invalid-expression', 'no designator'],
    ['call(* *(..))', 'invalid-expression', 'weaving'],
    ['within(shop.Odrers)', 'unknown-class', 'shop.Odrers'],
    ['!'.repeat(200) + 'bean(orders)', 'limit-exceeded', 'nested'],
  ])('that is faulty is an error at the attribute (%#)', async (pointcut, code, text) => {
    const error = await failureOf(pickedBy(pointcut));
    expect(error).toMatchObject({ code, location: { line: 4, column: 1 } });
    expect(error.message).toContain(text);
  });

  it('of any text gives a result, or a BeansError with a location that blames the pointcut', async () => {
    const noise = fc.constantFrom(...'()!*.,+@<[] é😀\\', '..', '&&', ' or ', 'bean', '[]', '...');
    const type = fc.constantFrom('*', 'int', 'String[]', 'shop..*', 'shop.Service+', '*..Users', '(!void)');
    const { pointcut } = fc.letrec((tie) => ({
      pointcut: fc.oneof(
        { maxDepth: 3 },
        fc.tuple(type, type, type).map(([a, b, c]) => `execution(${a} ${b}.*(${c}, ..))`),
        fc.tuple(fc.constantFrom('within', 'this', 'target', 'bean'), type).map(([a, b]) => `${a}(${b})`),
        fc.tuple(tie('pointcut'), fc.constantFrom('&&', '|| !'), tie('pointcut')).map((all) => all.join(' ')),
      ),
    }));
    const damaged = fc
      .tuple(pointcut, fc.nat(40), fc.nat(2), noise)
      .map(([text, at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut));
    const outcomes = new Set();
    const survives = fc.asyncProperty(fc.oneof(pointcut, damaged, fc.string()), async (text) => {
      try {
        await pickedBy(text);
        outcomes.add('result');
      } catch (error) {
        expect(error).toBeInstanceOf(BeansError);
        expect(error.code).not.toBe('bean-failed');
        expect(error.location.line).toBe(4);
        outcomes.add('error');
      }
    });
    await fc.assert(survives, { seed: 3, numRuns: 200 });
    expect(outcomes).toEqual(new Set(['result', 'error']));
  }, 30_000);
});
