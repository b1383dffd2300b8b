// Compiles the WebAssembly kernel from AssemblyScript.
import v8 from 'node:v8';

// The compiler is itself a large WebAssembly module. Optimising that would take V8 as long as the whole job.
v8.setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');
const { default: asc } = await import('assemblyscript/asc');

const files = ['src/core/simd/assembly/kernel.ts', '-o', 'src/core/simd/kernel.wasm'];
const flags = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--initialMemory', '1'];
const { error, stderr } = await asc.main([...files, ...flags]);
if (error) throw new Error(stderr.toString());
