import { expect, test } from 'vitest';
import { secretsDeclaredIn } from '../../../src/walk/foreign/secret-manifests.js';
import { config, sandbox } from '../../support/sandbox.js';

const RULES = config('trim_trailing_whitespace = true', 'insert_final_newline = true', 'end_of_line = lf');
const VALUE = 'hunter2';
const each = (names, text) => Object.fromEntries(names.split(/\s+/).map((name) => [name, text]));

const SECRETS = {
  ...each(
    `secrets/db_password.txt secrets/db secrets/prod/eu/url.txt .secrets/a.dat app-secrets/a etc/credstore/a a.secret
    ci.token .vault_pass .vault-password vaultpass config/master.key api_key db/password.txt POSTGRES_PASSWORD jwtSecret
    secret_key_base password.prod password.txt.example username.txt .github_token .erlang.cookie credentials.yml.enc
    secrets/db_password.mysql secrets/dns.example.org secrets/dns.example.pl secrets/mysql_root.conf secrets-prod/db_url
    secrets_dev/eu/db secret_files/db keys/stripe db_pass_old stripe_key_live key_openai.txt encryptionkey signingkey`,
    VALUE,
  ),
  'a/password.txt': `${VALUE} \n`,
  'b/password.txt': `${VALUE}\r\n`,
  'c/password.txt': `${VALUE}\n\n `,
  'd/password.txt': Buffer.from(`\ufeff${VALUE}`, 'utf16le').toString('latin1'),
  'e/password.txt': `#${VALUE}{{`,
  'f/password.txt': `#!${VALUE}`,
  'g/password.txt': `#k9 ${VALUE}`,
  'h/passphrase.txt': 'My dog has nine fleas.',
  ...each('secrets/email_password.txt secrets/reset_password mail_password.txt', 'abcd efgh ijkl mnop'),
  'secrets/wifi': 'My dog has nine fleas.',
  'keys/mongo': `${VALUE.repeat(8)} \n${VALUE}`,
  passphrase: `correct horse battery ${VALUE}`,
  'secrets/codes.txt': `${VALUE} \n${VALUE}`,
  'secrets/share': `username=a\npassword=${VALUE} `,
  '.pgpass': `a:1:b:c:${VALUE} \na:2:b:c:d`,
  deploy: `ghp_${VALUE.repeat(5)}`,
};

const SOURCE = {
  ...each(
    `token.go secret.py src/tokens/index.ts secrets/README.md secrets/README secrets/.gitignore secrets/Makefile
    secrets/a/b/c/d/name tokenizer.txt monkey.txt compass.txt user_agent.txt sealed-secrets/VERSION external-secrets/docs/CNAME`,
    'word',
  ),
  ...each('src/tokens/keywords.txt design-tokens/colors.txt src/keys/a.keymap external-secrets/hack/a.go.txt', 'a\nb'),
  'password.html': '<p>a</p>',
  'token.json': '{"a":1}',
  'api_key.md': '# Keys',
  'secrets/main.tf': 'a=1',
  'secrets/values.yaml': 'a: 1',
  'password_reset.txt': 'Hello,\n\nfollow the link.',
  'password_reset_subject.txt': 'Your new password',
  'mail/password.txt': 'Your password is {{ password }}',
  'quit.key': 'q',
  'tokens.txt': 'IF\nELSE',
  'secrets/notes.txt': 'Ask the team for these.\nRotate them yearly.',
  'keys/how.txt': 'Put your own in here.',
  'bin/vault_pass': '#!/bin/sh\npass show vault',
};

test('fix leaves every byte of a secret, and tidies what only has such a name', () => {
  const box = sandbox({ ...SECRETS, ...SOURCE, '.editorconfig': RULES });
  expect(box.paths()).toEqual(Object.keys(SOURCE).sort());
  expect(box.json(['fix', '--unsafe']).summary.leftAlone).toEqual({ exactBytes: Object.keys(SECRETS).length });
  for (const [name, text] of Object.entries(SECRETS)) expect(box.read(name)).toBe(text);
});

test('no report shows a secret, and each says why it is left', () => {
  const box = sandbox({ 'secrets/db': `${VALUE} `, 'a.secret': `${VALUE} ` });
  for (const args of [
    ['fix', '--diff'],
    ['check', '--color'],
    ['explain', 'secrets/db'],
  ]) {
    const { stdout, stderr } = box.run(args[0] === 'explain' ? args : [...args, '--verbose']);
    expect(stdout + stderr).not.toContain(VALUE);
    expect(stdout + stderr).toContain('a secret, in which every byte counts');
  }
});

test('naming the folder does not take a secret in, and trimline_ignore = false does', () => {
  const box = sandbox({ 'secrets/db': VALUE });
  expect([box.paths(['secrets']), box.paths([], { cwd: 'secrets' })]).toEqual([[], []]);
  expect(box.paths(['--set', 'ignore=false'])).toEqual(['secrets/db']);
});

test("the name of the work tree's own folder has no say", () => {
  const box = sandbox({ 'secrets/name': '1' });
  box.git('init', 'secrets');
  expect(box.paths([], { cwd: 'secrets' })).toEqual(['name']);
});

test('a manifest declares a secret of any name', () => {
  const box = sandbox({
    ...each('db/root.txt db/motd.txt', VALUE),
    'compose.yaml': 'secrets:\n  root:\n    file: ./db/root.txt\nconfigs:\n  motd:\n    file: db/motd.txt\n',
  });
  expect(box.paths()).toEqual(['db/motd.txt']);
  expect(box.run(['explain', 'db/root.txt']).stdout).toContain('a secret, as compose.yaml declares');
});

test('a manifest in a folder for deployment declares a secret outside it', () => {
  const box = sandbox({
    ...each('conf/db conf/motd', VALUE),
    'deploy/compose.yaml': 'secrets:\n  a:\n    file: ../conf/db\n',
  });
  expect(box.paths()).toEqual(['conf/motd']);
});

test.each([
  [`secrets:\n  a:\n    file: \${PWD}/a\n  b:\n    file: \${DIR:-conf}/b\n`, ['./a', 'conf/b']],
  ['secrets:\r\n  a:\r\n    file: "a.txt" # why\r\n\r\n  b: { file: b }\r\n', ['a.txt', 'b']],
  ['secretGenerator:\n- name: a\n  files:\n  - a # why\n  - key=b/c\n- name: d\n  literals:\n  - e=f\n', ['a', 'b/c']],
  ["secretGenerator:\n  - files: [a, 'b']\n    name: c\n", ['a', 'b']],
  ['configMapGenerator:\n- files:\n  - a\n', []],
  ['secrets:\n  a:\n    # file: old.txt\n    external: true\n', []],
  ['services:\n  a:\n    secrets:\n      - b\n    extends:\n      file: c.yml\n', []],
])('%j declares %j', (manifest, paths) => {
  expect(secretsDeclaredIn(manifest)).toEqual(paths);
});
