// Writes dist/types: tsc's declarations, less every statement that the two public entry points do not reach.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { filesIn } from './support/fingerprint.mjs';

const FOLDER = 'dist/types';
const ENTRIES = ['index.d.ts', 'browser.d.ts'];
/** tsc starts each statement, or its comment, in the first column, and indents what continues it. */
const STATEMENT = /^(?:\/\*\*[\s\S]*?\*\/\n)?\w.*\n(?:[ }\]].*\n)*/gm;
const DECLARED =
  /^(?:export )?(?:declare )?(?:abstract )?(?:const enum|const|function|class|enum|interface|type) (\w+)/m;
const LINK = /^(import|export) (?:type )?(?:\{(.*)\}|\* as (\w+)) from '(\..*)\.js';$/m;

const besides = (file, module) => path.posix.join(path.posix.dirname(file), `${module}.d.ts`);

/** A statement's `text`, the `name` that it gives, and where that is `from`. A list of imports becomes one for each. */
function statementsOf(file) {
  return (fs.readFileSync(path.join(FOLDER, file), 'utf8').match(STATEMENT) ?? []).flatMap((text) => {
    const [, keyword, list, namespace, module] = LINK.exec(text) ?? [];
    if (list === undefined) {
      const name = namespace ?? DECLARED.exec(text)?.[1] ?? /^import type \{ (\w+) \} from 'node:/.exec(text)?.[1];
      return { text, name, namespace: module && besides(file, module) };
    }
    return list.split(',').map((entry) => {
      const [original, name = original] = entry
        .trim()
        .replace(/^type /, '')
        .split(' as ');
      const isType = text.startsWith(`${keyword} type`) && keyword === 'export';
      const narrowed = `${keyword}${isType ? ' type' : ''} { ${entry.trim()} } from '${module}.js';\n`;
      return { text: narrowed, name, from: [besides(file, module), original] };
    });
  });
}

export function buildTypes() {
  const typescript = path.dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', FOLDER];
  fs.rmSync(FOLDER, { recursive: true, force: true });
  // Node before 20.10 cannot run bin/tsc, a module without an extension.
  execFileSync(process.execPath, [path.join(typescript, 'lib', 'tsc.js'), ...flags], { stdio: 'inherit' });
  const names = filesIn(FOLDER).filter((name) => name.endsWith('.d.ts'));
  const files = new Map(names.map((name) => [name, statementsOf(name)]));

  const kept = new Set();
  const keepNamed = (file, name) => {
    for (const statement of files.get(file)) if (statement.name === name) keep(file, statement);
  };
  function keep(file, statement) {
    if (kept.has(statement)) return;
    kept.add(statement);
    if (statement.from) return keepNamed(...statement.from);
    const code = statement.text.replace(/\/\*\*[\s\S]*?\*\/|'.*?'|\w+\??:/g, '');
    // What augments a module may use that module's names.
    const augmented = /^declare module '(.*)\.js'/m.exec(statement.text)?.[1];
    for (const [, name, member] of code.matchAll(/(\w+)(?:\.(\w+))?/g)) {
      keepNamed(file, name);
      if (augmented) keepNamed(besides(file, augmented), name);
      const namespace = files.get(file).find((each) => each.name === name)?.namespace;
      if (namespace && member) keepNamed(namespace, member);
    }
  }

  // Each rule's file adds its property to `Settings`, and tsc drops the imports that would bring those files in.
  let augmentations = '';
  for (const [file, statements] of files) {
    for (const statement of statements) {
      const augments = /^declare module '\./m.test(statement.text);
      if (augments) augmentations += `import './${file.replace(/\.d\.ts$/, '.js')}';\n`;
      if (augments || (ENTRIES.includes(file) && !statement.text.startsWith('import'))) keep(file, statement);
    }
  }

  fs.rmSync(FOLDER, { recursive: true });
  for (const [file, statements] of files) {
    const texts = statements.filter((statement) => kept.has(statement)).map(({ text }) => text);
    if (texts.length === 0) continue;
    fs.mkdirSync(path.dirname(path.join(FOLDER, file)), { recursive: true });
    fs.writeFileSync(
      path.join(FOLDER, file),
      `${ENTRIES.includes(file) ? augmentations : ''}${texts.join('')}export {};\n`,
    );
  }
  for (const entry of ENTRIES.map((file) => path.basename(file, '.d.ts')))
    fs.writeFileSync(path.join(FOLDER, `${entry}.d.mts`), `export * from './${entry}.js';\n`);
}
