import { inLinearTime, isPlainRegex, type Matcher } from '../../config/linear-regex.js';
import { codeOf } from '../../fs/errors.js';
import * as libraries from '../../libraries.js';
import { compilePythonRegex } from './python-regex.js';

const TIME_LIMIT_SECONDS = 2;

/** Only code that runs through `vm` can be stopped in the middle of a match. Once stopped, it is not tried again. */
function timed(regex: RegExp, refusal: () => Error): Matcher {
  const vm = libraries.vm();
  const script = new vm.Script('regex.test(text)');
  const context = vm.createContext({ regex });
  let isStopped = false;
  return {
    test(text: string): boolean {
      try {
        context.text = text;
        if (!isStopped) return script.runInContext(context, { timeout: TIME_LIMIT_SECONDS * 1000 });
      } catch (error) {
        if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
        isStopped = true;
      }
      throw refusal();
    },
  };
}

/**
 * A pattern in Python's syntax that cannot hang a run. It is matched in linear time, unless it looks around or refers
 * back, and then under a time limit. Throws a `SyntaxError`.
 */
export function boundedMatcherOf(pattern: string, errorOf: (message: string) => Error): Matcher {
  const regex = compilePythonRegex(pattern);
  if (isPlainRegex(pattern)) return regex;
  const linear = inLinearTime(regex.source, regex.ignoreCase);
  return linear ?? timed(regex, () => errorOf(`"${pattern}" takes over the limit of ${TIME_LIMIT_SECONDS} s to match`));
}
