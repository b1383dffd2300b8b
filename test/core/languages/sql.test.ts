import { TRIM, table, UNSAFE } from './table.js';

table('a.sql', [
  [
    'indented hash comments',
    TRIM,
    "CREATE TABLE t (\n  # user's id\n  a TEXT DEFAULT 'x \ny'\n  # user's name\n);\n",
    UNSAFE,
  ],
  ['trailing hash comments', TRIM, "SELECT 1 # it's\n, 'a \nb' # it's\n", UNSAFE],
  ['hash comments with no space', TRIM, "a INT, #user's\nb 'a \nb', #user's\n", UNSAFE],
  ['only one dialect reaches the end', TRIM, "SELECT 1 # it's \n, 2 \n", "SELECT 1 # it's\n, 2\n"],
  ['remarks', TRIM, "REM it's\nSELECT 'a \nb';\nprompt it's\n", UNSAFE],
  ['a temporary table', TRIM, "INSERT INTO\n#t VALUES ('a \nb');\n", UNSAFE],
  ['nested comments', TRIM, "/* a /* b */ it's */\nSELECT 'a \nb'; -- it's\n", UNSAFE],
  ['comments that do not nest', TRIM, "/* a /* b */ SELECT 'a \nb'; -- */\n", UNSAFE],
  ['a comment that MySQL runs', TRIM, "/*!50003 SET a = 'a \nb' */;\n", UNSAFE],
  ['a bracketed name', TRIM, "SELECT [a-b's], 'a \nb' -- it's\n", UNSAFE],
  ['an array', TRIM, "SELECT ARRAY['] \nb'] -- it's\n", UNSAFE],
  ...['COPY t FROM  stdin;', 'COPY t FROM\n  stdin;', "Copy t From Stdin\n(DELIMITER ';');", '\\copy t from stdin'].map(
    (copy) => [JSON.stringify(copy), TRIM, `${copy} \n1\t\n\\.\n; \n`, `${copy}\n1\t\n\\.\n;\n`],
  ),
  [
    'dollars as the delimiter',
    TRIM,
    "DELIMITER $$\nUSE `db`$$\nCREATE PROCEDURE p() \nSELECT 'a \n'; END $$\n",
    "DELIMITER $$\nUSE `db`$$\nCREATE PROCEDURE p()\nSELECT 'a \n'; END $$\n",
  ],
]);
