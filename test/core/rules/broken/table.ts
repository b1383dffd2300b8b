import { expect, test } from 'vitest';
import { normalize } from '../../../../src/core/index.js';
import { bytes, positionsOf, shown } from '../../../support/core.js';

/**
 * A row is a name, a text, the `positionsOf` its findings, what `--unsafe` makes of it if that differs, and more
 * settings. No other rule for broken files may find anything.
 */
export function finds(rule, rows) {
  test.each(rows)('finds it in %s: %j', (path, input, positions, repaired = input, extra = {}) => {
    const settings = { broken_files: 'warn', ...extra };
    const { warnings, findings, output } = normalize(bytes(input), settings, { path });
    expect(positionsOf(warnings)).toBe(positions);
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
