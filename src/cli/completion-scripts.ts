// Each script is derived from the commander definitions and the property table, so none can fall behind them.

import type { Command, Option } from 'commander';
import { PROPERTIES, PROPERTY_NAMES, RULE_IDS } from '../core/properties/index.js';

interface CommandTree {
  readonly commands: readonly {
    readonly names: readonly string[];
    readonly summary: string;
    readonly options: readonly Option[];
    /** Its subcommands, or the choices for its argument. With none, it takes files. */
    readonly words: readonly string[];
  }[];
  /** The flags that take a value, with the values where they are known. */
  readonly values: ReadonlyMap<string, readonly string[]>;
}

const ASSIGNMENTS = PROPERTY_NAMES.flatMap((name) => {
  const { words = [], range, takesEncoding, takesLanguage, list } = PROPERTIES[name];
  return [...(list?.items() ?? words), ...(range || takesEncoding || takesLanguage ? [''] : [])].map(
    (word) => `${name}=${word}`,
  );
});

function valuesOf({ long, argChoices }: Option): readonly string[] {
  return long === '--set'
    ? ASSIGNMENTS
    : ['--report-only', '--only', '--rule'].includes(long ?? '')
      ? RULE_IDS
      : (argChoices ?? []);
}

function treeOf(program: Command): CommandTree {
  const help = program.createHelp();
  const shownIn = (command: Command): Command[] =>
    help.visibleCommands(command).filter((inner) => command.commands.includes(inner));
  const commands = program.commands.map((command) => ({
    names: [command.name(), ...command.aliases()],
    summary: command.summary() || command.description(),
    options: [...help.visibleOptions(command), ...command.commands.flatMap((inner) => inner.options)],
    words: [...shownIn(command).map((inner) => inner.name()), ...(command.registeredArguments[0]?.argChoices ?? [])],
  }));
  const valued = commands.flatMap(({ options }) => options).filter(({ required }) => required);
  return { commands, values: new Map(valued.map((option) => [option.long ?? '', valuesOf(option)])) };
}

const flagsOf = (options: readonly Option[]): string[] => options.flatMap(({ long }) => long ?? []);
const namesOf = ({ commands }: CommandTree): string[] => commands.flatMap(({ names }) => names);

/** Sets `flags` and `choices` from the command and the previous word. The first command is the default one. */
function posixCases(tree: CommandTree, command: string, previous: string): string {
  const arm = (pattern: string, { options, words }: CommandTree['commands'][number]): string =>
    `    ${pattern}) flags='${flagsOf(options).join(' ')}' choices='${words.join(' ')}' ;;`;
  return `  case ${command} in
${tree.commands.map((each) => arm(each.names.join('|'), each)).join('\n')}
${arm('*', tree.commands[0])}
  esac
  case ${previous} in
${[...tree.values].map(([flag, values]) => `    ${flag}) choices='${values.join(' ')}' ;;`).join('\n')}
  esac`;
}

const bash = (tree: CommandTree): string => `_trimline() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} key= flags choices
  # bash splits key=value into three words.
  if [[ $current == = ]]; then
    key=$previous= current= previous=\${COMP_WORDS[COMP_CWORD-2]}
  elif [[ $previous == = ]]; then
    key=\${COMP_WORDS[COMP_CWORD-2]}= previous=\${COMP_WORDS[COMP_CWORD-3]}
  fi
  if [[ $key == --* ]]; then previous=\${key%=} key=; fi
${posixCases(tree, '${COMP_WORDS[1]}', '$previous')}
  if [[ $COMP_CWORD == 1 ]]; then choices='${namesOf(tree).join(' ')}'; fi
  if [[ $current == -* ]]; then choices=$flags; fi
  COMPREPLY=($(compgen -W "$choices" -- "$key$current"))
  COMPREPLY=("\${COMPREPLY[@]#"$key"}")
  if [[ \${COMPREPLY[0]} == *= ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o default -F _trimline trimline
`;

const zsh = (tree: CommandTree): string => `#compdef trimline
_trimline() {
  local flags choices previous=$words[CURRENT-1]
  if compset -P 1 '--*='; then previous=\${IPREFIX%=}; fi
${posixCases(tree, '$words[2]', '$previous')}
  if (( CURRENT == 2 )); then choices='${namesOf(tree).join(' ')}'; fi
  if [[ $PREFIX == -* ]]; then choices=$flags; fi
  compadd -- \${=choices} || _files
}
if [[ $funcstack[1] == _trimline ]]; then _trimline "$@"; else compdef _trimline trimline; fi
`;

function fish({ commands }: CommandTree): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = commands.flatMap(({ names, summary, options, words }, index) => {
    const seen = `__fish_seen_subcommand_from ${names.join(' ')}`;
    const within = `complete -c trimline -n '${seen}${index === 0 ? '; or __fish_use_subcommand' : ''}'`;
    const beforeWord = `complete -c trimline -n '${seen}; and not __fish_seen_subcommand_from ${words.join(' ')}'`;
    const flags = options.map((option) => {
      const values = valuesOf(option);
      const value = values.length > 0 ? ` -x -a ${quoted(values.join(' '))}` : option.required ? ' -r' : '';
      return `${within} -l ${option.long?.slice(2)}${value} -d ${quoted(option.description)}`;
    });
    const own = `complete -c trimline -n __fish_use_subcommand -a ${quoted(names.join(' '))} -d ${quoted(summary)}`;
    return [own, ...(words.length > 0 ? [`${beforeWord} -f -a ${quoted(words.join(' '))}`] : []), ...flags];
  });
  return `${lines.join('\n')}\n`;
}

function powershell(tree: CommandTree): string {
  const list = (words: readonly string[]): string => `@(${words.map((word) => `'${word}'`).join(', ')})`;
  const table = (entries: Iterable<readonly [string, readonly string[]]>): string =>
    `@{\n${[...entries].map(([key, words]) => `    '${key}' = ${list(words)}\n`).join('')}  }`;
  const byCommand = (pick: (command: CommandTree['commands'][number]) => readonly string[]): string =>
    table(tree.commands.flatMap((command) => command.names.map((name) => [name, pick(command)] as const)));
  return `Register-ArgumentCompleter -Native -CommandName trimline -ScriptBlock {
  param($current, $ast, $cursor)
  $flags = ${byCommand(({ options }) => flagsOf(options))}
  $words = ${byCommand(({ words }) => words)}
  $values = ${table(tree.values)}
  $before = @($ast.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
  $command = if ($before.Count -gt 1 -and $flags.ContainsKey($before[1])) { $before[1] } else { 'check' }
  if ($current -like '-*') { $choices = $flags[$command] }
  elseif ($before.Count -le 1) { $choices = ${list(namesOf(tree))} }
  elseif ($values.ContainsKey($before[-1])) { $choices = $values[$before[-1]] }
  else { $choices = $words[$command] }
  $choices | Where-Object { $_.StartsWith("$current") } | ForEach-Object {
    [System.Management.Automation.CompletionResult]::new($_, $_, 'ParameterValue', $_)
  }
}
`;
}

const SCRIPTS = { bash, zsh, fish, powershell };

export const scriptFor = (shell: keyof typeof SCRIPTS, program: Command): string => SCRIPTS[shell](treeOf(program));
