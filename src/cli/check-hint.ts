import { canBeShown, shellLine } from '../report/escape.js';

const COMMAND = /^(check|fix|write)$/;
/** Flags that shape the report, or belong to one of `check` and `fix` alone. */
const PASSING_FLAG =
  /^(-[qvi]+|--(quiet|verbose|(no-)?color|diff|cache|statistics|exit-(zero|code)|interactive|no-backup|(write|prune|strict)-baseline|(format|jobs|cache-location|output-file|backup-suffix)(=.*)?))$/;
const PASSING_FLAG_WITH_VALUE = /^--(format|jobs|cache-location|output-file|backup-suffix)$/;

/** The arguments that choose a run's files and rules, and so belong in a command that we suggest. */
export const choosingArguments = (args: readonly string[]): string[] =>
  args.filter(
    (arg, index) =>
      !(index === 0 && COMMAND.test(arg)) && !PASSING_FLAG.test(arg) && !PASSING_FLAG_WITH_VALUE.test(args[index - 1]),
  );

/** A check of the same files, with more flags. */
export function checkCommandFor(args: readonly string[], flags: string): string {
  const words = ['check', ...flags.split(' '), ...choosingArguments(args)];
  return canBeShown(words) ? shellLine(words) : `check ${flags} with the same arguments`;
}
