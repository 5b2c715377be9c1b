import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** Ends a process and, where it was started `detached`, whatever it has started. */
export function killProcessTree(pid: number): void {
  if (process.platform === 'win32') {
    // By its full path, since Windows would look in the working folder first, where a student's files lie.
    const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    return;
  }
  for (const target of [-pid, pid]) {
    try {
      process.kill(target, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  }
}
