// Compiles the kernel's two WebAssembly modules from AssemblyScript.
import v8 from 'node:v8';

// The compiler is itself a large WebAssembly module. Optimising that would take V8 as long as the whole job.
v8.setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');
const { default: asc } = await import('assemblyscript/asc');

const FLAGS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--initialMemory', '1'];

async function compile(entry, output, ...flags) {
  const files = [`src/core/simd/assembly/${entry}`, '-o', `src/core/simd/${output}`];
  const { error, stderr } = await asc.main([...files, ...FLAGS, ...flags]);
  if (error) throw new Error(stderr.toString());
}

await compile('kernel.ts', 'kernel.wasm');
// The lexer checks its own indexes, and has nobody to abort to.
await compile('lexer/index.ts', 'lexer.wasm', '--use', 'abort=', '--uncheckedBehavior', 'always');
