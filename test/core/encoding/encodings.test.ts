import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { normalize } from '../../../src/core/index.js';
import { bytes } from '../../support/core.js';

const CODE = 'int main(void) {\n  printf("hello, world: the answer is %d", answer);\n  return 0;\n}\n'.repeat(30);

test.each([
  ['windows-1252', 'Größe und Länge prüfen'],
  ['windows-1252', 'café'],
  ['windows-1252', 'the “quoted” price – 5 €'],
  ['windows-1251', 'Эта функция возвращает количество строк в файле'],
  ['koi8-r', 'Эта функция возвращает количество строк в файле'],
  ['windows-1253', 'Αυτή η συνάρτηση επιστρέφει τον αριθμό των γραμμών του αρχείου'],
  [
    'windows-1250',
    'Tato funkce vrací počet řádků v souboru, který je otevřen pro čtení, a přitom nic nemění ani nemaže',
  ],
  ['shift_jis', 'この関数はファイルの行数を返します。'],
  ['euc-jp', 'この関数はファイルの行数を返します。'],
  ['gb18030', '这个函数返回文件中的行数，不会修改它的内容。'],
  ['big5', '這個函數返回文件中的行數，不會修改它的內容。'],
  ['euc-kr', '이 함수는 파일의 줄 수를 반환합니다'],
])('one comment in %s among English code is guessed: %s', (encoding, sentence) => {
  const text = `${CODE}// ${sentence}\n${CODE}`;
  const { output } = normalize(iconv.encode(text, encoding), { charset: 'utf-8', source_charset: 'auto' });
  expect(Buffer.from(output).toString().split('\n')[120]).toBe(`// ${sentence}`);
});

test('the message names the byte, the guess and the setting that converts', () => {
  const [{ message }] = normalize(bytes('M\xfcnchen\n'), { charset: 'utf-8' }).findings;
  expect(message).toMatch(/0xFC.*trimline_source_charset = windows-1252/);
});

test.each(['hex', 'base64', 'utf-7', 'klingon'])('%s is no source encoding', (name) => {
  expect(() => normalize('a', { source_charset: name })).toThrow(/source_charset/);
});

test.each([
  ['a NUL', 'a \n\0b \n\0'],
  ['a list of names', 'a\0b\0'],
  ['16-bit samples', '\x01\0\x02\0\n\0\x03\0'],
  ['a BOM by chance', '\xff\xfe\x90d\0\0 \0\n\0'],
  ['a PDF', '%PDF-1.4 \nxref \n'],
  ['a bitmap', 'P5\n2 1\n255\n \n'],
  ['a patch', 'diff --git a/a b/a\n \n'],
])('%s is not text', (_name, input) => {
  const { changed, skipped } = normalize(bytes(input), { trim_trailing_whitespace: true, insert_final_newline: true });
  expect({ changed, skipped }).toEqual({ changed: false, skipped: expect.any(String) });
});

const convert = (input, encoding) => normalize(input, { charset: 'utf-8', source_charset: encoding });

test.each([
  ['windows-1252', '„Gruß“ für alle'],
  ['windows-1252', '«CAFÉ» et thé, un café\u00a0»'],
  ['windows-1252', 'Preis: groß… und café'],
  ['gbk', '// 状态\n// 初始化配置文件\n// 路'],
  ['cp866', '// так\n// Это не ошибка'],
  ['windows-1251', '// Ні, дякую\n// Её нет дома'],
])('text in %s that holds UTF-8 by chance converts: %j', (encoding, text) => {
  expect(String(convert(iconv.encode(text, encoding), encoding).output)).toBe(text);
});

test.each([
  ['latin1', 'café\n', 'informação, ação, opções, função\n'],
  ['windows-1252', 'café ', 'Grüße, Größe, süß\n'],
  ['windows-1251', '// José Müller\n', '// Эта функция возвращает количество строк\n'],
  ['windows-1251', '// Привет\n', '// Эта функция возвращает количество строк\n'],
  ['latin1', '日本語', 'ã\u0081\n'],
])('UTF-8 beside %s is not converted: %j', (encoding, modern, legacy) => {
  const { findings } = convert(Buffer.concat([Buffer.from(modern), iconv.encode(legacy, encoding)]), encoding);
  expect(findings).toMatchObject([{ fix: 'none', message: expect.stringContaining('mixes') }]);
});
