import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findingsOf } from '../../../src/core/base/findings.js';
import { sourceOf } from '../../../src/core/base/source.js';
import { convertEndings, convertEndingsInBytes, EndingConverter, normalize } from '../../../src/core/index.js';
import { Linter } from '../../../src/core/linter/linter.js';
import { StreamFixer } from '../../../src/core/linter/stream-fixer.js';
import { writeUnifiedDiff } from '../../../src/runner/diff/unified.js';
import { anyPath, anySettings, anyText, bytes, SEEDED, shown, whitespaceSettings } from '../../support/core.js';

/** The result with its findings unpacked, since the same ones can be packed in several ways. */
function checkSource(source, options) {
  const result = new Linter(options).check(source);
  return result.findings ? { ...result, findings: findingsOf(result) } : result;
}

const holds = (...parts) => fc.assert(fc.property(...parts), SEEDED);
const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

function chunksOf(input, sizes) {
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length) {
    chunks.push(input.subarray(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

test('a second fix changes nothing', () => {
  holds(anyText, anySettings, anyPath, fc.boolean(), (input, settings, path, unsafe) => {
    const once = normalize(input, settings, { path, unsafe });
    const twice = normalize(once.output, settings, { path, unsafe });
    expect(shown(twice.output)).toBe(shown(once.output));
    if (twice.skipped === undefined) expect(twice.findings).toEqual(once.remaining);
  });
});

test('the whitespace rules change only whitespace', () => {
  const rest = (text) =>
    Buffer.from(text)
      .toString(text[0] === 0xff ? 'utf16le' : 'latin1')
      .replace(/[\t-\r ]/g, '');
  holds(anyText, whitespaceSettings, anyPath, fc.boolean(), (input, settings, path, unsafe) => {
    expect(rest(normalize(input, settings, { path, unsafe }).output)).toBe(rest(input));
  });
});

test('check finds something fixable exactly when fix changes the file', () => {
  holds(anyText, anySettings, anyPath, fc.boolean(), (input, settings, path, unsafe) => {
    const { output, findings } = normalize(input, settings, { path, unsafe });
    expect(!input.equals(output)).toBe(findings.some(({ fix }) => fix === 'safe' || (unsafe && fix === 'unsafe')));
  });
});

test('any window size gives the same findings and the same bytes', () => {
  const fixOnce = (input, options) => {
    const parts = [];
    new Linter(options).pipelineFor(sourceOf(input), (part) => parts.push(Buffer.from(part))).run();
    return shown(Buffer.concat(parts));
  };
  holds(anyText, anySettings, fc.integer({ min: 1, max: 40 }), (input, settings, windowSize) => {
    expect(checkSource(sourceOf(input), { settings, windowSize })).toEqual(checkSource(sourceOf(input), { settings }));
    expect(fixOnce(input, { settings, windowSize })).toBe(fixOnce(input, { settings }));
  });
});

test('a source read in chunks is judged as the whole is', () => {
  holds(anyText, anySettings, cuts, (rest, settings, sizes) => {
    // The first chunk of a real source is large enough to hold the lines that the file's facts come from.
    const head = Buffer.from('\ufeff1\n2\n3\n4\n5\n', rest[0] === 0xff ? 'utf16le' : 'utf8');
    const source = { size: head.length + rest.length, chunks: () => [head, ...chunksOf(rest, sizes)] };
    expect(checkSource(source, { settings })).toEqual(checkSource(sourceOf(Buffer.concat([head, rest])), { settings }));
  });
});

function streamed(chunks, options, firstWindow) {
  const parts = [];
  const fixer = new StreamFixer(new Linter(options), (part) => parts.push(Buffer.from(part)), firstWindow);
  try {
    for (const chunk of chunks) fixer.write(chunk);
    fixer.end();
  } catch (error) {
    if (!/do not convert/.test(error.message)) throw error;
    return error.message;
  }
  return shown(Buffer.concat(parts));
}

test('a stream gives what fix gives, however it is cut', () => {
  holds(anyText, anySettings, anyPath, cuts, (input, settings, path, sizes) => {
    expect(streamed(chunksOf(input, sizes), { settings, path })).toBe(
      shown(normalize(input, settings, { path }).output),
    );
  });
});

test('past its first window too, a stream does not depend on its chunks', () => {
  holds(anyText, anySettings, cuts, fc.integer({ min: 1, max: 20 }), (input, settings, sizes, windowSize) => {
    const options = { settings, windowSize };
    expect(streamed(chunksOf(input, sizes), options, 16)).toBe(streamed([input], options, 16));
  });
});

test('endings convert alike as a string, as bytes and in chunks', () => {
  holds(anyText, fc.constantFrom('lf', 'crlf', 'cr'), cuts, (input, target, sizes) => {
    const converter = new EndingConverter(target);
    const pieces = chunksOf(input, sizes).map((chunk) => {
      const output = new Uint8Array(converter.maxOutputSize(chunk.length));
      return shown(output.subarray(0, converter.convert(chunk, output)));
    });
    expect(pieces.join('')).toBe(convertEndings(shown(input), target));
    expect(shown(convertEndingsInBytes(input, target))).toBe(pieces.join(''));
  });
});

/** The hunks of the patch that `--diff` prints: each header, and each line with its sign and ending. */
function hunksOf(input, output) {
  let patch = '';
  writeUnifiedDiff('f', input, output, (part) => (patch += shown(part)));
  const hunks = [];
  for (const line of patch.match(/[^\n]*\n/g).slice(2)) {
    const last = hunks.at(-1)?.lines.at(-1);
    if (line.startsWith('@@')) hunks.push({ header: line, lines: [] });
    else if (line === '\\ No newline at end of file\n') last.text = last.text.slice(0, -1);
    else hunks.at(-1).lines.push({ sign: line[0], text: line.slice(1) });
  }
  return hunks;
}

test('a diff leads from the input to the output', () => {
  holds(anyText, anySettings, (input, settings) => {
    const { output } = new Linter({ settings }).checkAndFix(input);
    const old = shown(input).match(/[^\n]*\n|[^\n]+/g) ?? [];
    const patched = [];
    let next = 0;
    for (const { header, lines } of hunksOf(input, output)) {
      const [start, count, newStart, newCount] = header.match(/\d+/g).map(Number);
      while (next < start - Math.sign(count)) patched.push(old[next++]);
      expect(patched.length).toBe(newStart - Math.sign(newCount));
      expect(lines.filter(({ sign }) => sign !== '+')).toHaveLength(count);
      expect(lines.filter(({ sign }) => sign !== '-')).toHaveLength(newCount);
      for (const { sign, text } of lines) {
        if (sign !== '+') expect(text).toBe(old[next++]);
        if (sign !== '-') patched.push(text);
      }
    }
    expect([...patched, ...old.slice(next)].join('')).toBe(shown(output));
  });
});

test('a fix confined to changed lines leaves the others byte for byte', () => {
  const line = fc.constantFrom('\n', ' \n', '\t x \n', '    y\n', 'z\n');
  const settings = fc.record({
    trim_trailing_whitespace: fc.boolean(),
    indent_style: fc.constantFrom('space', 'tab'),
    tab_width: fc.constant(2),
    max_blank_lines: fc.nat(2),
    trim_final_blank_lines: fc.boolean(),
  });
  holds(fc.array(line), fc.array(line, { minLength: 1 }), fc.array(line), settings, (above, changed, below, each) => {
    const changedLines = [{ start: above.length + 1, end: above.length + changed.length + 1 }];
    const output = shown(
      new Linter({ settings: each, changedLines }).checkAndFix(bytes([...above, ...changed, ...below].join(''))).output,
    );
    expect(output.slice(0, above.join('').length)).toBe(above.join(''));
    expect(output.slice(above.join('').length).endsWith(below.join(''))).toBe(true);
  });
});
