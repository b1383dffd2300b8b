// Where a file may say that a tool wrote it, and which files only hold such words for the sake of their output.

import { detectLanguage } from '../../core/languages/index.js';
import {
  closingComment,
  commentsAroundImports,
  openingComments,
  openingTemplateComments,
  PAGE,
  paragraphsOf,
  withoutCode,
} from './comments.js';
import { FILE_TAG, isConventional, MAY_BE_MARKED, saysGenerated } from './marker-phrases.js';
import type { ContentRow, Sample } from './sample.js';

const TEMPLATE_NAME = /\.(?:in|skel|skeleton|template|tt|rmd|qmd)$/i;
/** Autotools write their own templates. */
const BY_AUTOTOOLS = /generated (?:by automake|from \S+ by autoheader)/i;

const TEMPLATE_TAG =
  /^---\r?\n|\{\{|\{%|<%|<\?(?!xml)|\[%|\$\{\w|\$[a-zA-Z]\w*[$(]|\$(?:title|projectname|generatedby)\b|<!--#\w/;
const GENERATOR_TAG = /<meta\b[^<>]*\bname=["']?generator\b[^<>]*>/i;
const PLACEHOLDER = String.raw`(?:\{\{[^{}<>\n]*\}\}|\$\{\w+\})`;
/** A placeholder among the words of a sentence. */
const MENTION = new RegExp(String.raw`(?<=\w[,:]? ["(]?)${PLACEHOLDER}|(?<!")${PLACEHOLDER}(?=,? \w)`, 'g');

/** A manual may mention placeholders. A template with a generator's tag has them in its head, or standing alone. */
function isFinishedPage({ head }: Sample): boolean {
  const markup = withoutCode(head);
  const start = GENERATOR_TAG.test(markup) ? markup.search(/<body\b/i) : -1;
  if (start < 0) return !TEMPLATE_TAG.test(markup);
  const body = markup.slice(start).replace(/<\/?(?:em|i|b|strong|var|span)>/gi, '');
  return !TEMPLATE_TAG.test(markup.slice(0, start) + body.replace(MENTION, ''));
}

const isPageTemplate = (sample: Sample): boolean => PAGE.test(sample.name) && !isFinishedPage(sample);

/** A generator's template holds the marker for the sake of its output. */
function isTemplate(sample: Sample): boolean {
  if (TEMPLATE_NAME.test(sample.name)) return !BY_AUTOTOOLS.test(sample.head);
  return isPageTemplate(sample) || detectLanguage(sample.name, sample.head).language.isTemplate === true;
}

function opensWithMarker(sample: Sample): boolean {
  const isMarker = (comments: string): boolean =>
    MAY_BE_MARKED.test(comments) && (isConventional(comments) || saysGenerated(comments, sample.name, true));
  if (!isMarker(openingComments(sample))) return false;
  return !isTemplate(sample) || isMarker(openingTemplateComments(sample));
}

function hasMarkerBelowImports(sample: Sample): boolean {
  const comments = commentsAroundImports(sample);
  const isMarker =
    FILE_TAG.test(comments) || (/\bfile\b/i.test(comments) && saysGenerated(comments, sample.name, false));
  return isMarker && !isTemplate(sample);
}

/** Editors sign the pages that people write in them, and Bootstrap's examples are copied with their tag. */
const HAND_WRITTEN =
  /tidy|frontpage|dreamweaver|golive|bluefish|quanta|kompozer|nvu|mozilla|amaya|bbedit|textmate|emacs|vim?\b|notepad|editplus|geany|visual studio|by hand|hand-?(?:written|coded|made)/i;
const BOOTSTRAP_EXAMPLE = 'and Bootstrap contributors"';

function hasGeneratorTag(sample: Sample): boolean {
  if (!PAGE.test(sample.name)) return false;
  const tag = GENERATOR_TAG.exec(sample.head.split(/<body\b/i, 1)[0])?.[0];
  if (tag === undefined || !/\b(?:content|value)=["']?\w[^$@]*$/i.test(tag)) return false;
  return !HAND_WRITTEN.test(tag) && !sample.head.includes(BOOTSTRAP_EXAMPLE) && isFinishedPage(sample);
}

/** In these a marker may be part of the text. */
const DOCUMENT = /\.(?:x?html?|md|mdx|markdown|rst|adoc|rdoc|(?<!cmakelists\.)txt)$|^readme$/i;

/** A notice stands below the title and the badges, and a footer may have a line of links after it. */
const NEAR_AN_END = 4;

const NOTICE = /^\W*(?:(?:warning|note|important|caution)\W+)?(?:this |do not |(?:(?!\.\s)[\s\S]){0,60}generated)/i;

/** A document that people write says so of the site that is made from it, or of the reference that it links to. */
const OF_THE_SITE =
  /\b(?:documentation|docs|site) +(?:(?:is|was|are) )?generated +(?:by|with|using)\b|\b(?:by|with|using) +(?:material for )?(?:mkdocs|sphinx|doxygen|jekyll|hugo|docusaurus|mdbook|rustdoc|javadoc)(?![\w-])/i;

/** The paragraphs that open with a notice, and do not follow a heading with some other file's name. Others become empty. */
function noticesIn(paragraphs: readonly string[], name: string): string[] {
  return paragraphs.map((text, index) => {
    const subject = /^\W*(\w[\w/-]*\.[a-z]+)\W*$/i.exec(paragraphs[index - 1] ?? '')?.[1] ?? name;
    return subject === name && NOTICE.test(text) && (PAGE.test(name) || !OF_THE_SITE.test(text)) ? text : '';
  });
}

function opensWithNotice(sample: Sample): boolean {
  const { name, head } = sample;
  if (!DOCUMENT.test(name) || !MAY_BE_MARKED.test(head) || isPageTemplate(sample)) return false;
  return saysGenerated(noticesIn(paragraphsOf(head).slice(0, NEAR_AN_END), name).join('\n\n'), name, false);
}

/** "Built with" is said of frameworks and of love too, so it takes the name of a tool that writes pages. */
const CREDIT =
  /\b(?:created|built|made|produced|powered)\s+(?:by|with|using)\s+(?:sphinx|mkdocs|material for mkdocs|pkgdown|haddock|exdoc|documenter|docfx)\b/i;

function closesWithMarker(sample: Sample): boolean {
  const { name, tail } = sample;
  if (!DOCUMENT.test(name)) return saysGenerated(closingComment(sample), name, true) && !isTemplate(sample);
  const isPage = PAGE.test(name);
  if (!MAY_BE_MARKED.test(tail) && !(isPage && CREDIT.test(tail.replace(/<[^<>]*>/g, ' ')))) return false;
  // The tail may start inside a fenced block, so its fences cannot be paired.
  const paragraphs = paragraphsOf(tail.split(/^(?:```|~~~).*/m).at(-1) ?? '');
  const last = isPage ? paragraphs.slice(-NEAR_AN_END) : noticesIn(paragraphs.slice(-2), name).slice(-1);
  const footer = last.join('\n\n');
  return (saysGenerated(footer, name, true) || (isPage && CREDIT.test(footer))) && !isTemplate(sample);
}

export const BY_GENERATOR: readonly ContentRow[] = [
  { kind: 'generated', what: 'generated, as its opening comment says', matches: opensWithMarker },
  { kind: 'generated', what: 'generated, as a comment below its imports says', matches: hasMarkerBelowImports },
  { kind: 'generated', what: 'generated, as its <meta name="generator"> says', matches: hasGeneratorTag },
  { kind: 'generated', what: 'generated, as its first lines say', matches: opensWithNotice },
  { kind: 'generated', what: 'generated, as its last lines say', matches: closesWithMarker },
];
