// The VS Code extension. Every verdict is the language server's: this starts the right one for each document, and does
// what the protocol has no words for.

import { commands, type ExtensionContext, window } from 'vscode';
import { SET_ENDING, setEnding } from './ending.js';
import { EXPLAIN, Explainer } from './explain.js';
import { Formatter } from './formatter.js';
import { Servers } from './servers.js';
import { StatusItem } from './status-item.js';
import { watchForTrimming } from './trimming-offer.js';

let running: Servers | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel('trimline', { log: true });
  const servers = new Servers(context.asAbsolutePath('trimline.cjs'), log);
  const explainer = new Explainer(servers);
  running = servers;
  context.subscriptions.push(
    log,
    explainer,
    new StatusItem(servers),
    new Formatter(servers, context.extension.id),
    watchForTrimming(servers, context.globalState),
    commands.registerCommand(SET_ENDING, setEnding),
    commands.registerCommand(EXPLAIN, () => explainer.explainActiveFile()),
    commands.registerCommand('trimline.restart', () => servers.restart()),
    commands.registerCommand('trimline.showLog', () => log.show()),
  );
}

export const deactivate = (): Promise<void> | undefined => running?.close();
