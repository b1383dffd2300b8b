// The language server: `check` and the safe fixes for an editor's buffers, over stdio. It reads configs and never the
// documents themselves, and writes no file.

import { Server } from './server.js';
import { connect } from './transport.js';

/**
 * Serves one client until it says `exit` or closes the pipe. Resolves to the exit code that the protocol asks for.
 * `policy` is the path that `--config` gives.
 */
export async function serve(policy?: string): Promise<number> {
  const { connection, exited } = connect(process.stdin, process.stdout);
  new Server(connection, policy).listen();
  const exitCode = await exited;
  process.stdin.destroy();
  return exitCode;
}
