import type { Finding, Replacement } from '../../core/base/findings.js';
import { findingCount, listedCount } from '../../core/base/findings.js';
import type { Notice } from '../../core/base/notices.js';
import type { RuleId } from '../../core/base/settings.js';
import { keyOf, PROPERTIES, RULE_IDS, RULE_META } from '../../core/properties/index.js';
import { encodeName } from '../../fs/names.js';
import { VERSION } from '../../version.js';
import { jsonOf, percentEncoded } from '../escape.js';
import { fingerprinter } from '../fingerprints.js';
import { levelOf, listedFindings } from '../listed.js';
import type { Reporter } from '../reporter.js';
import { count, listWriter } from '../words.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** Not `primaryLocationLineHash`: upload-sarif works that out itself, and warns of each value that differs. */
const FINGERPRINT_KEY = 'trimlineFindingHash/v1';

const uriOf = (path: string): string =>
  encodeName(path)
    .toString('latin1')
    .replace(/[^\w./~-]/g, percentEncoded);

/** Braces mark a placeholder in a SARIF message, and square brackets a link. */
const messageOf = (text: string): object => ({ text: text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') });

const replacementOf = ({ from, to, text }: Replacement): object => ({
  deletedRegion: { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column },
  insertedContent: { text },
});

/** GitHub rejects a run with more. */
const MAX_RESULTS = 25_000;

function descriptorOf(id: RuleId): object {
  const { summary, failure } = RULE_META[id];
  const description = failure?.breaks ?? `${summary}, as ${keyOf(id)} in .editorconfig asks.`;
  const advice = failure ? `${failure.mend} ` : '"trimline fix" repairs what is safe to, and ';
  const help = `${description} ${advice}"trimline explain --rule ${id}" shows an example.`;
  return { id, shortDescription: { text: summary }, fullDescription: { text: description }, help: { text: help } };
}

function resultOf(uri: string, finding: Finding, fingerprint: string): object {
  const { rule, line, column, end = finding, message, fix, replacements } = finding;
  const artifactLocation = { uri };
  const artifactChanges = [{ artifactLocation, replacements: replacements?.map(replacementOf) }];
  const region = { startLine: line, startColumn: column, endLine: end.line, endColumn: end.column };
  return {
    ruleId: rule,
    ruleIndex: RULE_IDS.indexOf(rule),
    level: levelOf(finding),
    message: messageOf(message),
    locations: [{ physicalLocation: { artifactLocation, region } }],
    partialFingerprints: { [FINGERPRINT_KEY]: fingerprint },
    fixes:
      fix === 'safe' && replacements?.length
        ? [{ description: messageOf(PROPERTIES[rule].summary), artifactChanges }]
        : undefined,
  };
}

function notificationOf({ path, line, message }: Notice): object {
  const physicalLocation = { artifactLocation: { uri: uriOf(path) }, region: line && { startLine: line } };
  return { level: 'error', message: messageOf(message), locations: path === '' ? undefined : [{ physicalLocation }] };
}

export const sarif: Reporter = ({ files, errors, counts }, { write, fromRoot }): void => {
  const tool = { driver: { name: 'trimline', version: VERSION, rules: RULE_IDS.map(descriptorOf) } };
  const notifications = errors.map((error) => notificationOf({ ...error, path: error.path && fromRoot(error.path) }));
  if (files.reduce((sum, { findings }) => sum + listedCount(findings), 0) > MAX_RESULTS) {
    const text = `Only the first ${count(MAX_RESULTS, '')} of ${count(findingCount(counts), 'finding')} are listed, since GitHub takes no more.`;
    notifications.push({ level: 'warning', message: { text } });
  }
  const invocation = { executionSuccessful: errors.length === 0, toolExecutionNotifications: notifications };
  write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{\n"tool":${jsonOf(tool)},\n`);
  write(`"invocations":${jsonOf([invocation])},\n"columnKind":"unicodeCodePoints",\n"results":[`);
  const add = listWriter(write);
  let room = MAX_RESULTS;
  for (const file of files) {
    if (room === 0) break;
    const path = fromRoot(file.path);
    const fingerprintOf = fingerprinter(path);
    const findings = listedFindings(file).slice(0, room);
    for (const finding of findings) add(jsonOf(resultOf(uriOf(path), finding, fingerprintOf(finding))));
    room -= findings.length;
  }
  write(']}]}\n');
};
