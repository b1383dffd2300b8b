/** By new path, the numbers of the lines that were added or changed since `base`, and the texts of those that it removed. */
export function changesOf({ git }, base) {
  const flags = ['-U0', '--no-color', '--find-renames=30%', '--src-prefix=a/', '--dst-prefix=b/'];
  const patch = git('-c', 'core.quotePath=false', 'diff', ...flags, base, 'HEAD');
  const files = new Map();
  for (const part of patch.split(/^diff --git .*\n/m).slice(1)) {
    const [head, ...hunks] = part.split(/(?<=\n)(?=@@ )/);
    const name = /^\+\+\+ b\/(.*?)\t?$/m.exec(head)?.[1];
    const change = { added: new Map(), removed: [] };
    for (const hunk of hunks) {
      const [header, ...lines] = hunk.split('\n');
      let number = Number(/\+(\d+)/.exec(header)[1]);
      for (const line of lines) {
        const text = line.slice(1).replace(/\r+$/, '');
        if (line[0] === '+') change.added.set(number++, text);
        else if (line[0] === '-') change.removed.push(text);
      }
    }
    files.set(name ?? `\0${files.size}`, change);
  }
  return files;
}
