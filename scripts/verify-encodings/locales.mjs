const each = (locales, ...encodings) => Object.fromEntries(locales.split(' ').map((locale) => [locale, encodings]));

/** The legacy encodings that each locale's text is commonly found in. */
export const LOCALES = {
  ...each('ca da de es fi fr is it nb nl pt_BR sv', 'windows-1252', 'iso-8859-15'),
  ...each('cs hr hu pl ro sk sl', 'windows-1250', 'iso-8859-2'),
  ...each('et lt lv', 'windows-1257', 'iso-8859-13'),
  ...each('be bg mk sr', 'windows-1251', 'iso-8859-5'),
  ru: ['windows-1251', 'koi8-r', 'cp866', 'iso-8859-5'],
  uk: ['windows-1251', 'koi8-u'],
  el: ['windows-1253', 'iso-8859-7'],
  tr: ['windows-1254', 'iso-8859-9'],
  he: ['windows-1255', 'iso-8859-8'],
  ar: ['windows-1256', 'iso-8859-6'],
  fa: ['windows-1256'],
  vi: ['windows-1258'],
  th: ['windows-874'],
  ja: ['shift_jis', 'euc-jp'],
  ko: ['euc-kr'],
  zh_CN: ['gbk'],
  zh_TW: ['big5'],
};
