import {
  type Disposable,
  type Event,
  EventEmitter,
  type LogOutputChannel,
  type TextDocument,
  Uri,
  workspace,
} from 'vscode';
import { SCHEMES } from './client.js';
import { type Launch, launchFor } from './launch.js';
import { Server } from './server.js';

/** VS Code's watcher sees nothing above a folder and may leave out `node_modules`, so installs are looked for. */
const POLL_MS = 2000;
const OUTSIDE = '';

/** By the URI of each workspace folder, and `OUTSIDE`. */
type Plan = Readonly<Record<string, Launch>>;

const keyOf = (value: Plan | Launch | undefined): string => JSON.stringify(value);

/** Gives each document its server. Folders with the same launch share one, which starts with its first document. */
export class Servers {
  private readonly changed = new EventEmitter<void>();
  /** A server's state or a document's status has changed. */
  readonly onDidChange: Event<void> = this.changed.event;
  private readonly running = new Map<string, Server>();
  private readonly listeners: readonly Disposable[];
  private readonly poll: NodeJS.Timeout;
  private plan: Plan;
  private lastSeen = '';

  constructor(
    private readonly bundled: string,
    private readonly log: LogOutputChannel,
  ) {
    this.plan = this.currentPlan();
    this.listeners = [
      workspace.onDidOpenTextDocument((document) => this.of(document)),
      workspace.onDidCloseTextDocument(({ uri }) => {
        for (const server of this.running.values()) server.forget(uri);
      }),
      workspace.onDidGrantWorkspaceTrust(() => this.replan()),
      workspace.onDidChangeWorkspaceFolders(() => this.replan()),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('trimline') && this.replan()),
    ];
    this.poll = setInterval(() => this.lookForInstalls(), POLL_MS);
    this.serveOpenDocuments();
  }

  /** Undefined for what is neither a file nor untitled. */
  of({ uri }: TextDocument): Server | undefined {
    const launch = SCHEMES.includes(uri.scheme) ? this.launchOf(uri) : undefined;
    if (launch === undefined) return undefined;
    const key = keyOf(launch);
    const server: Server =
      this.running.get(key) ??
      new Server(launch, {
        log: this.log,
        owns: (other): boolean => this.running.get(keyOf(this.launchOf(Uri.parse(other)))) === server,
        onChange: (): void => this.changed.fire(),
      });
    this.running.set(key, server);
    return server;
  }

  async restart(): Promise<void> {
    const closed = this.closeAll();
    this.plan = this.currentPlan();
    this.serveOpenDocuments();
    this.changed.fire();
    await closed;
  }

  async close(): Promise<void> {
    clearInterval(this.poll);
    for (const listener of this.listeners) listener.dispose();
    this.plan = {};
    await this.closeAll();
  }

  private async closeAll(): Promise<void> {
    const servers = [...this.running.values()];
    this.running.clear();
    await Promise.all(servers.map((server) => server.close()));
  }

  private serveOpenDocuments(): void {
    for (const document of workspace.textDocuments) this.of(document);
  }

  private launchOf(uri: Uri): Launch | undefined {
    // The server puts an untitled buffer without a path in the first folder.
    const isPathless = uri.scheme === 'untitled' && !uri.path.startsWith('/');
    const folder = isPathless
      ? workspace.workspaceFolders?.[0]
      : workspace.getWorkspaceFolder(uri.with({ scheme: 'file' }));
    return this.plan[folder?.uri.toString() ?? OUTSIDE];
  }

  private currentPlan(): Plan {
    const folders = [undefined, ...(workspace.workspaceFolders ?? [])];
    return Object.fromEntries(
      folders.map((folder) => [folder?.uri.toString() ?? OUTSIDE, launchFor(folder, this.bundled)]),
    );
  }

  private replan(): void {
    if (keyOf(this.currentPlan()) !== keyOf(this.plan)) void this.restart();
  }

  /** A change counts once it has been seen twice, so that a copy is not started while it is being unpacked. */
  private lookForInstalls(): void {
    const seen = keyOf(this.currentPlan());
    if (seen === this.lastSeen && seen !== keyOf(this.plan)) void this.restart();
    this.lastSeen = seen;
  }
}
