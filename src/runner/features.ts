// What only some runs need, each evaluated on first use.

export const cacheFile = (): typeof import('./cache-file.js') => require('./cache-file.js');
export const houseStyles = (): typeof import('../house-styles/index.js') => require('../house-styles/index.js');
export const patch = (): typeof import('./diff/patch.js') => require('./diff/patch.js');
export const fixQueue = (): typeof import('./fix-queue.js') => require('./fix-queue.js');
export const baseline = (): typeof import('./baseline/index.js') => require('./baseline/index.js');
export const signals = (): typeof import('../fs/signals.js') => require('../fs/signals.js');
export const foreignContent = (): typeof import('../walk/foreign/content.js') => require('../walk/foreign/content.js');
export const recovery = (): typeof import('../fs/recovery.js') => require('../fs/recovery.js');
export const restageTorn = (): typeof import('../git/restage-torn.js') => require('../git/restage-torn.js');
export const lock = (): typeof import('../backup/lock.js') => require('../backup/lock.js');
export const sweep = (): typeof import('../backup/sweep.js') => require('../backup/sweep.js');
