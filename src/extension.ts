import type * as vscode from 'vscode';
import { FEATURES } from './editor/features';
import { createServices, type Services } from './editor/services';

let services: Services | undefined;

export function activate(context: vscode.ExtensionContext): void {
  services = createServices(context);
  for (const feature of FEATURES) context.subscriptions.push(...feature(services));
  services.solvers.look();
}

/** VS Code waits for this, so that no process or temporary file outlives the window. */
export async function deactivate(): Promise<void> {
  services?.jobs.cancel();
  await services?.engine.dispose();
}
