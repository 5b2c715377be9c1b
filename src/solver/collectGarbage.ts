import v8 from 'node:v8';
import vm from 'node:vm';

let collect: (() => void) | undefined;

/** Frees this thread's dead objects now. Left alone, V8 would keep them while another thread needs the room. */
export function collectGarbage(): void {
  if (!collect) {
    v8.setFlagsFromString('--expose-gc');
    collect = vm.runInNewContext('gc') as () => void;
  }
  collect();
}
