// FUZZ_SEED and FUZZ_TIMES make a longer run with other inputs.
import { BeansError, ClassRegistry } from 'beanwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escaped } from '../expression/evaluate.js';
import { load, registry } from '../support/load.js';

const SEED = Number(process.env.FUZZ_SEED ?? 10);
const TIMES = Number(process.env.FUZZ_TIMES ?? 1);
const TIMEOUT = 120_000 * TIMES;

const oneOf = (words) => fc.constantFrom(...words.trim().split(/\s+/));
const joined = (piece, maxLength, separator = '') =>
  fc.array(piece, { maxLength }).map((pieces) => pieces.join(separator));
const written = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));

/** Mostly texts of the grammar, and some with a piece of noise put in or a few characters cut out. */
function samples(valid, noise, count) {
  const insert = fc.oneof(fc.constantFrom(...noise, 'é', '😀', ' ', ''), fc.string({ maxLength: 2 }));
  const damage = (text, at, cut, piece) => {
    const characters = [...text];
    characters.splice(at % (characters.length + 1), cut, piece);
    return characters.join('');
  };
  const damaged = written(damage, valid, fc.nat(200), fc.nat(3), insert);
  return fc.sample(fc.oneof(valid, damaged), { seed: SEED, numRuns: count * TIMES });
}

/** What JavaScript throws when our own code slips, as against what we throw on purpose. */
const SLIP =
  /Cannot (read|convert|mix|set|destructure)|is not (a function|iterable|a constructor)|call stack/;

/** Each input must give a result or a `BeansError`, and enough of them must give each. */
async function expectResultsOrErrors(inputs, attempt) {
  let results = 0;
  for (const [index, input] of inputs.entries()) {
    try {
      await attempt(input, index);
      results++;
    } catch (error) {
      const report = `${JSON.stringify(input)}\n${error.message}`;
      expect.soft(error instanceof BeansError && !SLIP.test(error.message), report).toBe(true);
    }
  }
  expect(results).toBeGreaterThan(inputs.length / 20);
  expect(results).toBeLessThan(inputs.length);
}

/** Makes a lazy bean of each input, with up to 2,000 in a context. */
async function expectBeansOrErrors(inputs, write, { use = () => {}, others = '', ...options } = {}) {
  let context;
  await expectResultsOrErrors(inputs, async (_, index) => {
    if (index % 2000 === 0) {
      const batch = inputs.slice(index, index + 2000);
      const lines = batch.map((input, at) => write(`id="b${index + at}" lazy-init="true"`, escaped(input)));
      context = await load(others + lines.join('\n'), options);
    }
    use(await context.getBeanAsync(`b${index}`), context);
  });
}

const VALUE =
  oneOf(`1 0 -1 2.5 3L 1.5f 1e308 2147483647 9223372036854775807L 'a' '' 'a,b' '1' '(' '$1' '%s%d' '{0}'
  null true {} {:} {1,'a'} {k:1} {{1}} #this #root #x map set environment T(String) T(Math) T(Long)
  T(java.math.BigInteger).TEN 'a'.bytes`);
const METHOD =
  oneOf(`charAt substring indexOf lastIndexOf contains startsWith compareTo toUpperCase trim concat repeat
  replace replaceAll matches split toCharArray getBytes hashCode intValue longValue floatValue byteValue size isEmpty
  containsAll toArray getFirst addAll removeAll retainAll clear iterator next get subList add set remove put putAll
  putIfAbsent keySet values entrySet getOrDefault getProperty equals toString getName`);
const OPERATOR = oneOf('+ - * / % ^ == != < >= and or ?: = matches between instanceof');

const { expression } = fc.letrec((tie) => {
  const part = tie('expression');
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      VALUE,
      written((a, operator, b) => `(${a} ${operator} ${b})`, part, OPERATOR, part),
      written((a, name, args) => `${a}.${name}(${args})`, part, METHOD, joined(part, 2, ', ')),
      written((a, bracket, b) => `${a}${bracket}${b}]`, part, oneOf('[ .?[ .![ .^[ ?.$['), part),
      written((sign, a) => `${sign}${a}`, oneOf('- ! ++ #x='), part),
      written((type, a) => `new ${type}[]{${a}}`, oneOf('int String char double Object'), part),
    ),
  };
});

