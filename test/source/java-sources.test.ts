import { join } from 'node:path';
import { expect, test } from 'vitest';
import { summaryOf } from '../../src/source/java/javadoc.js';
import { JavaSources } from '../../src/source/java/java-sources.js';
import { project } from '../support/project.js';

async function open(files) {
  const problems = [];
  const folder = project(files);
  const java = await JavaSources.open(folder, (problem) => problems.push(problem));
  return { java, problems, folder };
}

async function read(source) {
  const { java, problems } = await open({ 'a/A.java': `package a;\n${source}` });
  const found = java.find('a.A');
  expect(problems).toEqual([]);
  return found;
}

function show(type) {
  if (type.kind === 'array') return `${show(type.element)}[]`;
  if (type.kind === 'wildcard') return type.extends ? `? extends ${show(type.extends)}` : '?';
  const mark = { unresolved: '?', variable: "'" }[type.kind] ?? '';
  return mark + type.name + (type.arguments?.length ? `<${type.arguments.map(show).join(', ')}>` : '');
}

const by = (members, pick) => Object.fromEntries(members.map((each) => [each.name, pick(each)]));
const fieldTypes = ({ fields }) => by(fields, ({ type }) => show(type));
const signature = ({ parameters }) => parameters.map(({ name, type }) => `${show(type)} ${name}`).join(', ');

test('a class has its parents, members, places and Javadoc', async () => {
  const found = await read(`import java.util.*;
    /** Holds {@link Map maps}, e.g. <b>big</b> ones. And more.
     * @author nobody */
    public abstract class A<T extends Comparable<T>> extends AbstractList<List<T>> implements Cloneable {
      private Map<String, List<Set<? extends T>>> deep; int one, many[];
      protected A(String to, final int... with) { }
      public static <U> U[] make(Class<U> type) throws Exception { return null; }
    }`);
  expect(found.kind).toBe('abstract');
  expect(summaryOf(found.doc)).toBe('Holds maps, e.g. big ones.');
  expect(show(found.superclass)).toBe("java.util.AbstractList<java.util.List<'T>>");
  expect(found.interfaces.map(show)).toEqual(['java.lang.Cloneable']);
  expect(fieldTypes(found)).toEqual({
    deep: "java.util.Map<java.lang.String, java.util.List<java.util.Set<? extends 'T>>>",
    one: 'int',
    many: 'int[]',
  });
  expect(found.fields[1].location).toMatchObject({ line: 6, column: 61 });
  expect(signature(found.constructors[0])).toBe('java.lang.String to, int[] with');
  expect(found.constructors[0].parameters.at(-1).type.kind).toBe('array');
  expect(found.methods[0]).toMatchObject({ isStatic: true, visibility: 'public' });
  expect(show(found.methods[0].returns)).toBe("'U[]");
});

test('names are resolved as javac does, or not at all', async () => {
  const { java } = await open({
    'A.java': `package a; import b.*; import c.Date; import lib.*; import java.util.*; import static b.Base.Deep;
      class A extends Base { class Own {}
        Own own; Inherited inherited; Date date; List list; String string; Helper helper; Base.Deep.Deeper deeper;
        Map.Entry entry; org.x.Outer.Inner full; Mystery mystery; Hidden hidden; }`,
    'elsewhere/Base.java': `package b; public class Base implements Top { public static class Deep { class Deeper {} } }
      interface Top { class Inherited {} } class Hidden {}`,
    'Others.java': '/* package z; */ package a; class Helper {} class String {}',
  });
  expect(fieldTypes(java.find('a.A'))).toEqual({
    own: 'a.A$Own',
    inherited: 'b.Top$Inherited',
    date: 'c.Date',
    list: 'java.util.List',
    string: 'a.String',
    helper: 'a.Helper',
    deeper: 'b.Base$Deep$Deeper',
    entry: 'java.util.Map$Entry',
    full: 'org.x.Outer$Inner',
    mystery: '?Mystery',
    hidden: '?Hidden',
  });
  expect(java.find('b.Base.Deep')).toBe(java.find('b.Base$Deep'));
  expect(java.find('b.Base.Deep').isStatic).toBe(true);
  expect(java.find('b.Base.Missing')).toBeUndefined();
});

