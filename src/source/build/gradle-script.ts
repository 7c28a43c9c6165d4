// Splits a Gradle script, in Groovy or Kotlin, into statements and blocks. It evaluates nothing but strings.

export interface Statement {
  /** Without comments, and up to its block if it has one. */
  readonly text: string;
  readonly block: Statement[];
}

const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?"""|'''[^]*?'''|"(?:\\.|\$\{[^}\n]*\}|[^"\\\n$]|\$(?!\{))*"|'(?:\\.|[^'\\\n])*'|[\w \t.]+|[^]/g;

/** Deeper blocks are passed over, so that a walk can't overflow the stack. */
const DEEPEST_BLOCK = 50;

export function parseScript(script: string): Statement[] {
  const top: Statement[] = [];
  const open = [{ block: top, brackets: 0 }];
  let text = '';
  const endStatement = (): Statement => {
    const statement = { text: text.trim(), block: [] };
    if (open.length < DEEPEST_BLOCK) open.at(-1)!.block.push(statement);
    text = '';
    return statement;
  };
  for (const [token] of script.matchAll(TOKEN)) {
    const current = open.at(-1)!;
    if (/^\/[/*]/.test(token)) continue;
    if (token === '{') {
      open.push({ block: endStatement().block, brackets: 0 });
    } else if (token === '}') {
      endStatement();
      if (open.length > 1) open.pop();
    } else if ((token === '\n' || token === ';') && current.brackets <= 0 && !/[,=+]$/.test(text.trimEnd())) {
      endStatement();
    } else {
      if (token === '(' || token === '[') current.brackets++;
      if (token === ')' || token === ']') current.brackets--;
      text += token;
    }
  }
  endStatement();
  return top;
}

/** The statements at any depth, each named by the blocks around it: `sourceSets.main.java.srcDir 'x'`. */
export function flatten(statements: readonly Statement[], prefix = ''): string[] {
  return statements.flatMap(({ text, block }) => {
    // A condition can't be judged, so its statements count as if it held.
    if (/^(if|else|try|afterEvaluate)\b/.test(text) && block.length > 0) return flatten(block, prefix);
    if (text === '') return flatten(block, prefix);
    return [prefix + text, ...flatten(block, `${prefix}${text}.`)];
  });
}

export type Variables = ReadonlyMap<string, string>;

export function stringsIn(text: string, variables: Variables): string[] {
  return [...text.matchAll(/"((?:\$\{[^}]*\}|[^"])*)"|'([^']*)'/g)].map(
    ([, double, single]) => single ?? interpolate(double!, variables),
  );
}

function interpolate(text: string, variables: Variables): string {
  return text.replace(
    /\$\{([^}]*)\}|\$(\w+(?:\.\w+)*)/g,
    (whole, braced?: string, bare?: string) => variableAt((braced ?? bare)!, variables) ?? whole,
  );
}

/** The value of `name`, `project.ext.name` or `property("name")`. */
function variableAt(expression: string, variables: Variables): string | undefined {
  const name = expression
    .trim()
    .replace(/^((rootProject|project|ext|extra)\.)+/, '')
    .replace(/^(?:property|findProperty|extra|ext)[([]["']([^"']*)["'][)\]]$/, '$1');
  return variables.get(name);
}

/** The strings and variables that an argument list names. An unknown variable is given as `$name`. */
export function valuesIn(text: string, variables: Variables): string[] {
  const parts = text.matchAll(/"(?:\$\{[^}]*\}|[^"])*"|'[^']*'|\b[a-zA-Z_][\w.]*(?![\w.]|\s*[(:=])/g);
  return [...parts].flatMap(([part]) =>
    /^["']/.test(part) ? stringsIn(part, variables) : (variableAt(part, variables) ?? `$${part}`),
  );
}

const ASSIGNMENT =
  /^(?:(?:buildscript|project|rootProject|ext|extra)\.)*(?:(?:def|val|var|final|String)\s+)*(\w+)(?:\s*:\s*String)?\s*=\s*([^]*)$/;
const SET_CALL =
  /^(?:(?:buildscript|project|ext|extra)\.)*(?:set\(|extra\[|ext\[)["']([\w.-]+)["'](?:,|\]\s*=)\s*([^]*?)\)?$/;
const KOTLIN_EXTRA = /^val\s+(\w+)\s+by\s+extra\(([^]*)\)$/;

/** Adds what the statements assign: strings, and the strings in a map as `map.key`. */
export function assignVariables(statements: readonly string[], variables: Map<string, string>): void {
  for (const statement of statements) {
    const [, name, value] =
      ASSIGNMENT.exec(statement) ?? SET_CALL.exec(statement) ?? KOTLIN_EXTRA.exec(statement) ?? [];
    if (!name || !value) continue;
    if (value.startsWith('[')) {
      for (const [, key, entry] of value.matchAll(/\b(\w+)["']?\s*:\s*("[^"]*"|'[^']*')/g))
        variables.set(`${name}.${key}`, stringsIn(entry!, variables)[0] ?? '');
    } else if (/^(file\()?("[^"]*"|'[^']*')\)?$/.test(value)) {
      variables.set(name, stringsIn(value, variables)[0] ?? '');
    }
  }
}

/** What a version catalogue's accessors stand for: `libs.spring.core` gives `['group:artifact:version']`. */
export function parseCatalogue(name: string, toml: string): Map<string, string[]> {
  const tables = new Map<string, [string, string][]>();
  for (const section of toml
    .replace(/(^|\s)#.*/g, '')
    .split(/^\[/m)
    .slice(1)) {
    const entries = section.matchAll(/^[ \t]*"?([\w.-]+)"?\s*=\s*(\[[^\]]*\]|.*)/gm);
    tables.set(
      section.slice(0, section.indexOf(']')),
      [...entries].map(([, key, value]) => [key!, value!]),
    );
  }
  const strings = (text = '') => stringsIn(text, new Map());
  const accessor = (alias: string) => alias.replace(/[-_]/g, '.');
  const versions = new Map(tables.get('versions'));
  const found = new Map<string, string[]>();
  for (const [alias, value] of tables.get('libraries') ?? []) {
    const field = (key: string) => new RegExp(`\\b${key}\\s*=\\s*["']([^"']*)`).exec(value)?.[1];
    const module = field('module') ?? `${field('group')}:${field('name')}`;
    const version = field('version') ?? strings(versions.get(field('ref') ?? ''))[0] ?? '';
    found.set(
      `${name}.${accessor(alias)}`,
      value.startsWith('{') ? [`${module}:${version}`] : strings(value),
    );
  }
  for (const [alias, value] of tables.get('bundles') ?? []) {
    const members = strings(value).flatMap((each) => found.get(`${name}.${accessor(each)}`) ?? []);
    found.set(`${name}.bundles.${accessor(alias)}`, members);
  }
  return found;
}
