import * as vscode from 'vscode';
import { type Link, linkText, parseLink, plainHttpWarning } from '../../competition/link';
import { messageOf } from '../../userError';
import { askForText, askToPick } from '../base/prompts';
import { inert } from '../base/text';

const SECRET_NAME = 'competitionLink';
const TITLE = 'Submit to Competition';

/** The student's personal link. It is in secret storage and no setting, so a workspace can neither read nor set it. */
export class SavedLink {
  constructor(private readonly secrets: vscode.SecretStorage) {}

  async read(): Promise<Link | undefined> {
    const saved = await this.secrets.get(SECRET_NAME);
    return saved ? parseLink(saved) : undefined;
  }

  async ask(): Promise<Link> {
    const text = await askForText({
      title: TITLE,
      prompt: 'Paste the personal link that your lecturer sent you. VS Code keeps it as a secret.',
      password: true,
      validateInput: problemWith,
    });
    const link = parseLink(text);
    await this.secrets.store(SECRET_NAME, linkText(link));
    return link;
  }

  async forget(): Promise<void> {
    await this.secrets.delete(SECRET_NAME);
  }
}

function problemWith(text: string): string | undefined {
  try {
    return void parseLink(text);
  } catch (error) {
    return messageOf(error);
  }
}

/** Shows which files will go where. Nothing is sent before the student agrees. */
export async function confirmDestination(savedLink: SavedLink, files: string[]): Promise<Link> {
  for (let link = (await savedLink.read()) ?? (await savedLink.ask()); ; link = await savedLink.ask()) {
    const warning = plainHttpWarning(link);
    const send = {
      label: `$(cloud-upload) Send to ${inert(link.origin)}`,
      description: inert(files.join(', ')),
      detail: warning ? `$(warning) ${inert(warning)}` : 'Your lecturer can read the code. Other students can’t.',
    };
    const change = { label: '$(link) Use another link' };
    const forget = { label: '$(trash) Forget my link', description: 'Do this on a shared computer' };
    const chosen = await askToPick([send, change, forget], { title: TITLE, placeHolder: 'Where your code will go' });
    if (chosen === send) return link;
    if (chosen === forget) {
      await savedLink.forget();
      throw new vscode.CancellationError();
    }
  }
}
