import type { ChildProcess } from 'node:child_process';
import { type LogOutputChannel, type Uri, window } from 'vscode';
import { ShowMessageNotification, State } from 'vscode-languageclient/node';
import { STATUS_NOTIFICATION, type Status } from '../../../src/lsp/own-protocol.js';
import { Client } from './client.js';
import { type Launch, spawnTrimline } from './launch.js';
import { withoutLinks } from './plain-text.js';

const START_LIMIT_MS = 30_000;

/** What a server needs of the rest. */
interface Host {
  readonly log: LogOutputChannel;
  readonly owns: (uri: string) => boolean;
  readonly onChange: () => void;
}

/** One running trimline: the project's if it starts, and else the bundled one. */
export class Server {
  private client: Client | undefined;
  private process: ChildProcess | undefined;
  private readonly statuses = new Map<string, Status>();
  private readonly started: Promise<void>;
  private isStarting = true;
  private isClosed = false;

  constructor(
    public launch: Launch,
    private readonly host: Host,
  ) {
    // Not at once: whoever hears of the start asks for this server, which by then must be known.
    this.started = Promise.resolve()
      .then(() => this.start())
      .finally(() => {
        this.isStarting = false;
        host.onChange();
      });
  }

  get state(): 'starting' | 'running' | 'stopped' {
    if (this.isStarting || this.client?.state === State.Starting) return 'starting';
    return this.client?.isRunning() ? 'running' : 'stopped';
  }

  /** Release 0.1 does not, and sets no line ending either. */
  get tellsStatus(): boolean {
    return this.client?.initializeResult?.capabilities.experimental?.trimline?.status === true;
  }

  get name(): string {
    const { project } = this.launch;
    const version = project?.version ?? this.client?.initializeResult?.serverInfo?.version ?? '';
    return `${project ? "the project's" : "the extension's"} trimline ${version}`.trim();
  }

  statusOf(uri: Uri): Status | undefined {
    return this.statuses.get(uri.toString());
  }

  forget(uri: Uri): void {
    this.statuses.delete(uri.toString());
  }

  /** Undefined if it could not start. */
  async ready(): Promise<Client | undefined> {
    await this.started;
    return this.client?.isRunning() ? this.client : undefined;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    if (this.isStarting) this.process?.kill();
    await this.started;
    await this.disconnect();
  }

  private async start(): Promise<void> {
    if ((await this.connect()) || this.isClosed || !this.launch.project) return;
    const failed = this.name;
    this.launch = { ...this.launch, project: undefined };
    if (!(await this.connect())) return;
    const message = `trimline: ${failed} does not start as a language server, so ${this.name} is used. Its findings may differ.`;
    void window.showWarningMessage(withoutLinks(message));
  }

  private async connect(): Promise<boolean> {
    const { log, owns, onChange } = this.host;
    const client = new Client(async () => this.spawn(), owns, log);
    this.client = client;
    client.onDidChangeState(onChange);
    client.onNotification(STATUS_NOTIFICATION, (status: Status) => {
      this.statuses.set(status.uri, status);
      onChange();
    });
    // The server shows errors only, and they quote the workspace's files.
    client.onNotification(ShowMessageNotification.type, ({ message }) => {
      void window.showErrorMessage(withoutLinks(message));
    });
    const limit = setTimeout(() => this.process?.kill(), START_LIMIT_MS);
    try {
      await client.start();
      return true;
    } catch {
      await this.disconnect();
      return false;
    } finally {
      clearTimeout(limit);
    }
  }

  private spawn(): ChildProcess {
    if (this.isClosed) throw new Error('the server is no longer wanted');
    const { project, bundled } = this.launch;
    this.host.log.info(`Starting ${project?.script ?? bundled}`);
    this.process = spawnTrimline(this.launch, ['--lsp']).on('error', (error) => this.host.log.error(error));
    return this.process;
  }

  /** The library refuses to stop a client that is not running, and ends no process that it did not start itself. */
  private async disconnect(): Promise<void> {
    await this.client?.dispose().catch(() => undefined);
    this.process?.kill();
  }
}
