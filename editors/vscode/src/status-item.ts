import { Disposable, StatusBarAlignment, type StatusBarItem, ThemeColor, window } from 'vscode';
import type { Status } from '../../../src/lsp/own-protocol.js';
import { EXPLAIN } from './explain.js';
import { withoutIcons } from './plain-text.js';
import type { Server } from './server.js';
import type { Servers } from './servers.js';

interface Look {
  readonly icon: string;
  /** What follows our name in the bar. */
  readonly label?: string;
  readonly details: readonly string[];
  readonly alarm?: 'warning' | 'error';
  readonly command?: string;
}

const MAX_LABEL = 60;
const MIXED = 'The saved file has mixed line endings. VS Code hides that, and makes them all alike when it saves.';
const NO_GIT = 'Git is not run for a file outside a trusted workspace, so what depends on it is not checked.';

function lookOfStatus(status: Status, name: string): Look {
  if (status.state === 'broken')
    return { icon: 'error', label: 'not checked', details: [status.reason], alarm: 'error' };
  const look: Look =
    status.state === 'leftAlone'
      ? {
          icon: 'circle-slash',
          // The advice in brackets is left to the tooltip.
          label: `left alone, ${status.reason.replace(/ \([^(]*\)$/, '')}`,
          details: [`Left alone by ${name}: ${status.reason}.`],
        }
      : { icon: 'eye', details: [`Checked by ${name}.`] };
  if (!status.hasMixedEndings) return look;
  const label = ['mixed line endings', ...(look.label ? [look.label] : [])].join('; ');
  return { icon: 'warning', label, details: [...look.details, MIXED], alarm: 'warning' };
}

function lookOf({ state, name, tellsStatus }: Server, status: Status | undefined): Look {
  if (state === 'stopped') {
    const details = [`No answer from ${name}. Click for the log, and run "trimline: Restart" to try again.`];
    return { icon: 'error', label: 'stopped', details, alarm: 'error', command: 'trimline.showLog' };
  }
  if (state === 'running' && !tellsStatus) {
    const lack = 'That release does not say which files it leaves alone, and sets no line ending.';
    return { icon: 'question', details: [`Served by ${name}.`, lack] };
  }
  return status ? lookOfStatus(status, name) : { icon: 'sync', details: [`Waiting for ${name}.`] };
}

const shortened = (label: string): string => (label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL)}…` : label);

/** Says what trimline makes of the active file. */
export class StatusItem {
  private readonly item: StatusBarItem = window.createStatusBarItem('status', StatusBarAlignment.Right);
  private readonly listener: Disposable;

  constructor(private readonly servers: Servers) {
    this.item.name = 'trimline';
    const update = (): void => this.update();
    this.listener = Disposable.from(servers.onDidChange(update), window.onDidChangeActiveTextEditor(update));
    update();
  }

  dispose(): void {
    this.listener.dispose();
    this.item.dispose();
  }

  private update(): void {
    const { item } = this;
    const document = window.activeTextEditor?.document;
    const server = document && this.servers.of(document);
    if (!document || !server) {
      item.hide();
      return;
    }
    const { icon, label, details, alarm, command = EXPLAIN } = lookOf(server, server.statusOf(document.uri));
    item.text = `$(${icon}) trimline${label ? `: ${withoutIcons(shortened(label))}` : ''}`;
    // A plain string, in which VS Code looks for no Markdown.
    item.tooltip = withoutIcons([...details, ...(server.launch.isTrusted ? [] : [NO_GIT])].join('\n'));
    item.backgroundColor = alarm && new ThemeColor(`statusBarItem.${alarm}Background`);
    item.command = command;
    item.show();
  }
}
