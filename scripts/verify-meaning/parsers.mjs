/** Judges that run in this process. Each turns a text into what its parser reads, and throws if it reads nothing. */
import { AstBuilder, GherkinClassicTokenMatcher, Parser as GherkinParser } from '@cucumber/gherkin';
import { Parser } from 'acorn';
import jsx from 'acorn-jsx';
import { DockerfileParser } from 'dockerfile-ast';
import { transformSync } from 'esbuild';
import MarkdownIt from 'markdown-it';
import * as parse5 from 'parse5';
import { parse as parseToml } from 'smol-toml';
import { parseAllDocuments } from 'yaml';

const JsxParser = Parser.extend(jsx());
const markdownIt = new MarkdownIt({ html: true });

/** JSX drops the whitespace around line endings, and so do browsers outside preformatted text. */
const joinLines = (text) => text.replace(/[ \t]*\r?\n[ \t\r\n]*/g, '\n');

function withoutPositions(key, value) {
  if (key === 'start' || key === 'end') return undefined;
  if (value?.type === 'JSXText') return joinLines(value.raw);
  if (value?.type === 'Literal') return value.raw.replaceAll('\r\n', '\n');
  return value;
}

export function readJavaScript(text) {
  const parse = (sourceType) =>
    JsxParser.parse(text, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: true });
  let tree;
  try {
    tree = parse('module');
  } catch {
    tree = parse('script');
  }
  return JSON.stringify(tree, withoutPositions);
}

export const readTypeScript = (text, path = '') =>
  transformSync(text, { loader: path.endsWith('x') ? 'tsx' : 'ts', minifyWhitespace: true, legalComments: 'none' })
    .code;

export function readYaml(text) {
  return JSON.stringify(
    parseAllDocuments(text, { logLevel: 'silent' }).map((document) => {
      if (document.errors.length > 0) throw document.errors[0];
      return document.toJS();
    }),
  );
}

export const readToml = (text) => JSON.stringify(parseToml(text));

/** markdown-it has no admonitions, footnotes or definition lists. Their content is indented as such a list item's is. */
const withExtensionsAsItems = (text) =>
  text
    .replace(/^((?:[ \t>]|(?:[-*+:]|\d+\.)[ \t])*)(?=(?:!!!|\?\?\?\+?) ?[\w"-]|===[!+]* +".*"[ \t]*$)/gm, '$1-   # ')
    .replace(/^ {0,3}(\[\^[^\]\s]+\]):/gm, '-   # $1\n    ')
    .replace(/^([ \t>]*):(?= {3}\S|\t\S)/gm, '$1-');

export function readMarkdown(text) {
  const frontMatter = /^---[ \t]*\r?\n((?:\s|#[^\n]*\n)*["'\w][^\n]*:[\s\S]*?\n)---[ \t]*(?:\r?\n|$)/.exec(text);
  const describe = (token) => [
    token.type,
    token.tag,
    token.hidden,
    token.attrs,
    token.type === 'fence' && token.info.trim(),
    token.children?.map(describe) ?? token.content,
  ];
  const tokens = markdownIt.parse(withExtensionsAsItems(text.slice(frontMatter?.[0].length ?? 0)), {});
  // markdown-it keeps a tab before a soft break, which no reader sees.
  for (const { children } of tokens) {
    children?.forEach((child, index) => {
      if (child.type === 'text' && children[index + 1]?.type === 'softbreak') child.content = child.content.trimEnd();
    });
    children?.splice(0, children.length, ...children.filter((child) => child.type !== 'text' || child.content));
  }
  for (const token of tokens) if (token.type === 'html_block') token.content = token.content.replace(/\n$/, '');
  return JSON.stringify([frontMatter && readYaml(frontMatter[1]), tokens.map(describe)]);
}

function describeHtml(node, isPreformatted) {
  if (node.nodeName === '#text') {
    if (node.parentNode.nodeName !== 'script') return isPreformatted ? node.value : joinLines(node.value).trim();
    try {
      return readJavaScript(node.value);
    } catch {
      return joinLines(node.value);
    }
  }
  const keeps = isPreformatted || node.nodeName === 'pre' || node.nodeName === 'textarea';
  const children = ((node.content ?? node).childNodes ?? []).map((child) => describeHtml(child, keeps));
  return [node.nodeName, node.attrs, children.filter(Boolean)];
}

/** Whitespace after the last tag would reopen an unclosed `a` or `b`, with nothing in it. */
export const readHtml = (text) => JSON.stringify(describeHtml(parse5.parse(text.replace(/(?<=>)\s+$/, '')), false));

/** Descriptions and comments are for the reader; doc strings, tables and steps go to the step definitions. */
export function readGherkin(text) {
  const parser = new GherkinParser(new AstBuilder(() => ''), new GherkinClassicTokenMatcher());
  return JSON.stringify(parser.parse(text), (key, value) =>
    ['location', 'description', 'comments'].includes(key) ? undefined : value,
  );
}

/** A command's words, between which the shell takes any whitespace, and its quotes as they are. */
const shellWords = (command) => command.match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|\S)+/gs);

function describeInstruction(instruction, marker) {
  const written = `${instruction.getTextContent().replaceAll('\r\n', '\n')}\n`;
  const continuation = new RegExp(`\\${marker}[ \\t]*\\n(?:[ \\t]*(?:#.*)?\\n)*`, 'g');
  const [, command, heredocs] = new RegExp(`^((?:${continuation.source}|.)*)([^]*)`).exec(written);
  // The parser misplaces the blank lines of a continued value, which Docker drops, so it is given the joined line.
  const joined = command.replace(continuation, '').trim();
  const properties = DockerfileParser.parse(joined).getInstructions()[0].getProperties?.();
  return [
    properties?.map((property) => [property.getName(), property.getValue()]),
    shellWords(joined),
    heredocs.trimEnd(),
  ];
}

export function readDockerfile(text) {
  const file = DockerfileParser.parse(text);
  return JSON.stringify([
    file.getDirectives().map((directive) => [directive.getName(), directive.getValue()]),
    file.getInstructions().map((instruction) => describeInstruction(instruction, file.getEscapeCharacter())),
  ]);
}