test('expressions', { timeout: TIMEOUT }, async () => {
  const inputs = samples(expression, '()[]\'".,?!#@&$\\', 2000);
  const others =
    '<util:map id="map" scope="prototype"><entry key="k" value="v"/></util:map><util:set id="set" scope="prototype"/>';
  await expectBeansOrErrors(inputs, (bean, text) => `<bean ${bean} class="Object" p:v="#{${text}}"/>`, {
    others,
  });
});

const { typeName } = fc.letrec((tie) => ({
  typeName: fc.oneof(
    { maxDepth: 4 },
    oneOf(
      'int string char class Date URL RegExp Resource bigint java.util.List java.util.Locale a.B ? __proto__',
    ),
    written((name) => `${name}[]`, tie('typeName')),
    written(
      (name, types) => `${name}<${types}>`,
      oneOf('Map Set List Record a.B'),
      joined(tie('typeName'), 3, ', '),
    ),
  ),
}));

test('type names, in shapes and in XML', { timeout: TIMEOUT }, async () => {
  const inputs = samples(typeName, '<>[],.#/', 600);
  await expectResultsOrErrors(inputs, (type) =>
    new ClassRegistry().register('A', {}, { params: { a: type } }),
  );
  const write = (bean, type) =>
    `<bean ${bean} class="Object"><property name="v"><value type="${type}">1</value></property></bean>`;
  await expectBeansOrErrors(inputs, write);
});

test('text for each type', { timeout: TIMEOUT }, async () => {
  const types =
    `int byte number bigint boolean char Date URL RegExp class Resource Resource[] int[] java.io.File
    java.util.Properties Map<int,Date> java.util.Locale java.time.Duration java.util.UUID java.time.ZoneId`.split(
      /\s+/,
    );
  const piece =
    oneOf(`1 0x - + . e9 # 2024-02-30 9999-99-99 T25:00 Z PT P1D S de _AT -u-x file: // classpath: http: %
    * ** ( [ (?i) \\u \\u0041 = , true .. /none/ {`);
  // A wildcard after a slash would search this machine.
  const texts = samples(joined(piece, 4), ':\\', 1500).filter(
    (text) => !/[*?]/.test(text) || !/[/\\]|\.\./.test(text),
  );
  let count = 0;
  const write = (bean, text) => {
    const value = `<value type="${escaped(types[count++ % types.length])}">${text.replaceAll('>', '&gt;')}</value>`;
    return `<bean ${bean} class="Object"><property name="v">${value}</property></bean>`;
  };
  await expectBeansOrErrors(texts, write, { classes: new ClassRegistry({ modules: false }) });
});

test('property paths', { timeout: TIMEOUT }, async () => {
  class Tree {
    list = [{}];
    map = new Map([['a', this]]);
    set = new Set([this]);
    tree = this;
    text = '';
  }
  const step = oneOf(
    `.list .map .set .tree .text .size .length [0] [a] ['a'] ["b"] [70000] [-1] [] .__proto__`,
  );
  const inputs = samples(
    written((steps) => `tree${steps}`, joined(step, 4)),
    '.[]\'"',
    600,
  ).filter((path) => path.trim());
  const write = (bean, path) => `<bean ${bean} class="Tree"><property name="${path}" value="1"/></bean>`;
  await expectBeansOrErrors(inputs, write, { classes: registry({ Tree }) });
});

