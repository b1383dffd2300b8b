import { finds, isSilentAbout } from './table.js';

finds('php_stray_output', [
  ['a.php', '\n<?php\nf();\n', '1:1!', '<?php\nf();\n'],
  ['a.php', ' <?php\nf();\n', '1:1!', '<?php\nf();\n'],
  ['a.php', '<?php\nf();\n?>\n\n', '4:1!', '<?php\nf();\n?>\n'],
  ['a.php', '<?php\nf();\n?> \n', '3:3!', '<?php\nf();\n?>\n'],
]);

isSilentAbout([
  ['a.php', '<?php\nf();\n?>\n'],
  ['a.php', '<?php\r\nf();\r\n?>\r\n'],
  ['a.php', '<?php\nf();\n\n\n'],
  ['a.php', '#!/usr/bin/env php\n<?php\nf();\n'],
  ['a.php', '\n<?php f() ?>\n<p>a</p>\n<?php g() ?>\n\n'],
  ['a.php', '<?php\n$a = "?>";\n\n'],
]);
