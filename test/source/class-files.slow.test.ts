import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeFileSystem } from '../../src/resources/file-system.js';
import { readClassFile } from '../../src/source/jars/class-file.js';
import { Jars } from '../../src/source/jars/jars.js';
import { JavaSources } from '../../src/source/java/java-sources.js';
import { Libraries } from '../../src/validate/java/libraries.js';
import { jar, mutations } from '../support/jars.js';
import { project, writeFiles } from '../support/project.js';

const JAVAC = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin/javac') : 'javac';
const hasJavac = spawnSync(JAVAC, ['-version']).status === 0;

const SOURCE = String.raw`package a;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;

@A.Mark(value = {"x", "\u00e9\u20ac\0"}, type = int[].class, level = A.Level.HIGH)
public class A<T extends Number & Comparable<T>> extends Thread implements Comparable<A<T>> {
  public static final long BIG = 9007199254740993L;
  static final char LETTER = 'c';
  static final boolean YES = true;
  private Map<String, List<? extends T>>[] deep;
  protected A(long first, @Mark String second) {}
  @java.beans.ConstructorProperties({"size"}) public A(int size) {}
  public int compareTo(A<T> other) { Runnable lambda = () -> {}; new Object() {}; return 0; }
  public static <U> U[] make(double weight, Class<? super U> type, String... rest) { return null; }
  public class Inner { Inner(@Mark List<String> names) {} }
  enum Level { LOW(1) {}, HIGH(2); private Level(int rank) {} }
  public record Point(int x, int y) {}
  @Retention(RetentionPolicy.RUNTIME) @interface Mark {
    String[] value() default {}; Class<?> type() default Object.class; Level level() default Level.LOW;
  }
}`;

function compiled(skip, flag) {
  skip(!hasJavac, 'there is no javac');
  const folder = project({ 'a/A.java': SOURCE });
  execFileSync(JAVAC, ['-J-XX:TieredStopAtLevel=1', flag, '-d', 'out', 'a/A.java'], { cwd: folder });
  const entries = readdirSync(join(folder, 'out/a')).map((name) => `a/${name}`);
  const files = Object.fromEntries(entries.map((name) => [name, readFileSync(join(folder, 'out', name))]));
  writeFiles(folder, { 'a.jar': jar(files) });
  const libraries = new Libraries(new Jars(nodeFileSystem), folder, expect.unreachable);
  return { folder, files, classes: libraries.open(libraries.given) };
}

const OF_SOURCE =
  /^(location|body|origin|doc|text|throws|initializers|isSynchronized|isVarargs|methodAnnotations|\w+Texts?)$/;

/** Without what only source has. */
function declared(value) {
  if (value instanceof Map) return declared([...value]);
  if (Array.isArray(value)) return value.map(declared);
  if (typeof value !== 'object' || value === null) return value;
  const kept = Object.entries(value).filter(([key]) => !OF_SOURCE.test(key));
  return Object.fromEntries(kept.map(([key, each]) => [key, declared(each)]));
}

test.for(['-g', '-parameters'])(
  'compiled with %s, a class is what its source says',
  async (flag, { skip }) => {
    const { folder, classes } = compiled(skip, flag);
    const sources = await JavaSources.open(folder, expect.unreachable);
    for (const name of ['a.A', 'a.A.Inner']) {
      const [fromJar, fromSource] = [classes, sources].map((each) => {
        const found = each.find(name);
        return declared({ ...found, nested: found.nested.toSorted() });
      });
      expect(fromJar).toEqual(fromSource);
    }
    expect(classes.find('a.A$Level')).toMatchObject({
      kind: 'enum',
      enumConstants: ['LOW', 'HIGH'],
      fields: [],
      constructors: [{ parameters: [{ name: 'rank' }] }],
    });
    expect(classes.find('a.A.Point')).toMatchObject({
      kind: 'record',
      superclass: undefined,
      isStatic: true,
    });
    const names = (selection) => classes.classesIn('a', selection).map(({ simpleName }) => simpleName);
    expect(names()).toEqual(['A', 'Inner', 'Level', 'Mark', 'Point']);
    expect(names({ mentionsAnnotation: (name) => name === 'Retention' })).toEqual(['Mark']);
  },
);

test('without debug data, only @ConstructorProperties names parameters', ({ skip }) => {
  const { constructors } = compiled(skip, '-g:none').classes.find('a.A');
  expect(constructors.map(({ parameters }) => parameters.map(({ name }) => name))).toEqual([
    ['', ''],
    ['size'],
  ]);
});

test('a class file with random damage is read, or refused in our own words', ({ skip }) => {
  const complaints = new Set();
  for (const original of Object.values(compiled(skip, '-g').files)) {
    for (const bytes of mutations(original, 1000)) {
      try {
        readClassFile(bytes, { file: 'A.class', line: 1, column: 1 });
      } catch (error) {
        complaints.add(error.message);
      }
    }
  }
  expect(complaints.size).toBeGreaterThan(3);
  expect([...complaints].filter((each) => !/\bits?\b/.test(each))).toEqual([]);
});
