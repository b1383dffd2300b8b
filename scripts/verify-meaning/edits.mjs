/** Finds what a fix changed, for the judges that say where a text's values are. */

const GAP = /[ \t\r\n]*/y;

function gapAt(text, at) {
  GAP.lastIndex = at;
  return GAP.exec(text)[0];
}

/** The offsets in `gap` at which it loses or gains whitespace on its way to `other`, a line at a time. */
function changesIn(gap, other) {
  const lines = gap.split('\n');
  const otherLines = other.split('\n');
  const offsets = [];
  let start = 0;
  for (const [index, line] of lines.entries()) {
    const isLast = index === lines.length - 1;
    const isKept = isLast || index < otherLines.length - 1;
    const otherLine = isLast ? otherLines.at(-1) : otherLines[index];
    if (!isKept || line.replace(/\r$/, '') !== otherLine.replace(/\r$/, '')) offsets.push(start);
    start += line.length + 1;
  }
  return offsets;
}

/** Where `before` was edited, line endings aside. Undefined if anything but whitespace changed. */
export function editedOffsets(before, after) {
  const offsets = [];
  for (let from = 0, to = 0; from < before.length || to < after.length; from++, to++) {
    if (before[from] === after[to] && before[from] > ' ') continue;
    const gap = gapAt(before, from);
    const other = gapAt(after, to);
    if (gap !== other) offsets.push(...changesIn(gap, other).map((offset) => from + offset));
    from += gap.length;
    to += other.length;
    if (before[from] !== after[to]) return undefined;
  }
  return offsets;
}

/** Describes the first edit that lies in a value. `valueAt` names the kind of value at an offset, if there is one. */
export function editInValue(before, after, valueAt) {
  const offsets = editedOffsets(before, after);
  if (!offsets) return 'more than whitespace changed';
  const at = offsets.find((offset) => offset < before.length && valueAt(offset));
  if (at === undefined) return undefined;
  const lines = before.slice(0, at).split('\n');
  const line = lines.at(-1) + before.slice(at).split('\n', 1)[0];
  return `line ${lines.length}, in ${valueAt(at)}: ${JSON.stringify(line.slice(-80))}`;
}
