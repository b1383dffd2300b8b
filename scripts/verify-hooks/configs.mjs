// From a project's own config, one that has only the old hooks and one that has the block in their place.

import { parse } from 'yaml';
import { entriesFor, NAMES } from './block.mjs';

const TABS = { exclude: '(Makefile|debian/rules|.gitmodules)(\\.in)?$' };

/** What the old hooks' manifests say, where that is more than a program with the name of the hook. */
const MANIFESTS = {
  'trailing-whitespace': { entry: 'trailing-whitespace-fixer' },
  'forbid-crlf': { entry: 'forbid_crlf' },
  'remove-crlf': { entry: 'remove_crlf' },
  'forbid-tabs': { entry: 'forbid_tabs', ...TABS },
  'remove-tabs': { entry: 'remove_tabs', args: ['--whitespaces-count', '4'], ...TABS },
};

const FILTERS = ['files', 'exclude', 'types', 'types_or', 'exclude_types'];

const pick = (object, keys) => Object.fromEntries(Object.entries(object).filter(([key]) => keys.includes(key)));

/** The block's name for the hook with these arguments. */
function nameOf({ id, args = [] }) {
  const name = [id, ...args.filter((arg) => !/^--(markdown-linebreak-ext=|assume-in-merge|fix=auto)/.test(arg))].join(
    ' ',
  );
  if (!NAMES.includes(name)) throw new Error(`the block has no line for ${name}`);
  return name;
}

/** Hooks share their entries unless they take different files. Those that keep Markdown's breaks lose a flag. */
function replacementsOf(hooks) {
  const groups = new Map();
  for (const hook of hooks) {
    const key = JSON.stringify(pick(hook, FILTERS));
    groups.set(key, [...(groups.get(key) ?? []), hook]);
  }
  return [...groups].flatMap(([key, group]) => {
    const keepsBreaks = group.some(({ args = [] }) => args.some((arg) => arg.startsWith('--markdown-linebreak-ext')));
    return entriesFor(group.map(nameOf)).map((hook) => ({
      ...hook,
      ...JSON.parse(key),
      entry: keepsBreaks ? hook.entry.replace(' --set=protect=false', '') : hook.entry,
    }));
  });
}

export function configsOf(text) {
  const own = parse(text, { merge: true });
  const hooks = own.repos.flatMap((repo) => repo.hooks).filter(({ id }) => NAMES.includes(id));
  if (hooks.length === 0) throw new Error('the project uses none of the old hooks');
  const local = (entries) => ({
    ...pick(own, ['files', 'exclude']),
    repos: [{ repo: 'local', hooks: entries.map((entry) => ({ ...entry, language: 'system' })) }],
  });
  const original = (hook) => ({
    name: hook.id,
    entry: hook.id,
    types: ['text'],
    ...MANIFESTS[hook.id],
    ...pick(hook, ['id', 'args', ...FILTERS]),
  });
  return { names: hooks.map(nameOf), old: local(hooks.map(original)), block: local(replacementsOf(hooks)) };
}
