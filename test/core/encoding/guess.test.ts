import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { normalize } from '../../../src/core/index.js';

const inCode = (sentence) => `int count;\n/* ${sentence} */\nint total;\n`;
const lint = (text, encoding, source_charset) =>
  normalize(iconv.encode(text, encoding), { charset: 'utf-8', source_charset }, { path: 'a.c' });

test.each([
  ['windows-1252', 'Größe'],
  ['windows-1252', 'Copyright © 2003'],
  ['windows-1252', 'don’t call this twice'],
  ['iso-8859-15', 'Le cœur de la boucle a déjà été vérifié'],
  ['cp850', 'Größe und Länge prüfen'],
  ['windows-1250', 'Sprawdź, czy ścieżka wskazuje istniejący plik'],
  ['iso-8859-2', 'Sprawdź, czy ścieżka wskazuje istniejący plik'],
  ['windows-1254', 'Dosya açılamadığı için işlem yarıda kaldı'],
  ['windows-1257', 'Ši funkcija grąžina eilučių skaičių'],
  ['windows-1251', 'ОШИБКА ЧТЕНИЯ ФАЙЛА'],
  ['koi8-r', 'ОШИБКА ЧТЕНИЯ ФАЙЛА'],
  ['koi8-u', 'Ця функція повертає кількість рядків'],
  ['cp866', 'Здесь мы считаем строки'],
  ['iso-8859-5', 'Здесь мы считаем строки'],
  ['iso-8859-7', 'Άνοιγμα του αρχείου για ανάγνωση'],
  ['windows-1255', 'הפונקציה מחזירה את מספר השורות'],
  ['windows-1256', 'تعيد هذه الدالة عدد الأسطر'],
  ['windows-874', 'ฟังก์ชันนี้นับจำนวนบรรทัด'],
  ['shift_jis', 'テストデータ'],
  ['gbk', '你好世界，这是第一个程序'],
  ['cp949', '똠 파일을 읽을 수 없습니다'],
])('auto converts %s: %s', (encoding, sentence) => {
  expect(Buffer.from(lint(inCode(sentence), encoding, 'auto').output).toString()).toBe(inCode(sentence));
});

test.each([
  ['one letter', 'windows-1250', 'Hasło', /perhaps windows-1250/],
  ['readings that are both words', 'euc-jp', '東京都渋谷区', /perhaps .* or /],
  ['an encoding that is not known', 'iso-8859-3', 'Eĥoŝanĝo ĉiuĵaŭde', /name its encoding/],
  ['a script that is not known', 'armscii8', 'Բարեւ աշխարհ ֆայլը չի գտնվել', /name it/],
  ['a drawing', 'cp437', '╔══════╗ ║ ╚══════╝ ░░▒▒', /name it/],
])('%s is too little to convert, or to advise one encoding', (_name, encoding, sentence, advice) => {
  for (const setting of ['auto', undefined]) {
    const { changed, findings } = lint(inCode(sentence), encoding, setting);
    expect(changed).toBe(false);
    expect(findings).toMatchObject([{ fix: 'none', message: expect.stringMatching(advice) }]);
  }
});

test('a letter far down the file decides between encodings that agree until then', () => {
  const start = Array.from({ length: 300 }, (_, index) => `// č${index} řádek není`).join('\n');
  const text = `${start}\n// každý další soubor už může být větší\n`;
  expect(Buffer.from(lint(text, 'iso-8859-2', 'auto').output).toString()).toBe(text);
});
