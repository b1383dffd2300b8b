import { scanner, strings } from '../scanners/index.js';
import type { Language } from '../types.js';
import { FREE, FREE_SLASHES, SLASHES, TAGS, TAKE_BOM, TAKE_UTF16 } from './traits.js';

export const TEXT: Language = {
  name: 'text',
  isProse: true,
  kind: 'text',
  readers: TAKE_UTF16,
  aliases: 'plain plaintext',
  extensions: 'txt text log',
  stems: 'readme changelog',
};

export const UNKNOWN: Language = {
  name: 'unknown',
  kind: 'unknown',
  load: scanner('cautious', 'scanUnknown'),
  worksInWindows: true,
};

const LICENCE_NAME =
  /^(?:(?:un)?licen[cs]e|copying|copyright)(?:[-_][\w-]+(?:\.\d+)*|\.(?:lesser|lib|mit|bsd|apache2?|l?gpl\w*))?(?:\.txt)?$|^[\w-]+[-_.]licen[cs]e(?:\.txt)?$/i;

const TEMPLATE: Omit<Language, 'name'> = { load: scanner('templates', 'scanTemplate'), isTemplate: true };
const PAGE: Omit<Language, 'name'> = { ...FREE, ...TAGS, load: scanner('templates', 'scanHtmlWithTags') };
const PROSE: Omit<Language, 'name'> = { isProse: true, load: scanner('documents', 'scanProse') };

