/** The steps of the manual. With `isTidied`, the commit takes the ordinary fixes too. */
export function cure({ git, trimline }, isTidied) {
  trimline('init', '--gitattributes');
  git('add', '--force', '.gitattributes', '.editorconfig');
  trimline('fix', '--renormalize');
  git('commit', '--quiet', '--no-verify', '-m', 'Cure line endings', ...(isTidied ? ['--all'] : []));
}