test('pointcuts', { timeout: TIMEOUT }, async () => {
  class Shop {
    buy(_item, _count = 1) {}
  }
  const type = oneOf(
    '* int String[] int... shop..* shop.Shop+ *..Shop (!void) (shop.*||int) java.*.List ./a#B*',
  );
  const { pointcut } = fc.letrec((tie) => ({
    pointcut: fc.oneof(
      { maxDepth: 3 },
      written(
        (a, b, rest) => `execution(${a} ${b}.b*(${rest}))`,
        type,
        type,
        joined(fc.oneof(type, oneOf('..')), 3, ','),
      ),
      written((designator, a) => `${designator}(${a})`, oneOf('within this target bean'), type),
      written(
        (a, operator, b) => `(${a} ${operator} ${b})`,
        tie('pointcut'),
        oneOf('&& || and ||!'),
        tie('pointcut'),
      ),
    ),
  }));
  const shape = {
    methods: { buy: { params: { item: 'Map<string, int[]>', 'count?': 'int' }, returns: 'shop.Shop' } },
  };
  const classes = new ClassRegistry({ modules: false }).register('shop.Shop', Shop, shape);
  await expectResultsOrErrors(samples(pointcut, '()!*.,+@<[]&|#\\', 150), async (text) => {
    const advice = `<aop:before pointcut="${escaped(text)}" method="size"/>`;
    const context = await load(
      `<bean id="shop" class="shop.Shop"/><bean id="aspect" class="java.util.concurrent.LinkedBlockingQueue"/>
       <aop:config><aop:aspect ref="aspect">${advice}</aop:aspect></aop:config>`,
      { classes },
    );
    context.getBean('shop').buy();
  });
});

test('cron expressions', { timeout: TIMEOUT }, async () => {
  const field = (more) =>
    fc.array(oneOf(`* 1 5 1-5 */2 2/3 1-7/4 */99 ${more}`), { minLength: 1, maxLength: 2 });
  const fields = [
    '0 59',
    '0 30',
    '23',
    '? L LW L-3 L-30 15W 1W 31W 30 31',
    '2 FEB JAN-MAR',
    '? 0 7 SUN-TUE 5L 7L 1#5 0#1',
  ];
  const cron = written((...all) => all.join(' '), ...fields.map(field));
  const write = (bean, text) =>
    `<bean ${bean} class="org.springframework.scheduling.support.CronTrigger" c:_0="${text}"/>`;
  const last = new Date('2030-01-31T12:00:00Z');
  function use(trigger) {
    const next = trigger.nextExecution({ lastCompletion: () => last, lastScheduledExecution: () => last });
    expect(next === null || next > last).toBe(true);
  }
  await expectBeansOrErrors(samples(cron, '*/-,#LW?@0', 300), write, { use });
});

test('messages, with their number and date patterns', { timeout: TIMEOUT }, async () => {
  const number = written(
    (style) => `number,${style}`,
    joined(oneOf("# 0 , . ; % ¤ ' E0 - percent currency 000000000000"), 5),
  );
  const date = written(
    (style) => `date,${style}`,
    joined(oneOf("yyyy MMM d E a z X G ' '' - short hh SSS"), 4),
  );
  const choice = written(
    (style) => `choice,${style}`,
    joined(oneOf("0#a 1<{0} -∞#'|' 2#{1,date} x"), 3, '|'),
  );
  const place = written((index, rest) => `{${index},${rest}}`, fc.nat(4), fc.oneof(number, date, choice));
  const message = joined(fc.oneof(place, oneOf("{0} {1} {2} {3} ' '' text")), 3);
  const context = await load(
    '<bean id="messageSource" class="org.springframework.context.support.StaticMessageSource"/>',
  );
  await expectResultsOrErrors(samples(message, "{}',#|", 600), (text) => {
    expect(context.getMessage('none', [-1234.5, new Date(0), 'a', 10n ** 30n], text, 'de')).toBeTypeOf(
      'string',
    );
  });
});

test('locales and String.format', { timeout: TIMEOUT }, async () => {
  const context = await load(
    '<bean id="messageSource" class="org.springframework.context.support.StaticMessageSource"/>',
  );
  const locale = joined(oneOf('de und AT 419 Hans u x t a nu latn POSIX 1'), 5, '-');
  await expectResultsOrErrors(samples(locale, '_-', 600), (name) =>
    context.getMessage('none', [1], '{0}', name),
  );

  const specifier = written(
    (...parts) => `%${parts.join('')}`,
    joined(oneOf('1$ 0$ 9$ - + 0 , ( 8 .2 .200'), 3),
    oneOf('s d f e x c b n % S'),
  );
  const write = (bean, text) =>
    `<bean ${bean} class="java.lang.String" factory-method="format" c:_0="${text}" c:_1="#{-7}" c:_2="#{2.5}" c:_3="a"/>`;
  await expectBeansOrErrors(samples(joined(specifier, 3), '%$.', 400), write);
});
