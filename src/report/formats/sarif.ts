import type { Finding, Replacement } from '../../core/base/findings.js';
import type { Notice } from '../../core/base/notices.js';
import { PROPERTIES, RULE_IDS } from '../../core/properties/index.js';
import { encodeName } from '../../fs/names.js';
import { findingsOf } from '../../runner/results.js';
import { VERSION } from '../../version.js';
import { jsonOf } from '../escape.js';
import type { Reporter } from '../index.js';
import { fullMessage, listWriter } from '../words.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

const uriOf = (path: string): string =>
  encodeName(path)
    .toString('latin1')
    .replace(/[^\w./~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);

/** Braces mark a placeholder in a SARIF message, and square brackets a link. */
const messageOf = (text: string): object => ({ text: text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') });

const replacementOf = ({ from, to, text }: Replacement): object => ({
  deletedRegion: { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column },
  insertedContent: { text },
});

function resultOf(uri: string, finding: Finding): object {
  const { rule, line, column, replacements } = finding;
  const artifactLocation = { uri };
  const artifactChanges = [{ artifactLocation, replacements: replacements?.map(replacementOf) }];
  return {
    ruleId: rule,
    ruleIndex: RULE_IDS.indexOf(rule),
    level: 'error',
    message: messageOf(fullMessage(finding)),
    locations: [{ physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column } } }],
    fixes: replacements?.length ? [{ description: messageOf(PROPERTIES[rule].summary), artifactChanges }] : undefined,
  };
}

function notificationOf({ path, line, message }: Notice): object {
  const physicalLocation = { artifactLocation: { uri: uriOf(path) }, region: line && { startLine: line } };
  return { level: 'error', message: messageOf(message), locations: path === '' ? undefined : [{ physicalLocation }] };
}

export const sarif: Reporter = ({ files, errors }, { write }): void => {
  const rules = RULE_IDS.map((id) => ({ id, shortDescription: { text: PROPERTIES[id].summary } }));
  const tool = { driver: { name: 'trimline', version: VERSION, rules } };
  const invocation = {
    executionSuccessful: errors.length === 0,
    toolExecutionNotifications: errors.map(notificationOf),
  };
  write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{\n"tool":${jsonOf(tool)},\n`);
  write(`"invocations":${jsonOf([invocation])},\n"columnKind":"unicodeCodePoints",\n"results":[`);
  const add = listWriter(write);
  for (const file of files) for (const finding of findingsOf(file)) add(jsonOf(resultOf(uriOf(file.path), finding)));
  write(']}]}\n');
};
