import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceOf } from '../../../src/core/base/lint-options.js';
import { convertEndings, convertEndingsInBytes, EndingConverter, normalize } from '../../../src/core/index.js';
import { checkSource, fixBytes, pipelineFor } from '../../../src/core/linter/linter.js';
import { StreamFixer } from '../../../src/core/linter/stream-fixer.js';
import { hunksOf } from '../../../src/runner/diff/line-diff.js';
import { anyPath, anySettings, anyText, bytes, SEEDED, shown, whitespaceSettings } from '../../support/core.js';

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
  const fixOnce = (input, job) => {
    const parts = [];
    pipelineFor(sourceOf(input), job, (part) => parts.push(Buffer.from(part))).run();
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

function streamed(chunks, job, firstWindow) {
  const parts = [];
  const fixer = new StreamFixer(job, (part) => parts.push(Buffer.from(part)), firstWindow);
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
    const job = { settings, windowSize };
    expect(streamed(chunksOf(input, sizes), job, 16)).toBe(streamed([input], job, 16));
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

test('a diff leads from the input to the output', () => {
  holds(anyText, anySettings, (input, settings) => {
    const { output } = fixBytes(input, { settings });
    const old = shown(input).match(/[^\n]*\n|[^\n]+/g) ?? [];
    const patched = [];
    let next = 0;
    for (const { header, lines } of hunksOf(input, output)) {
      const [start, count, newStart, newCount] = header.match(/\d+/g).map(Number);
      while (next < start - Math.sign(count)) patched.push(old[next++]);
      expect(patched.length).toBe(newStart - Math.sign(newCount));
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
      fixBytes(bytes([...above, ...changed, ...below].join('')), { settings: each, changedLines }).output,
    );
    expect(output.slice(0, above.join('').length)).toBe(above.join(''));
    expect(output.slice(above.join('').length).endsWith(below.join(''))).toBe(true);
  });
});
