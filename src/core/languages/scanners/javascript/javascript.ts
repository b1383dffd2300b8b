/** JavaScript and TypeScript: the quick skim where that is enough, and otherwise the full scan. */

import type { Found } from '../../toolkit/found.js';
import type { KindOptions, Syntax } from '../../types.js';
import { type Embedded, JavaScriptScan } from './full-scan.js';
import { skimJavaScript } from './skim.js';

export const readEveryToken = (text: string, allowsJsx: boolean, options?: KindOptions): Found =>
  new JavaScriptScan(text, allowsJsx, options).run();

/** The skim steps over strings without stopping at them, and so cannot tell kinds. */
const scan = (text: string, allowsJsx: boolean, options: KindOptions): Syntax =>
  (options.recordsKinds ? undefined : skimJavaScript(text, allowsJsx)) ?? readEveryToken(text, allowsJsx, options);

export const scanJavaScript = (text: string, options: KindOptions): Syntax => scan(text, true, options);

/** Without JSX, `<T>value` is a cast. */
export const scanTypeScript = (text: string, options: KindOptions): Syntax => scan(text, false, options);

/** `text` begins just past the expression's opening brace. */
export const scanEmbeddedExpression = (text: string, options: KindOptions): Embedded =>
  new JavaScriptScan(text, true, options).runEmbedded();
