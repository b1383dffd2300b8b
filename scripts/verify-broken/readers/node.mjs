/** Prints a digest of the code of each file named on stdin, or `-` where V8 does not compile it. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import vm from 'node:vm';
import { parse } from 'acorn';

const COMPILERS = {
  script: (text) => vm.compileFunction(text),
  module: (text) => new vm.SourceTextModule(text),
};

function withoutText(key, value) {
  if (key === 'start' || key === 'end' || key === 'directive') return undefined;
  if (value?.type === 'TemplateElement') return 'text';
  if (value?.type !== 'Literal') return value;
  if (value.regex) return `/${value.regex.flags}`;
  return typeof value.value === 'string' ? 'string' : value.raw;
}

/** V8 shows no tree, so that comes from acorn. */
function read(path) {
  const text = fs.readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  for (const [sourceType, compile] of Object.entries(COMPILERS)) {
    if (path.endsWith(sourceType === 'script' ? '.mjs' : '.cjs')) continue;
    try {
      compile(text);
      const { body } = parse(text, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: true });
      const code = JSON.stringify(body, withoutText);
      return createHash('sha1').update(code).digest('hex');
    } catch {
      // It may be of the other type.
    }
  }
  return '-';
}

for (const path of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) console.log(read(path));
