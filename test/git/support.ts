import { config, sandbox } from '../support/sandbox.js';

export const RULES = ['trim_trailing_whitespace = true', 'insert_final_newline = true', 'end_of_line = lf'];

export function repository(files = {}, { isCommitted = true } = {}) {
  const box = sandbox({ '.editorconfig': config(...RULES), ...files });
  box.git('init');
  box.git('add', '--force', '.');
  if (isCommitted) box.git('commit', '-m', 'first');
  const stage = (entries) => {
    box.write(entries);
    box.git('add', '--force', '--', ...Object.keys(entries));
  };
  return { ...box, stage, commit: (args, options) => box.exec('git', ['commit', '-m', 'next', ...args], options) };
}
