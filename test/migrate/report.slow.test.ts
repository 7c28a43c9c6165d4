import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { code, fileLink, text } from '../../src/migrate/report/markdown.js';
import { withoutAbsolutePaths } from '../../src/migrate/report/page.js';
import { portingRounds } from '../../src/migrate/report/porting-order.js';
import { beanwire, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';

const SPRING = 'http://www.springframework.org/schema';

async function migrated(files) {
  const source = project(files);
  const out = project();
  const { stderr } = await beanwire(['migrate', source, '--out', out]).ended;
  expect(existsSync(join(out, 'MIGRATION.md')), stderr).toBe(true);
  const paths = readdirSync(out, { recursive: true }).filter((path) => path.endsWith('.md'));
  const pages = new Map(paths.map((path) => [path, readFileSync(join(out, path), 'utf8')]));
  const report = [...pages.values()].join('\n');
  const section = (heading) => report.split(/^#+ /m).find((each) => each.startsWith(heading));
  return { source, out, pages, report, section };
}

const bean = (name, ...needs) =>
  `<bean id="${name}" class="app.${name.toUpperCase()}">` +
  needs.map((need) => `<property name="${need}" ref="${need}"/>`).join('') +
  '</bean>\n';

test('classes come leaves first, and a cycle stays together', async () => {
  const { section } = await migrated({
    'app.xml': beans(bean('a', 'b') + bean('b', 'c') + bean('c', 'b', 'd') + bean('d')),
    'src/main/java/app/D.java':
      'package app; public class D { public long size() { return System.nanoTime(); } }',
  });
  const classesOf = (round) =>
    [...section(`Round ${round}`).matchAll(/^\| \[`(.*?)`/gm)].map(([, name]) => name);
  expect([1, 2, 3].map(classesOf)).toEqual([['app.D'], ['app.B', 'app.C'], ['app.A']]);
  expect(section('Round 1')).toMatch(
    /`src\/main\/java\/app\/D\.java` \| `d` at `app\.xml:5` \|  \| `size` \|/,
  );
  expect(section('Round 2')).toContain('port them together: `B`, `C`.');
});

test('it tells what was removed, what is missing and what runs, with links that lead somewhere', async () => {
  const { source, out, pages, report, section } = await migrated({
    'app.xml': beans(
      `<jee:jndi-lookup id="queue" jndi-name="jms/orders"/>
       <context:property-placeholder location="classpath:absent.properties"/>
       <import resource="plain (1).xml"/>
       <bean class="org.springframework.jdbc.core.simple.SimpleJdbcCall" p:queue-ref="queue" p:maxRows="\${rows}"/>`,
      `xmlns:jee="${SPRING}/jee"`,
    ),
    'plain (1).xml': beans(bean('a')),
    'broken.xml': beans('<bean id="open">'),
  });
  expect(section('Removed elements')).toMatch(/`jee:jndi-lookup` \| \[`\S*app\.xml:2`\]\S+ \| `queue`: \[/);
  expect(section('JNDI')).toContain('class="pg#Pool"');
  expect(section('JdbcTemplate')).toContain('The project uses `SimpleJdbcCall`.');
  expect(section('Redis')).toBeUndefined();
  expect(section('Not migrated')).toMatch(/`broken\.xml:\d+` \| `invalid-document`/);
  expect(section('Settings to supply')).toMatch(/absent\.properties[^]*`rows`/);
  expect(section('What runs unchanged')).toMatch(/byte for byte:\n\n- \S*plain \(1\)\.xml.*\n\n/);
  expect(report).not.toContain(source);
  expect(report).not.toContain(out);

  const links = [...pages].flatMap(([path, page]) =>
    [...page.matchAll(/\]\((.*?)(?:#(.*?))?\)/g)].map(([, target, anchor]) => ({
      path: join(dirname(path), decodeURIComponent(target)),
      anchor,
    })),
  );
  const anchorsOf = (path) =>
    [...pages.get(path).matchAll(/^#+ (.*)/gm)].map(([, title]) => title.toLowerCase().replaceAll(' ', '-'));
  const leads = ({ path, anchor }) =>
    existsSync(join(out, path)) && (!anchor || anchorsOf(path).includes(anchor));
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((link) => !leads(link))).toEqual([]);
});

const javaClass = (name, source) => ({ [`src/main/java/app/${name}.java`]: `package app; ${source}` });
const UNTRANSLATED = '{ return new java.util.Random().nextInt(); }';

test('a superclass comes first, and a class before the bean that takes it, even if they name each other', async () => {
  const { report } = await migrated({
    'app.xml': beans('<bean class="app.Express"/>'),
    ...javaClass('Parcel', `public class Parcel { public int weigh(Express by) ${UNTRANSLATED} }`),
    ...javaClass('Tariff', `public class Tariff { public int compare(Express other) ${UNTRANSLATED} }`),
    ...javaClass(
      'Express',
      `public class Express extends Tariff { public int price(Parcel p) ${UNTRANSLATED} }`,
    ),
  });
  const roundOf = (name) =>
    report.split(/^### Round /m).findIndex((round) => round.includes(`| [\`app.${name}\``));
  expect(['Parcel', 'Tariff', 'Express'].map(roundOf)).toEqual([1, 1, 2]);
});

test('each module has a page, and MIGRATION.md names only a few', async () => {
  const modules = Array.from({ length: 30 }, (_, index) => [
    [`m${index}/pom.xml`, `<project><groupId>g</groupId><artifactId>m${index}</artifactId></project>`],
    [`m${index}/src/main/resources/m${index}.xml`, beans(bean(`b${index}`))],
  ]);
  const { pages } = await migrated(Object.fromEntries(modules.flat()));
  expect(pages.get('MIGRATION.md').match(/^\| \[/gm)).toHaveLength(8);
  expect(pages.get(join('migration/modules.md')).match(/^\| \[/gm)).toHaveLength(30);
  expect(pages.get(join('migration/modules/m17.md')).match(/`app\.\w+`/g)).toEqual(['`app.B17`']);
});

test('"npm run todo" shrinks as the source is ported', async () => {
  const { out } = await migrated({
    'app.xml': beans('<bean class="app.Dice"/><mvc:annotation-driven/>', `xmlns:mvc="${SPRING}/mvc"`),
    ...javaClass(
      'Dice',
      `public class Dice { public int roll() ${UNTRANSLATED} public int toss() ${UNTRANSLATED} }`,
    ),
  });
  const [, script] = JSON.parse(readFileSync(join(out, 'package.json'), 'utf8')).scripts.todo.split(' ');
  const todo = (...args) => succeed(process.execPath, [script, ...args], { cwd: out });
  const edit = (path, from, to) =>
    writeFileSync(join(out, path), readFileSync(join(out, path), 'utf8').replace(from, to));

  expect((await todo()).replace(/:\d+/g, '').trim().split('\n')).toEqual([
    'config/app.xml  <mvc:annotation-driven>',
    'src/app/Dice.ts  app.Dice.roll()',
    'src/app/Dice.ts  app.Dice.toss()',
    'Left to port: 2 members, 0 notes, 1 removed element.',
  ]);
  edit('src/app/Dice.ts', /throw .*roll.*/, 'return 4;');
  expect(await todo('Dice')).toContain('Left to port: 1 member, 0 notes, 0 removed elements.');
  edit('src/app/Dice.ts', /throw .*toss.*/, 'return 1;');
  edit('config/app.xml', /<!-- beanwire.*?-->/, '');
  expect(await todo()).toContain('Nothing is left to port.');
});

test('the plan counts what "npm run todo" does, and lists no finished class', async () => {
  const { out, pages, report } = await migrated({
    'app.xml': beans('<bean class="app.Dice"/><bean class="app.Adder"/>'),
    ...javaClass('Adder', 'public class Adder { public int add(int a, int b) { return a + b; } }'),
    ...javaClass(
      'Dice',
      `public class Dice {
        public long seed = System.nanoTime();
        public int twice(int a) { return 2 * a; }
        public int roll(org.other.Cup cup) ${UNTRANSLATED}
      }`,
    ),
  });
  const plan = pages.get('MIGRATION.md');
  expect(plan).toContain('**Members:** 2 translated, besides plain accessors, and 2 left to port.');
  expect(plan).toContain('**Classes:** 1 finished and 1 left.');
  expect(await succeed(process.execPath, ['migration/todo.js'], { cwd: out })).toContain(
    '2 members, 0 notes',
  );
  expect(report).not.toMatch(/app\.Adder|org\.other\.Cup/);
  expect(report.match(/overflow/g)).toHaveLength(1);
});

test("row mappers and extractors are ported against beanwire's types", async () => {
  const imports = 'import java.sql.ResultSet; import org.springframework.jdbc.core.*;';
  const { out, report } = await migrated({
    'app.xml': beans('<bean class="app.Ids"/><bean class="app.Total"/>'),
    ...javaClass(
      'Ids',
      `${imports} public class Ids implements RowMapper<Integer> {
        public Integer mapRow(ResultSet rs, int n) throws Exception { return rs.getInt("pets.id"); }
      }`,
    ),
    ...javaClass(
      'Total',
      `${imports} public class Total implements ResultSetExtractor<Integer> {
        public Integer extractData(ResultSet rs) throws Exception { rs.next(); return rs.getInt(1); }
      }`,
    ),
  });
  const read = (name) => readFileSync(join(out, `src/app/${name}.ts`), 'utf8');
  expect(read('Ids')).toContain('Not translated, because it names the table of the column "pets.id"');
  expect(read('Total')).toContain('extractData(rs: Row[])');
  expect(existsSync(join(out, 'src/org'))).toBe(false);
  expect(report).not.toContain('Replace');
});

test('text from the XML stays text, and secrets stay out', async () => {
  const { report, section } = await migrated({
    'app.xml': beans(`<bean id="a|b\`&lt;script>[c](d)&#10;# e" class="app.A" p:password="hunter2-x"/>
      <import resource="https://ada:hunter2-y@localhost/more.xml"/>`),
  });
  expect(section('Round 1')).toContain(String.raw`a&#124;b&#96;&lt;script&gt;\[c\]\(d\) # e at`);
  expect(report).toContain('more.xml');
  expect(report).not.toMatch(/hunter2|<script/);
});

test('no text can end a cell, a line or a code span, or begin a tag or a link', () => {
  const part = fc.constantFrom(
    '|',
    '`',
    '\\',
    '<b>',
    '](',
    '[',
    '\n',
    '\r',
    '\u2028',
    '*',
    'a',
    ' ',
    'http://',
  );
  const property = fc.property(fc.string({ unit: part }), (raw) => {
    expect(text(raw).replace(/\\./g, '')).not.toMatch(/[|`<[\]*\n\r\u2028]|:\/\//);
    if (code(raw) !== text(raw)) expect(code(raw)).toMatch(/^`[^|`\n\r\u2028]+`$/);
    expect(fileLink(`x${raw}`, 'x')).toMatch(/^\[`x`\]\([\w%/*]+\)$/);
  });
  fc.assert(property, { seed: 7 });
});

test.each([
  ['looked in /home/ada/shop/config and "/home/ada/shop".', 'looked in config and ".".'],
  ['no file:///home/ada/shop/a.xml', 'no a.xml'],
  ['no /home/ada/shop-2/a.xml', 'no ../shop-2/a.xml'],
  ['no /WEB-INF/home/ada/a.xml', 'no /WEB-INF/home/ada/a.xml'],
])('"%s" reads "%s"', (message, expected) => {
  expect(withoutAbsolutePaths('/home/ada/shop', message)).toBe(expected);
});

const classesOf = (graph) =>
  graph.map((needs, index) => ({ javaName: `C${index}`, needs: needs.map((need) => `C${need}`) }));

test('in any graph, a class shares a round with what it needs only within a cycle', () => {
  const graphs = fc.array(fc.array(fc.nat(7), { maxLength: 3 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(graphs, (graph) => {
    const reaches = (from, to) => {
      const seen = new Set([from]);
      for (const each of seen) for (const need of graph[each]) seen.add(need);
      return seen.has(to);
    };
    const classes = classesOf(graph);
    const rounds = portingRounds(classes);
    const roundOf = (index) => rounds.findIndex((groups) => groups.flat().includes(classes[index]));
    expect(rounds.flat(2)).toHaveLength(graph.length);
    graph.forEach((needs, index) => {
      for (const need of needs)
        expect(Math.sign(roundOf(index) - roundOf(need))).toBe(reaches(need, index) ? 0 : 1);
    });
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

test('a chain of 20,000 classes is ordered', () => {
  const rounds = portingRounds(classesOf(Array.from({ length: 20_000 }, (_, index) => [index + 1])));
  expect(rounds).toHaveLength(20_000);
  expect(rounds[0][0][0].javaName).toBe('C19999');
});

test('1,000 classes take a short row each', async () => {
  const names = Array.from({ length: 1000 }, (_, index) => `b${index}`);
  const { pages, report, section } = await migrated({
    'app.xml': beans(names.map((name) => bean(name)).join('') + bean('hub', ...names)),
  });
  expect(report.match(/^\| \[`app\.B/gm)).toHaveLength(1000);
  expect(pages.get(join('migration/modules/main.md'))).toContain('(main/classes-11.md) begins in round 2.');
  expect(Math.max(...[...pages.values()].map((page) => page.length))).toBeLessThan(20_000);
  expect(section('Round 2')).toContain('and 994 more');
  expect(pages.get('MIGRATION.md').length).toBeLessThan(3000);
  expect(Math.max(...report.split('\n').map((line) => line.length))).toBeLessThan(400);
}, 60_000);
