// Draws docs/run.svg from the real output of a run, with no config, on a broken script and some of fixtures/mixed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from './support/project.mjs';

const FILES = ['greet.py', 'main.c'];
const COLORS = { 31: '#ff7b72', 32: '#7ee787', 33: '#e3b341', 36: '#79c0ff' };
const [CHARACTER, LINE, MARGIN] = [8, 18, 16];

function transcript() {
  const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-picture-'));
  const cwd = path.join(top, 'project');
  for (const name of FILES) fs.cpSync(path.join(ROOT, 'fixtures/mixed/before', name), path.join(cwd, name));
  fs.writeFileSync(path.join(cwd, 'entrypoint.sh'), '#!/bin/sh\r\nexec "$@"\r\n');
  const env = { XDG_STATE_HOME: top, HOME: top };
  const { stdout } = spawnSync(process.execPath, [path.join(ROOT, 'bin/trimline.js'), 'check', '--color'], {
    cwd,
    env,
    encoding: 'utf8',
  });
  fs.rmSync(top, { recursive: true });
  return `\x1b[1m$ trimline check\x1b[22m\n${stdout.trimEnd()}`.split('\n');
}

/** One row of the terminal as SVG, and how many columns it takes. */
function draw(line, row) {
  const y = MARGIN + (row + 1) * LINE - 5;
  const style = {};
  let column = 0;
  let svg = '';
  // Renderers drop the spaces that open a text, so those only move the column.
  for (const [, code, gap = '', text] of line.matchAll(/\x1b\[(\d+)m|( +)|([^\x1b]+)/g)) {
    column += gap.length;
    if (code === '1' || code === '2' || code === '22') style.weight = code;
    else if (code === '7' || code === '27') style.isInverse = code === '7';
    else if (code) style.color = COLORS[code];
    if (text === undefined) continue;
    const [x, width] = [MARGIN + column * CHARACTER, [...text].length * CHARACTER];
    const fill = style.color ?? (style.weight === '2' ? '#8b949e' : '#e6edf3');
    const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll(' ', '&#160;');
    if (style.isInverse) svg += `<rect x="${x}" y="${y - 13}" width="${width}" height="${LINE}" fill="${fill}"/>`;
    const bold = style.weight === '1' ? ' font-weight="bold"' : '';
    svg += `<text x="${x}" y="${y}" textLength="${width}" fill="${style.isInverse ? '#0d1117' : fill}"${bold}>${escaped}</text>`;
    column += width / CHARACTER;
  }
  return { svg, column };
}

const rows = transcript().map(draw);
const width = Math.max(...rows.map(({ column }) => column)) * CHARACTER + 2 * MARGIN;
const height = rows.length * LINE + 2 * MARGIN;
fs.writeFileSync(
  path.join(ROOT, 'docs/run.svg'),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="ui-monospace, Menlo, Consolas, monospace" font-size="13.3">
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${rows
  .map(({ svg }) => svg)
  .filter(Boolean)
  .join('\n')}
</svg>
`,
);
