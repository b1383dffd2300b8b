/** Asks the built CLI about a folder. Paths in the answers are absolute. */
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../bin/trimline.js', import.meta.url));
const BROKEN_FILES_ONLY = ['--set', 'trimline_broken_files=warn'];
const RULES = new Set([
  'required_line_ending',
  'misplaced_bom',
  'unreadable_encoding',
  'broken_continuation',
  'broken_indentation',
  'stray_characters',
  'hidden_text',
  'conflict_markers',
  'mojibake',
  'php_stray_output',
]);

function ask(folder, args) {
  const { stdout, stderr } = spawnSync(process.execPath, [CLI, ...args, '--no-editorconfig', '--format', 'json', '.'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (!stdout) throw new Error(`trimline ${args.join(' ')} failed: ${stderr}`);
  return { ...JSON.parse(stdout), stderr };
}

/** Lock files, generated code and the like. Content is examined only where there is a finding, so each file gets one. */
export function leftAloneIn(folder) {
  const { stderr } = ask(folder, ['check', '--verbose', '--eol', 'cr']);
  return new Set(Array.from(stderr.matchAll(/^skipped (.+?): /gm), ([, name]) => path.join(folder, name)));
}

/** Each file's broken-file findings. */
export function findingsIn(folder) {
  const { findings, warnings = [], errors } = ask(folder, ['check', ...BROKEN_FILES_ONLY]);
  for (const error of errors) console.log(`trimline: ${JSON.stringify(error)}`);
  const byFile = new Map();
  for (const finding of [...findings, ...warnings].filter(({ rule }) => RULES.has(rule))) {
    const file = path.join(folder, finding.path);
    if (!byFile.has(file)) byFile.set(file, []);
    byFile.get(file).push(finding);
  }
  return byFile;
}

export function fixSafely(folder) {
  ask(folder, ['fix', '--no-backup', ...BROKEN_FILES_ONLY]);
}
