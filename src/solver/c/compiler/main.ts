// The compiler's thread: it answers each job with a build.
import { parentPort } from 'node:worker_threads';
import { messageOf, UserError } from '../../../userError';
import { Llvm } from './llvm';
import { type Variant, type VariantBuild, type VariantJob, VARIANTS } from './variants';

const llvm = new Llvm();

function build(job: VariantJob): VariantBuild<Variant> {
  try {
    return VARIANTS[job.variant ?? 'scored'](llvm, job);
  } catch (error) {
    // The machine's lack of memory is not the solver's fault. It ends this thread, and its owner says so.
    if (error instanceof UserError) throw error;
    const isExhausted = error instanceof RangeError || error instanceof WebAssembly.RuntimeError;
    const reason = isExhausted
      ? 'it is too deeply nested, or too large, as with a global array of hundreds of megabytes'
      : messageOf(error);
    return {
      problems: [{ code: 'compile-error', severity: 'error', detail: `the compiler gave up on this file: ${reason}` }],
    };
  }
}

parentPort?.on('message', (job: VariantJob) => parentPort?.postMessage(build(job)));
