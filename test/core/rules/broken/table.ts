import { expect, test } from 'vitest';
import { normalize } from '../../../../src/core/index.js';
import { bytes, shown } from '../../../support/core.js';

const MARKS = { safe: '', unsafe: '!', none: '-' };

/**
 * A row is a name, a text, its findings (`line:column`, with `!` for an unsafe fix and `-` for none), what `--unsafe`
 * makes of it if that differs, and more settings. No other rule for broken files may find anything.
 */
export function finds(rule, rows) {
  test.each(rows)('finds it in %s: %j', (path, input, positions, repaired = input, extra = {}) => {
    const settings = { broken_files: 'warn', ...extra };
    const { warnings, findings, output } = normalize(bytes(input), settings, { path });
    expect(warnings.map(({ line, column, fix }) => `${line}:${column}${MARKS[fix]}`).join(' ')).toBe(positions);
    expect([...findings, ...warnings.filter((warning) => warning.rule !== rule)]).toEqual([]);
    expect(shown(output)).toBe(/[!-]/.test(positions) ? input : repaired);
    const unsafely = normalize(bytes(input), settings, { path, unsafe: true });
    expect(shown(unsafely.output)).toBe(repaired);
    expect(unsafely.remaining.length > 0).toBe(positions.includes('-'));
    expect(normalize(bytes(input), { ...settings, [rule]: false }, { path }).warnings).not.toContainEqual(warnings[0]);
  });
}

export function isSilentAbout(rows) {
  test.each(rows)('is silent about %s: %j', (path, input, extra = {}) => {
    const { warnings, changed } = normalize(bytes(input), { broken_files: 'warn', ...extra }, { path, unsafe: true });
    expect({ warnings, changed }).toEqual({ warnings: [], changed: false });
  });
}

export const messageOf = (path, input) =>
  normalize(bytes(input), { broken_files: 'warn' }, { path }).warnings[0].message;
