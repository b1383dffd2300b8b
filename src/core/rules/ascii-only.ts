import { BOOLEAN } from '../base/settings.js';
import { ContentFlags, LineFilter } from '../simd/index.js';
import type { Rule, Trigger } from './rule.js';
import { characterAt, codeOf } from './utils/characters.js';

declare module '../base/settings.js' {
  interface Settings {
    readonly ascii_only?: boolean;
  }
}

export const asciiOnly: Rule = {
  id: 'ascii_only',
  summary: 'No character beyond ASCII',
  words: BOOLEAN,
  example: { settings: { ascii_only: true }, before: 'caf\u00e9\n', after: 'caf\u00e9\n' },
  trigger: (): Trigger => ContentFlags.NonAscii,
  check(window, context): void {
    const { text, flags, isUtf8, state, file, settings } = window;
    // Where `charset` is set, it asks for the BOM or reports it.
    if (state.isFirst && file.profile.bomLength > 0 && !file.profile.reading && settings.charset === undefined)
      context.report({ at: 0, end: 0, message: 'a BOM is not ASCII' });
    if (!(flags & ContentFlags.NonAscii)) return;
    const unlisted = context.unlisted();
    window.lines({ filters: LineFilter.NonAscii }, (line) => {
      for (let at = line.start; at < line.end; at++) {
        if (text[at] < 0x80) continue;
        const character = isUtf8 ? characterAt(text, at) : undefined;
        const end = character?.end ?? at + 1;
        if (at < unlisted.reachFrom(at)) unlisted.add(1);
        else {
          const name = character ? codeOf(character.point) : `byte 0x${text[at].toString(16).toUpperCase()}`;
          context.report({ at, end, message: `${name} is not ASCII` });
        }
        at = end - 1;
      }
    });
  },
};
