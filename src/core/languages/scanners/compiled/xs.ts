import { Found } from '../../toolkit/found.js';
import { matchAt } from '../../toolkit/lines.js';
import { mergeSyntax } from '../../toolkit/merge-syntax.js';
import type { KindOptions, Syntax } from '../../types.js';
import { POD_START, podEnd, protectPod } from '../prose/pod.js';
import { scanC } from './c.js';

/** Perl's extensions: C, with POD anywhere in it. */
export function scanXs(text: string, options: KindOptions): Syntax {
  const pod = new Found(text);
  for (let start = matchAt(POD_START, text, 0); start; ) {
    const end = podEnd(text, start.index);
    protectPod(pod, start.index, end);
    start = matchAt(POD_START, text, end);
  }
  const code = scanC(text, options);
  return { ...mergeSyntax(code, pod), kinds: code.kinds };
}
