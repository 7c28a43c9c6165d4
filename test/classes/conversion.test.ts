import { ClassRegistry } from 'beanwire';
import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

class Money {
  constructor(amount) {
    this.amount = amount;
  }
}
const Colour = { RED: 1, GREEN: 2 };

async function convert(type, value) {
  class Holder {}
  const classes = registry({
    Holder: [Holder, { properties: { value: type } }],
    Money: [Money, { params: { amount: 'string' } }],
    Colour,
  });
  const inside = value.startsWith('<') ? value : `<value>${value}</value>`;
  const context = await load(
    `<bean id="h" class="Holder"><property name="value">${inside}</property></bean>`,
    {
      classes,
    },
  );
  return context.getBean('h').value;
}

describe('by a shape', () => {
  test.each([
    ['bigint', '9007199254740993', 9007199254740993n],
    ['number', '1.5f', 1.5],
    ['java.lang.Integer', '', null],
    ['Date', '2024-02-29T10:00:00Z', new Date('2024-02-29T10:00:00Z')],
    ['URL', 'https://example.org/a', new URL('https://example.org/a')],
    ['RegExp', '(?i)a+', /a+/i],
    ['int[]', '1, 2', [1, 2]],
    ['string[]', '', []],
    ['java.util.List<java.lang.Long>', '<set><value>1</value></set>', [1]],
    ['Map<int, boolean[]>', '<map><entry key="1" value="on,off"/></map>', new Map([[1, [true, false]]])],
    ['Record<string, int>', '<bean class="Object" p:a="1"/>', { a: 1 }],
    ['string', '<value type="int">7</value>', '7'],
    ['Money', '12', new Money('12')],
    ['Colour', 'GREEN', 2],
  ])('%s takes %j', async (type, value, expected) => {
    expect(await convert(type, value)).toStrictEqual(expected);
  });

  test.each([
    ['int', '9007199254740993'],
    ['int', '<null/>'],
    ['byte', '128'],
    ['number', ''],
    ['Date', '2023-02-29'],
    ['Date', 'pool 1'],
    ['URL', 'example.org'],
    ['RegExp', '('],
    ['Colour', 'BLUE'],
    ['boolean', '<list/>'],
    ['Money', '<bean class="Object"/>'],
  ])('%s refuses %j', async (type, value) => {
    expect(await failureOf(convert(type, value))).toMatchObject({
      code: 'conversion-failed',
      location: { line: 2 },
    });
  });
});

describe('without a shape', () => {
  test('text is converted by the initial value of a field, and otherwise stays text', async () => {
    class Pool {
      size = 1;
      password;
      #secure = false;
      get secure() {
        return this.#secure;
      }
      set secure(secure) {
        this.#secure = secure;
      }
      setTimeout(timeout = 0) {
        this.waits = timeout;
      }
    }
    const context = await load(
      '<bean id="p" class="Pool" p:size="8" p:password="007" p:secure="yes" p:timeout="5"/>',
      {
        classes: registry({ Pool }),
      },
    );
    expect(context.getBean('p')).toMatchObject({ size: 8, password: '007', secure: true, waits: 5 });
  });

  test("arguments go by name and by a parameter's default, in any number, and a subclass inherits them", async () => {
    class Server {
      constructor(host, port = 80) {
        this.given = [...arguments];
        this.address = [host, port];
      }
    }
    class Secure extends Server {}
    const context = await load(
      `<bean id="named" class="Secure" c:port="443" c:host="1"/>
       <bean id="many" class="Server" c:_0="1" c:_1="2" c:_2="3"/>`,
      { classes: registry({ Server, Secure }) },
    );
    expect(context.getBean('named').address).toEqual(['1', 443]);
    expect(context.getBean('many').given).toEqual(['1', 2, '3']);
  });

  test('class="Object" makes a plain object with any keys', async () => {
    const context = await load('<bean id="o" class="Object" p:port="1" p:__proto__="x" p:constructor="y"/>');
    const options = context.getBean('o');
    expect(Object.getPrototypeOf(options)).toBe(Object.prototype);
    expect(Object.entries(options).sort()).toEqual([
      ['__proto__', 'x'],
      ['constructor', 'y'],
      ['port', '1'],
    ]);
  });
});

test.each([
  [{ param: {} }, 'did you mean "params"'],
  [{ properties: { a: 'Map<string' } }, 'not a type name'],
  [{ params: { a: Number } }, 'by its name'],
])('the shape %j is refused when it is registered', async (shape, words) => {
  const error = await failureOf(() => new ClassRegistry().register('Money', Money, shape));
  expect(error.code).toBe('invalid-shape');
  expect(error.message).toContain(words);
});
