/** Takes the text of strings and heredocs out of a script as bash prints it back, and keeps the expansions in them. */
const HEREDOC = /<<-? ?((?:'[^']*'|"[^"]*"|[^ \t\n;&|<>()])+)/y;
const PARAMETER = /\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/y;
/** After these operators comes a word or a pattern, which in double quotes is text. */
const BEFORE_WORD = /\$\{[#!]?(?:\w+|[@*])(?:\[[^\]]*\])?(?::?[-=+?]|[#%/^,])/y;

export function withoutText(script, startsInText = false) {
  let at = 0;
  let kept = '';
  const heredocs = [];

  function take(pattern) {
    pattern.lastIndex = at;
    const match = pattern.exec(script);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function keep(pattern) {
    const match = take(pattern);
    if (match) kept += match[0];
    return match;
  }

  function expansion(isQuoted) {
    if (keep(/\$\(\(/y)) code(')', { isArithmetic: true });
    else if (keep(/\$\(/y)) code(')');
    else if (keep(/`/y)) code('`');
    else if (isQuoted && keep(BEFORE_WORD)) text('}');
    else if (keep(/\$\{/y)) code('}');
    else return keep(PARAMETER) !== null;
    return true;
  }

  function text(closer) {
    while (at < script.length && script[at] !== closer) if (!expansion(true)) take(/\\?[\s\S]/y);
    kept += script[at++] ?? '';
  }

  function heredoc(word) {
    const closer = word.replace(/['"\\]/g, '');
    let body = '';
    for (let line = take(/([^\n]*)\n/y); line && line[1] !== closer; line = take(/([^\n]*)\n/y)) body += line[0];
    if (closer === word) kept += withoutText(body, true);
  }

  function code(closer, { isArithmetic = false } = {}) {
    while (at < script.length && script[at] !== closer) {
      if (take(/\$'(?:[^'\\]|\\[\s\S])*'|'[^']*'/y)) kept += "''";
      else if (keep(/"/y)) text('"');
      else if (keep(/\(\(/y)) code(')', { isArithmetic: true });
      else if (keep(/\(/y)) code(')', { isArithmetic });
      else if (keep(/\n/y)) for (const word of heredocs.splice(0)) heredoc(word);
      else if (!expansion(false) && !keep(/<<</y)) {
        const opener = !isArithmetic && keep(HEREDOC);
        if (opener) heredocs.push(opener[1]);
        else keep(/\\?[\s\S]/y);
      }
    }
    kept += script[at++] ?? '';
  }

  if (startsInText) text();
  else code();
  return kept;
}