/** Prose, markup, style sheets and templates. */
export const documentLanguages = (): Language[] => [
  TEXT,
  {
    name: 'licence',
    isProse: true,
    kind: 'text',
    load: scanner('documents', 'scanLicence'),
    worksInWindows: true,
    readers: TAKE_UTF16,
    aliases: 'license',
    claims: [[LICENCE_NAME]],
  },
  {
    name: 'Markdown',
    knowsEveryLiteral: true,
    isProse: true,
    ...TAGS,
    load: scanner('markdown', 'scanMarkdown'),
    isIndentedWithSpaces: true,
    extensions: 'md mdc',
    dialects: 'RMarkdown, API Blueprint',
  },
  {
    name: 'MDX',
    knowsEveryLiteral: true,
    isProse: true,
    blockComment: ['{/*', '*/}'],
    load: scanner('markdown', 'scanMdx'),
  },
  { name: 'reStructuredText', isProse: true, lineComment: '..', load: scanner('documents', 'scanRestructuredText') },
  { name: 'AsciiDoc', isProse: true, lineComment: '//', load: scanner('documents', 'scanAsciiDoc') },
  { name: 'Org', isProse: true, lineComment: '#', load: scanner('documents', 'scanOrg') },
  {
    name: 'TeX',
    isProse: true,
    lineComment: '%',
    load: scanner('documents', 'scanTex'),
    aliases: 'latex',
    guesses: [[/\.cls$/, /^(?:%|\\[A-Za-z])/m]],
  },
  { name: 'BibTeX', ...FREE, lineComment: '%' },
  { name: 'Typst', ...SLASHES, ...PROSE, extensions: 'typ' },
  {
    name: 'Roff',
    ...PROSE,
    lineComment: '.\\"',
    extensions: 'man mdoc roff tmac',
    guesses: [[/\.[1-9][a-z]{0,3}$/, /^[.'](?:\\"|TH|Dd|so)/m]],
  },
  { name: 'wiki markup', ...PROSE, dialects: 'Wikitext, Textile, Creole, RDoc, Texinfo' },
  { name: 'snippet', load: scanner('documents', 'scanSnippets'), dialects: 'Vim Snippet, YASnippet' },
  { name: 'HTML', ...PAGE, knowsEveryLiteral: true, readers: TAKE_BOM, extensions: 'html shtml' },
  {
    name: 'ASP.NET',
    ...FREE,
    ...TAGS,
    load: scanner('html', 'scanHtml'),
    readers: TAKE_UTF16,
    extensions: 'cshtml vbhtml master',
  },
  {
    name: 'server page',
    ...PAGE,
    extensions: 'jspf ftlh gohtml rhtml',
    dialects: 'Classic ASP, Java Server Pages, Groovy Server Pages, ColdFusion, Latte',
  },
  { name: 'Blade', ...PAGE, load: scanner('blade', 'scanBlade') },
  {
    name: 'Razor',
    ...FREE,
    blockComment: ['@*', '*@'],
    load: scanner('html', 'scanComponent'),
    readers: TAKE_UTF16,
    extensions: 'razor',
  },
  { name: 'Vue', ...FREE, ...TAGS, knowsEveryLiteral: true, load: scanner('html', 'scanVue') },
  { name: 'Svelte', ...FREE, ...TAGS, knowsEveryLiteral: true, load: scanner('html', 'scanComponent') },
  { name: 'Astro', ...FREE, ...TAGS, load: scanner('html', 'scanComponent') },
  { name: 'HEEx', ...FREE, ...TAGS, load: scanner('html', 'scanComponent'), extensions: 'heex' },
  // Qt's translations are XML in `.ts` files.
  {
    name: 'XML',
    ...FREE,
    ...TAGS,
    knowsEveryLiteral: true,
    load: scanner('html', 'scanXml'),
    readers: TAKE_UTF16,
    extensions: 'xhtml plist dtd',
    dialects: 'XSLT, SVG, XML Property List, XProc, COLLADA, Web Ontology Language',
    claims: [[/^(?!.*\.(?:html?|php|res[xw])$)/i, /^<\?xml/]],
    guesses: [[/\.config$/i, /^\s*(?:<|$)/]],
  },
  {
    name: 'ResX',
    ...FREE,
    ...TAGS,
    knowsEveryLiteral: true,
    load: scanner('html', 'scanResx'),
    readers: TAKE_UTF16,
    extensions: 'resx resw',
  },
  {
    name: 'CSS',
    ...FREE,
    knowsEveryLiteral: true,
    blockComment: ['/*', '*/'],
    load: scanner('css', 'scanCss'),
    readers: TAKE_BOM,
    dialects: 'PostCSS',
  },
  { name: 'SCSS', ...FREE_SLASHES, knowsEveryLiteral: true, load: scanner('css', 'scanScss') },
  { name: 'Less', ...FREE_SLASHES, knowsEveryLiteral: true, load: scanner('css', 'scanScss') },
  { name: 'Sass', ...SLASHES, load: scanner('css', 'scanSass'), dialects: 'SugarSS' },
  { name: 'Stylus', ...SLASHES, load: scanner('css', 'scanSass') },
  {
    name: 'Apple strings',
    ...FREE_SLASHES,
    load: strings({ escaped: '"' }),
    readers: TAKE_UTF16,
    extensions: 'strings',
  },
  { name: 'Pug', lineComment: '//-', load: scanner('indentedTemplates', 'scanIndentedTemplate') },
  { name: 'Haml', lineComment: '-#', load: scanner('indentedTemplates', 'scanIndentedTemplate'), dialects: 'Scaml' },
  { name: 'Slim', lineComment: '/', load: scanner('indentedTemplates', 'scanIndentedTemplate') },
  { name: 'Handlebars', ...TEMPLATE, knowsEveryLiteral: true, blockComment: ['{{!', '}}'] },
  { name: 'Mustache', ...TEMPLATE, knowsEveryLiteral: true, blockComment: ['{{!', '}}'] },
  { name: 'EJS', ...TEMPLATE, knowsEveryLiteral: true, blockComment: ['<%#', '%>'], extensions: 'eta' },
  { name: 'ERB', ...TEMPLATE, knowsEveryLiteral: true, blockComment: ['<%#', '%>'], extensions: 'erb eex leex ecr' },
  { name: 'Liquid', ...TEMPLATE, knowsEveryLiteral: true, blockComment: ['{% comment %}', '{% endcomment %}'] },
  {
    name: 'Jinja',
    ...TEMPLATE,
    knowsEveryLiteral: true,
    blockComment: ['{#', '#}'],
    aliases: 'django',
    extensions: 'nunjucks',
    dialects: 'Nunjucks, Twig',
  },
  { name: 'Velocity Template Language', ...TEMPLATE, load: scanner('templates', 'scanVelocity'), extensions: 'vm' },
  {
    name: 'Go Template',
    ...TEMPLATE,
    knowsEveryLiteral: true,
    blockComment: ['{{/*', '*/}}'],
    aliases: 'helm',
    extensions: 'tpl',
  },
  {
    name: 'template',
    ...TEMPLATE,
    extensions: 'tt tt2',
    guesses: [[/\.ftl$/]],
    dialects: 'Terraform Template, Mako, Smarty',
  },
];
