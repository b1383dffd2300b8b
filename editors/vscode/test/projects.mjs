import fs from 'node:fs';
import path from 'node:path';
import { run } from '../../../scripts/support/commands.mjs';
import { ROOT } from '../../../scripts/support/project.mjs';

export const CONFIG =
  'root = true\n\n[*]\nend_of_line = lf\ntrim_trailing_whitespace = true\ninsert_final_newline = true\n';

export function projectIn(top, files) {
  const folder = fs.mkdtempSync(path.join(top, 'project-'));
  const at = (name) => path.join(folder, name);
  const project = {
    folder,
    at,
    has: (name) => fs.existsSync(at(name)),
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    git: (...args) => run(['git', ...args], folder, { env: { HOME: top } }),
    write(entries) {
      for (const [name, content] of Object.entries(entries)) {
        fs.mkdirSync(path.dirname(at(name)), { recursive: true });
        fs.writeFileSync(at(name), typeof content === 'string' ? content : JSON.stringify(content));
      }
    },
  };
  project.write({ '.editorconfig': CONFIG, ...files });
  return project;
}

/** What stands in for each kind of release. */
export const RELEASES = {
  current: `require(${JSON.stringify(path.join(ROOT, 'bin/trimline.js'))});`,
  withoutServer: `console.error("error: unknown option '--lsp'"); process.exit(2);`,
  // The word is swapped for one as long, in both directions, so that neither side hears of the other's additions.
  withoutStatus: `const server = require('node:child_process').spawn(process.execPath,
      [${JSON.stringify(path.join(ROOT, 'dist/trimline.cjs'))}, ...process.argv.slice(2)]);
    for (const [from, to] of [[process.stdin, server.stdin], [server.stdout, process.stdout]])
      from.on('data', (bytes) => to.write(bytes.toString('latin1').replaceAll('"experimental"', '"xxxxxxxxxxxx"'), 'latin1'));
    server.on('exit', process.exit);`,
};

/** The files of an installed trimline, which leaves the file `ran` beside itself when it is started. */
export const installed = (version, release = RELEASES.current, folder = 'node_modules/trimline') => ({
  [`${folder}/main.js`]: `require('node:fs').writeFileSync(__dirname + '/ran', '');\n${release}`,
  [`${folder}/package.json`]: { name: 'trimline', version, bin: { trimline: 'main.js' } },
});