test('constants are folded as in Java, and anything else is kept as it is', async () => {
  const found = await read(String.raw`class A {
    interface Keys { String DB = "db"; int K = 1 << 10; }
    static final String key = "$" + Keys.DB + '.' + 1, escaped = "\u00e9\t\101\\u0041//", loop = A.loop;
    String block = """
        one
          two\
        """;
    int half = 7 / 2, shifted = Keys.K >> 2, wraps = Integer.MAX_VALUE + 1, octal = 010, mask = 0xFFFFFFFF;
    long hour = 60L * 60 * 1_000, max = Long.MAX_VALUE; double ratio = -1 / 4d; int letter = 'a';
    Object call = f(1), made = new Object(), unit = java.util.concurrent.TimeUnit.DAYS;
  }`);
  expect(
    by(found.fields, ({ initializer }) => initializer.value ?? initializer.text ?? initializer.kind),
  ).toEqual({
    key: '$db.1',
    escaped: 'é\tA\\u0041//',
    loop: 'field',
    block: 'one\n  two',
    half: 3,
    shifted: 256,
    wraps: -2147483648,
    octal: 8,
    mask: -1,
    hour: 3600000,
    max: 9223372036854775807n,
    ratio: -0.25,
    letter: 97,
    call: 'f(1)',
    made: 'new',
    unit: 'field',
  });
});

test('wiring is told from logic', async () => {
  const found = await read(`class A extends B {
    A() { super(); }
    A(int x, int y) { super(y); this.x = x; }
    A(int x) { if (x > 0) { this.y = x; } this.x = x; }
    int getX() { /* plain */ return this.x; }
    void setX(int value) { x = value; }
    void shadowed(int x) { x = x; }
    void checked(int x) { if (x > 0) this.x = x; }
    int echo(int x) { return x; }
    void nothing() { // yet
    }
    boolean isSingleton() { return true; }
    Class<?> getObjectType() { return A.class; }
    native void elsewhere();
  }`);
  expect(found.constructors.map(({ body }) => body)).toEqual([
    { kind: 'empty' },
    { kind: 'assigns', assignments: [{ field: 'x', parameter: 'x' }], superArguments: ['y'] },
    { kind: 'logic', assignments: [{ field: 'x', parameter: 'x' }] },
  ]);
  expect(by(found.methods, ({ body }) => body.kind)).toEqual({
    getX: 'getter',
    setX: 'setter',
    shadowed: 'logic',
    checked: 'logic',
    echo: 'logic',
    nothing: 'empty',
    isSingleton: 'constant',
    getObjectType: 'constant',
    elsewhere: 'none',
  });
});

test('new syntax, and syntax that is no Java, loses no member', async () => {
  const { java, problems } = await open({
    'A.java': `package a; public sealed interface A permits A.R {
      record R<T>(int x, T... rest) implements A { R { assert x > 0; } }
      enum E { ONE(1) { void f() {} }, TWO; void f() {} }
      @interface Marked { enum Level { LOW }; Level level() default Level.LOW; String[] tags() default { ";" }; }
      int SIZE = switch (o) { case R(int x, var _) when x > 0 -> 1; default -> 2; };
      String LONG = ${Array(2000).fill('"a;"').join(' + ')};
      default void odd(A this, int x) { char c = '}'; String s = "}"; %% -> ?? }
      void last();
    }`,
  });
  expect(java.find('a.A').methods.map(({ name }) => name)).toEqual(['odd', 'last']);
  expect(java.find('a.A.R').constructors.map(signature)).toEqual(["int x, 'T[] rest"]);
  expect(java.find('a.A.R').methods.map(({ name }) => name)).toEqual(['x', 'rest']);
  expect(java.find('a.A.E').enumConstants).toEqual(['ONE', 'TWO']);
  expect(java.find('a.A.Marked')).toMatchObject({
    kind: 'annotation',
    methods: [{ name: 'level' }, { name: 'tags' }],
  });
  expect(problems).toEqual([]);
});

test("Lombok's annotations give their members", async () => {
  const found = await read(`import lombok.*;
    @Data class A {
      final String id; final int fixed = 1; boolean isOpen; static int count;
      @Setter(AccessLevel.NONE) long age;
      public String getId() { return id.trim(); }
    }`);
  expect(found.constructors.map(signature)).toEqual(['java.lang.String id']);
  expect(found.methods.map(({ name }) => name)).toEqual(['getId', 'getFixed', 'isOpen', 'setOpen', 'getAge']);
  const value = await read('@lombok.Value class A { int x; String y; }');
  expect(value.constructors.map(signature)).toEqual(['int x, java.lang.String y']);
  expect(value.fields[0]).toMatchObject({ isFinal: true, visibility: 'private' });
});

test('main wins over test, and build output is left out', async () => {
  const { java } = await open({
    'a/src/test/java/p/A.java': 'package p; class A { int ofTest; }',
    'a/src/test/java/p/Fake.java': 'package p; class Fake {}',
    'b/src/main/java/p/A.java': 'package p; class A { int ofMain; }',
    'b/src/main/java/p/build/B.java': 'package p.build; class B {}',
    'b/target/generated/p/C.java': 'package p; class C {}',
  });
  expect(java.find('p.A').fields[0].name).toBe('ofMain');
  expect(java.packageNames()).toEqual(['p', 'p.build']);
  expect(java.classesIn('p').map(({ name }) => name)).toEqual(['p.A']);
  expect(java.classesIn('p', { tests: true }).map(({ name }) => name)).toEqual(['p.A', 'p.Fake']);
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['DOS', (text) => `${text.replaceAll('\n', '\r\n')}\u001a`],
  ['old Macs', (text) => text.replaceAll('\n', '\r')],
])('a file is read as saved in %s', async (_, save) => {
  const { java, problems } = await open({
    'A.java': save('// a\npackage a;\nclass A { String größe = "é"; }\n'),
  });
  expect(java.find('a.A').fields).toMatchObject([
    { name: 'größe', initializer: { value: 'é' }, location: { line: 3 } },
  ]);
  expect(problems).toEqual([]);
});

