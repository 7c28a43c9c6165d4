// Writes dist/types: of all that src/ declares, only what the public entry points lead to.
import { mkdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { PUBLIC_ENTRY_POINTS, replaceFile, ROOT } from './bundle.mjs';

const FOLDER = join(ROOT, 'dist/types');
/** TypeScript 6 loads neither unless it is asked to. */
const REFERENCES = '/// <reference types="node" />\n/// <reference lib="esnext.disposable" />\n';

const declarationFileOf = (source) => source.replace(/^\.\/src\/(.*)\.ts$/, '$1.d.ts');

export function writeDeclarations() {
  const texts = new Map([...publicDeclarations().texts].map(([file, text]) => [join(FOLDER, file), text]));
  // Every kind of module can import CommonJS types, so `import` and `require` share one set of classes.
  texts.set(join(FOLDER, 'package.json'), '{ "type": "commonjs" }\n');
  for (const [name, source] of Object.entries(PUBLIC_ENTRY_POINTS)) {
    const file = declarationFileOf(source);
    texts.set(join(FOLDER, file), REFERENCES + texts.get(join(FOLDER, file)));
    texts.set(join(ROOT, `dist/${name}.d.ts`), `export * from './types/${file.replace('.d.ts', '.js')}';\n`);
  }
  for (const [path, text] of texts) {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile({ path, text });
  }
}

/** The `texts` of the files by their paths in dist/types, the `statements` in them, and each entry point's `exports`. */
export function publicDeclarations() {
  const entryFiles = Object.values(PUBLIC_ENTRY_POINTS).map((each) => join(FOLDER, declarationFileOf(each)));
  const program = programOfDeclarations(entryFiles);
  const checker = program.getTypeChecker();
  const entries = entryFiles.map((file) => program.getSourceFile(file));
  const exported = entries.map((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(entry)));
  const reached = reachedFrom(exported.flat(), checker);
  const files = new Set([...reached].map((node) => node.getSourceFile()));
  return {
    texts: new Map([...files].map((file) => [relative(FOLDER, file.fileName), prunedText(file, reached)])),
    statements: [...reached].filter((node) => ts.isSourceFile(node.parent) && !ts.isExportDeclaration(node)),
    exports: new Map(Object.keys(PUBLIC_ENTRY_POINTS).map((name, index) => [name, exported[index]])),
  };
}

/** Emits the declarations of src/ into memory, and reads them back as a user's compiler would. */
function programOfDeclarations(entryFiles) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.build.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const sources = Object.values(PUBLIC_ENTRY_POINTS).map((source) => join(ROOT, source));
  const emitted = new Map();
  const { diagnostics } = ts
    .createProgram(sources, options)
    .emit(undefined, (file, text) => emitted.set(join(file), text));
  const host = {
    ...ts.createCompilerHost(options),
    directoryExists: () => true,
    fileExists: (file) => emitted.has(join(file)),
    getSourceFile: (file, target) => ts.createSourceFile(file, emitted.get(join(file)), target, true),
  };
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
  return ts.createProgram(entryFiles, { module: options.module, noLib: true, types: [] }, host);
}

/** The statements, and the names in imports and exports, that the symbols need. */
function reachedFrom(symbols, checker) {
  const reached = new Set();
  const follow = (symbol) => {
    for (const declaration of symbol?.declarations ?? []) {
      const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const isLink = ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
      const isStatement = node.parent && ts.isSourceFile(node.parent);
      if (reached.has(node) || !(isLink || isStatement)) continue;
      reached.add(node);
      if (isLink) follow(checker.getImmediateAliasedSymbol(symbol));
      else followNamesIn(node);
      if (isLink) keepStarsBehind(ts.findAncestor(node, ts.isStatement));
    }
  };
  // The compiler follows a name through `export *` without saying so.
  const keepStarsBehind = ({ moduleSpecifier }) => {
    const file = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
    for (const statement of file?.statements ?? []) {
      if (!ts.isExportDeclaration(statement) || statement.exportClause || reached.has(statement)) continue;
      reached.add(statement);
      keepStarsBehind(statement);
    }
  };
  const followNamesIn = (node) => {
    if (ts.isIdentifier(node)) follow(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, followNamesIn);
  };
  symbols.forEach(follow);
  return reached;
}

function prunedText(file, reached) {
  const kept = file.statements.flatMap((statement) => {
    if (reached.has(statement)) return [statement.getFullText().trim()];
    const list = statement.importClause?.namedBindings ?? statement.exportClause;
    const names = list?.elements?.filter((each) => reached.has(each)).map((each) => each.getText()) ?? [];
    return names.length > 0
      ? [statement.getText().replace(list.getText(), () => `{ ${names.join(', ')} }`)]
      : [];
  });
  // Without the empty export, a .d.ts file exports all that it declares.
  return [...kept, 'export {};', ''].join('\n');
}
