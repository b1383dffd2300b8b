// The libraries and Node modules that some runs or threads do without, each evaluated on first use. The core has a list of its own.

export const diff = (): typeof import('diff') => require('diff');
export const editorconfig = (): typeof import('editorconfig') => require('editorconfig');
export const fastGlob = (): typeof import('fast-glob') => require('fast-glob');
export const ignore = (): typeof import('ignore') => require('ignore');
export const re2 = (): typeof import('re2js') => require('re2js');

export const childProcess = (): typeof import('node:child_process') => require('node:child_process');
export const crypto = (): typeof import('node:crypto') => require('node:crypto');
export const os = (): typeof import('node:os') => require('node:os');
export const stream = (): typeof import('node:stream') => require('node:stream');
export const tty = (): typeof import('node:tty') => require('node:tty');
export const v8 = (): typeof import('node:v8') => require('node:v8');
export const vm = (): typeof import('node:vm') => require('node:vm');
export const workerThreads = (): typeof import('node:worker_threads') => require('node:worker_threads');