test('a broken file is reported with its place, once it is needed', async () => {
  const { java, problems, folder } = await open({
    'A.java': 'package a;\nclass A {\n  int fine;\n  int # broken;\n}',
    'B.java': 'package a; class B extends C {} class C extends B { Missing m; }',
  });
  expect(fieldTypes(java.find('a.C'))).toEqual({ m: '?Missing' });
  expect(problems).toEqual([]);
  expect(java.find('a.A').fields[0].name).toBe('fine');
  expect(problems).toMatchObject([
    { code: 'invalid-document', location: { file: join(folder, 'A.java'), line: 4 } },
  ]);
});

test('annotations may stand before the brackets of an array', async () => {
  const folder = project({
    'A.java': `package a; import org.jspecify.annotations.Nullable;
      class A {
        String @Nullable [] hosts;
        String[] @Nullable [] rows;
        void set(int @Size(max = 2) [] ports, String @Nullable ... names) {}
      }`,
  });
  const problems: unknown[] = [];
  const { fields, methods } = (await JavaSources.open(folder, (problem) => problems.push(problem))).find(
    'a.A',
  )!;
  expect(problems).toEqual([]);
  expect(fields).toMatchObject([
    {
      name: 'hosts',
      type: { kind: 'array' },
      annotations: [{ type: { name: 'org.jspecify.annotations.Nullable' } }],
    },
    { name: 'rows', type: { element: { kind: 'array' } }, annotations: [] },
  ]);
  expect(methods[0]!.parameters).toMatchObject([
    { name: 'ports', type: { kind: 'array' } },
    { name: 'names', type: { kind: 'array' } },
  ]);
});

test('a text block may hold three escaped quotes', async () => {
  const folder = project({
    'A.java': 'package a; class A { static final String QUOTES = """\n  a \\""" b\n  """; int port; }',
  });
  const problems: unknown[] = [];
  const { fields } = (await JavaSources.open(folder, (problem) => problems.push(problem))).find('a.A')!;
  expect(problems).toEqual([]);
  expect(fields).toMatchObject([{ initializer: { value: 'a """ b\n' } }, { name: 'port' }]);
});

test.each([
  ['nested classes', 'class B {'.repeat(20_000), 'limit-exceeded'],
  ['nested generics', `${'List<'.repeat(20_000)} x;`, 'limit-exceeded'],
  ['nested brackets', `int x = ${'('.repeat(20_000)};`, 'limit-exceeded'],
  ['comments that never end', '/* '.repeat(200_000), 'invalid-document'],
  ['a string that never ends', `String s = "${'\\"'.repeat(200_000)}`, 'invalid-document'],
  [
    'a chain of constants',
    Array.from({ length: 5000 }, (_, n) => `static final int a${n} = a${n + 1};`).join(''),
    'limit-exceeded',
  ],
])('an absurd file of %s is one diagnostic', async (_, body, code) => {
  const { java, problems } = await open({ 'a/A.java': `package a; class A { ${body} }` });
  java.classesIn('a').flatMap(({ fields }) => fields);
  expect(problems.map((each) => each.code)).toEqual([code]);
});

test('imports are read however they are spaced, and places stay right after them', async () => {
  const { java, problems } = await open({
    'a/A.java': [
      'package a; import b . /* old */ enum . to.B ;import static c.C.* ;;',
      'import staticx.D;',
      `class A { void run() { ${'work(); '.repeat(9)}} Map<B, List<D>> last; }`,
    ].join('\n'),
  });
  expect(java.scopeOf('a.A')!.imports).toEqual([
    { name: 'b.enum.to.B', isStatic: false, isWildcard: false },
    { name: 'c.C', isStatic: true, isWildcard: true },
    { name: 'staticx.D', isStatic: false, isWildcard: false },
  ]);
  expect(java.find('a.A')!.fields).toMatchObject([{ name: 'last', location: { line: 3, column: 114 } }]);
  expect(problems).toEqual([]);
});

test('an import without its semicolon is reported', async () => {
  const { java, problems } = await open({ 'a/A.java': 'package a;\nimport b.B\nclass A {}' });
  expect(java.find('a.A')).toBeDefined();
  expect(problems.map((each) => each.code)).toEqual(['invalid-document']);
});
