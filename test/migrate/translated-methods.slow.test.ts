import { expect, test } from 'vitest';
import { evaluate, javaProject, migrated } from './classes-support.js';

const JDBC = 'import org.springframework.jdbc.core.JdbcTemplate;';

/** The lines of a member, from its head to its closing brace, less their indentation in the class. */
function memberOf(source, head) {
  const lines = source.split('\n').map((line) => line.slice(2));
  const start = lines.findIndex((line) => line.startsWith(head) && line.endsWith('{'));
  expect(start, `${head} in\n${source}`).toBeGreaterThan(-1);
  return lines.slice(start, lines.indexOf('}', start) + 1).join('\n');
}

const SHOP = {
  'shop.Till': `@lombok.extern.slf4j.Slf4j public class Till implements Named {
    private final String label;
    private final int limit;
    private int count;
    public Till() { this("till", 3); }
    public Till(String label, int limit) { this.label = label; this.limit = limit; }
    public String name() { return label; }
    public int add(int amount) {
      // Refunds have a till of their own.
      if (amount < 0) throw new ShopException("negative: " + amount);
      synchronized (this) { count += amount; }
      log.debug("added {}", amount);
      return count / limit;
    }
    public String find(String code, int copies) { return code.length() > copies ? code : null; }
    public String show(String text) { return "text " + text; }
    public String show(Item item) { return "item " + item.area(); }
    public String showBoth() { return show("a") + ", " + show(new Item(2, 5)); }
    public int areaOf(Object value) { if (value instanceof Item item) return item.area(); return -1; }
    public String attempt(int amount) {
      try { add(amount); return "added"; } catch (ShopException e) { return e.getMessage(); }
    }
    public int lengthOfNone() { String none = null; return none != null ? none.length() : 0; }
    public Item getOrder(int id) { return new Item(id, 1); }
    public boolean isWanted(String theFirstOfTheCodes, String theSecondOfTheCodes, String theThirdOfTheCodes) {
      return theFirstOfTheCodes.startsWith("first") && theSecondOfTheCodes.startsWith("second")
        && theThirdOfTheCodes.startsWith("third");
    }

    public int size(int value) { return 4; }
    public int size(long value) { return 8; }
    public int sizeOfOne() { return size(1); }
    public String showNothing() { String none = null; return show(none); }
    public boolean isSame(String a, String b) { return a == b; }
    public boolean isText(Class<?> type) { return type == String.class; }
    public long mask(long bits) { return bits << 40; }
    public void pause() throws InterruptedException { count++; Thread.sleep(1); }
  }`,
  'shop.Named':
    'public interface Named { String name(); default String greeting() { return "at " + name(); } }',
  'shop.Item':
    'public record Item(int width, int height) { public int area() { return width * 10 + height; } }',
  'shop.ShopException': `public class ShopException extends RuntimeException {
    public ShopException(String message) { super(message); }
    public ShopException(String message, Throwable cause) { super(message, cause); }
  }`,
};

test('plain methods are translated, and the others say why they are not', async () => {
  const project = await migrated(javaProject('<bean id="till" class="shop.Till"/>', SHOP));
  const till = project.source('shop.Till');
  expect(memberOf(till, 'add(')).toMatchInlineSnapshot(`
    "add(amount: number): number {
      // Refunds have a till of their own.
      if (amount < 0) {
        throw new ShopException(\`negative: \${amount}\`);
      }
      this.count += amount;
      Till.log.debug('added {}', amount);
      return quotient(this.count, this.limit);
    }"
  `);
  expect(memberOf(till, 'find(')).toMatchInlineSnapshot(`
    "find(code: string, copies: number): string | null {
      return code.length > copies ? code : null;
    }"
  `);
  expect(memberOf(till, 'isWanted(')).toMatchInlineSnapshot(`
    "isWanted(theFirstOfTheCodes: string, theSecondOfTheCodes: string, theThirdOfTheCodes: string): boolean {
      return theFirstOfTheCodes.startsWith('first') &&
        theSecondOfTheCodes.startsWith('second') &&
        theThirdOfTheCodes.startsWith('third');
    }"
  `);
  expect(memberOf(till, 'pause(')).toMatchInlineSnapshot(`
    "pause(): void {
      // Not translated, because it calls Thread.sleep().
      // In Java:
      // count++; Thread.sleep(1);
      throw new Error('Not ported yet: shop.Till.pause()');
    }"
  `);
  const refused = till.matchAll(/because it (.*)\.\n[^]*?Not ported yet: shop\.Till\.(\w+)/g);
  expect(Array.from(refused, ([, reason, name]) => `${name} ${reason}`)).toMatchInlineSnapshot(`
    [
      "size has overloads that look alike at run time",
      "sizeOfOne calls one of several overloads that look alike at run time",
      "showNothing may give Till.show() a null, which would not tell its overloads apart",
      "isSame compares strings, boxed values or library objects with ==",
      "isText needs a lambda or a class as a value, which it isn't here",
      "mask works on the bits of a long",
      "pause calls Thread.sleep()",
    ]
  `);

  const calls = `((till) => [
    till.greeting(), till.add(8), till.attempt(-1), till.showBoth(), till.find('a', 1),
    till.areaOf(till.getOrder(7)), till.areaOf('other'), thrown(() => till.show(null)),
  ])(bean('till'))`;
  expect(await evaluate(project, calls)).toEqual({
    value: [
      'at till',
      2,
      'negative: -1',
      'text a, item 25',
      null,
      71,
      -1,
      'No overload of show() takes these arguments',
    ],
    warnings: [],
  });
});

const STOCK = {
  'stock.Store': 'public interface Store { int count(String code); }',
  'stock.SqlStore': `${JDBC} public class SqlStore implements Store {
    private JdbcTemplate jdbc;
    public int count(String code) { return jdbc.update("delete from stock where code = ?", code); }
    public synchronized void clear() { jdbc.update("delete from stock"); }
  }`,
  'stock.EmptyStore':
    'public class EmptyStore implements Store { public int count(String code) { return 0; } }',
  'stock.Stock': `public class Stock {
    private Store store;
    private int total;
    public void setStore(Store store) { this.store = store; }
    public boolean has(String code) { return store.count(code) > 0; }
    public void sum(List<String> codes) { codes.forEach(code -> total += store.count(code)); }
    public int twice() { return total * 2; }
  }`,
};

test('what reaches a database is async, with its callers and the methods that share its interface', async () => {
  const xml = `<bean id="sql" class="stock.SqlStore"/><bean id="empty" class="stock.EmptyStore"/>
    <bean id="stock" class="stock.Stock"><property name="store" ref="sql"/></bean>`;
  const { source } = await migrated(javaProject(xml, STOCK));
  expect(source('stock.Store')).toContain('count(code: string): Promise<number>;');
  expect(source('stock.EmptyStore')).toContain('async count(code: string): Promise<number> {');
  expect(memberOf(source('stock.SqlStore'), 'async clear(')).toContain('while it holds a lock');
  const members = ['async has(', 'async sum(', 'twice('].map((head) => memberOf(source('stock.Stock'), head));
  expect(members.join('\n')).toMatchInlineSnapshot(`
    "async has(code: string): Promise<boolean> {
      return (await this.store.count(code)) > 0;
    }
    async sum(codes: string[]): Promise<void> {
      for (const code of codes) {
        this.total += await this.store.count(code);
      }
    }
    twice(): number {
      return this.total * 2;
    }"
  `);
});
