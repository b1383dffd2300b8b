// A run asks git each question once. The language server judges a file anew at each keystroke, so it keeps git's
// answers in a memory, which it clears when the files behind them change.

/** Gives the answer that it holds to a question, or else finds it. */
export type Memory = <T>(question: readonly string[], find: () => T) => T;

let memory: Memory | undefined;

/** Holds for the rest of the process, which must then run no git command that writes. */
export function useMemory(chosen: Memory): void {
  memory = chosen;
}

export const hasMemory = (): boolean => memory !== undefined;

export const remembered: Memory = (question, find) => (memory ? memory(question, find) : find());
