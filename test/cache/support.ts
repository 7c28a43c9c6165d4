import { describe, expect, it } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

export const CACHE = 'org.springframework.cache';
export const MAP_MANAGER = `<bean id="cacheManager" class="${CACHE}.concurrent.ConcurrentMapCacheManager"/>`;

export class Book {
  constructor(isbn) {
    this.isbn = isbn;
  }

  label() {
    return `book ${this.isbn}`;
  }
}

/** Each method gives what `answer` gives: by default, how many calls have reached the bean. */
export class Library {
  calls = 0;
  answer = () => this.calls;

  async find(isbn, edition) {
    return this.count(isbn, edition);
  }

  async save(book) {
    return this.count(book);
  }

  async remove(isbn) {
    return this.count(isbn);
  }

  findNow(isbn) {
    return this.count(isbn);
  }

  count(...args) {
    this.calls++;
    return this.answer(...args);
  }
}

export function advice(operations, attributes = '') {
  return `<cache:advice id="caching" ${attributes}><cache:caching cache="books">${operations}</cache:caching></cache:advice>
    <aop:config><aop:advisor advice-ref="caching" pointcut="bean(library)"/></aop:config>`;
}

export async function loadLibrary(
  operations,
  { manager = MAP_MANAGER, attributes, classes, ...options } = {},
) {
  const warnings = [];
  const context = await load(
    `${advice(operations, attributes)} ${manager} <bean id="library" class="app.Library"/>`,
    {
      classes: registry({ 'app.Library': Library, ...classes }),
      onWarning: (warning) => warnings.push(warning),
      ...options,
    },
  );
  return { context, warnings, library: context.getBean('library') };
}

export const FIND = '<cache:cacheable method="find*"/>';

/** What holds on every manager. `setUp` gives the options of `loadLibrary`. */
export function describeContract(name, setUp) {
  const libraryWith = async (operations) => (await loadLibrary(operations, await setUp())).library;

  describe(`caching on ${name}`, () => {
    it('compares keys by value', async () => {
      const library = await libraryWith(FIND);
      const calls = () => [
        [],
        ['a'],
        ['a', 'b'],
        [['a', 'b']],
        ['a,b'],
        [null],
        ['null'],
        ['SimpleKey []'],
        [new Date(1)],
        [new Date(2)],
        [{ a: 1, b: [2n] }],
        [new Book('a')],
        [{ isbn: 'a' }],
        [new Set([1, 2])],
        [1, 2],
        [1, '2'],
      ];
      for (let round = 0; round < 2; round++) {
        for (const [index, args] of calls().entries()) expect(await library.find(...args)).toBe(index + 1);
      }
      expect(await library.find({ b: [2n], a: 1 })).toBe(11);
      expect(await library.find(new Set([2, 1]))).toBe(14);
      expect(await library.find('a', undefined)).toBe(2);
    });

    it('gives values back with their types, null and undefined too', async () => {
      const library = await libraryWith(FIND);
      const values = [
        null,
        undefined,
        0,
        '',
        NaN,
        2n ** 70n,
        new Date(5),
        Buffer.from('é'),
        new Float64Array([1.5]),
        /a/gi,
        new Map([[1, new Set([new Book('a')])]]),
        { '@type': 'Date', missing: undefined },
        [new URL('file:///a')],
      ];
      library.answer = (index) => values[index];
      for (const [index, value] of values.entries()) {
        await library.find(index);
        expect(await library.find(index)).toStrictEqual(value);
      }
      expect(library.calls).toBe(values.length);
    });

    it('never caches a failure', async () => {
      const library = await libraryWith(FIND);
      library.answer = () => (library.calls === 1 ? Promise.reject(new Error('down')) : 'up');
      expect((await failureOf(library.find('a'))).message).toBe('down');
      expect(await library.find('a')).toBe('up');
    });

    it('goes by key, condition and unless', async () => {
      const library = await libraryWith(
        '<cache:cacheable method="find" key="#isbn" condition="#p1 != 0" unless="#result == 1"/>',
      );
      const results = [];
      for (const edition of [1, 1, 2, 0, 3]) results.push(await library.find('a', edition));
      expect(results).toEqual([1, 2, 2, 3, 2]);
    });

    it('puts, evicts and clears', async () => {
      const library = await libraryWith(`${FIND} <cache:cache-put method="save" key="#book.isbn"/>
        <cache:cache-evict method="remove" condition="#isbn != null"/>
        <cache:cache-evict method="remove" condition="#isbn == null" all-entries="true"/>`);
      await library.save(new Book('a'));
      expect([await library.find('a'), await library.find('b')]).toEqual([1, 2]);
      await library.remove('a');
      expect([await library.find('a'), await library.find('b')]).toEqual([4, 2]);
      await library.remove();
      expect([await library.find('a'), await library.find('b')]).toEqual([6, 7]);
    });

    it.each([
      [false, 1],
      [true, 3],
    ])('evicts for a method that fails only if before-invocation, here %s', async (isEarly, expected) => {
      const library = await libraryWith(
        `${FIND} <cache:cache-evict method="remove" before-invocation="${isEarly}"/>`,
      );
      library.answer = () => (library.calls === 2 ? Promise.reject(new Error('down')) : library.calls);
      await library.find('a');
      await failureOf(library.remove('a'));
      expect(await library.find('a')).toBe(expected);
    });

    it('shares one run, and its failure, among calls under sync', async () => {
      const library = await libraryWith('<cache:cacheable method="find" sync="true"/>');
      const together = () => Promise.allSettled([library.find('a'), library.find('a'), library.find('a')]);
      library.answer = () => (library.calls === 1 ? Promise.reject(new Error('down')) : library.calls);
      expect((await together()).map(({ status }) => status)).toEqual(['rejected', 'rejected', 'rejected']);
      expect((await together()).map(({ value }) => value)).toEqual([2, 2, 2]);
    });

    it('gives a promise on a hit if the method returns one without being async', async () => {
      const library = await libraryWith(FIND);
      library.answer = () => Promise.resolve(library.calls);
      await library.findNow('a');
      await expect(library.findNow('a')).resolves.toBe(1);
    });
  });
}
