import type { Stack } from '../../solver/source';
import type { CallSite } from '../report';
import type { Run } from './runner';

/** Counts the calls that each line makes. */
export class CallSiteCounter {
  private readonly callsByStack = new Map<Stack, { calls: number }>();
  private runs = 0;

  add({ stacks, trace }: Run): void {
    this.runs++;
    for (let i = 0; i < trace.length; i++) {
      const count = this.callsByStack.get(stacks[i]);
      if (count) count.calls++;
      else this.callsByStack.set(stacks[i], { calls: 1 });
    }
  }

  perSeed(): CallSite[] {
    const sites = new Map<string, CallSite>();
    for (const [[frame], { calls }] of this.callsByStack) {
      if (!frame) continue;
      const { file, line } = frame;
      const before = sites.get(`${file}:${line}`)?.callsPerSeed ?? 0;
      sites.set(`${file}:${line}`, { file, line, callsPerSeed: before + calls });
    }
    return [...sites.values()]
      .map((site) => ({ ...site, callsPerSeed: site.callsPerSeed / this.runs }))
      .sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  }
}
