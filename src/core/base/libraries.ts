// The core's heavy libraries and data, each evaluated on first use.

export const chardet = (): typeof import('chardet') => require('chardet');
export const iconv = (): typeof import('iconv-lite') => require('iconv-lite');
export const letterStatistics = (): typeof import('./letter-statistics.json') => require('./letter-statistics.json');
