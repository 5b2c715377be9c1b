import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { writeAtomically } from '../atomicWrite';
import { linkText, TOKEN_PATTERN } from '../competition/link';
import { sha256 } from '../digest';
import { AS_A_SECRET } from '../grading/secretKey';
import { writeCsv } from '../grading/tables/writeCsv';
import { decodeText } from '../text';
import { messageOf } from '../userError';
import { Refusal } from './refusal';
import { matchRoster } from './roster';
import type { Site } from './site';
import { readCompetition, setLecturerLinkHash } from './store/competition';
import type { Change } from './store/store';
import { addStudents, type RosterPerson, readStudents, setLinkHash, setPerson } from './store/students';

export const INVITATIONS_FILE = 'invitations.csv';
/** A file of its own, so that no mail merge sends it to a student. */
export const LECTURER_FILE = 'lecturer-link.txt';

/** The tokens of the links that are known, by their hashes. */
type Tokens = Map<string | null, string>;

/** A token is too long to guess, so its hash needs no salt and need not be slow. */
export function hashOfToken(token: string): string {
  return sha256(token);
}

/** Gives the new token's hash. */
function addToken(tokens: Tokens): string {
  const token = randomBytes(24).toString('hex');
  tokens.set(hashOfToken(token), token);
  return hashOfToken(token);
}

/** The personal links. The database has only their hashes, so these two files are the one place to read them. */
export class Invitations {
  constructor(
    private readonly site: Site,
    private readonly folder: string,
    /** Where students reach the site. It is known only once the server listens. */
    private readonly origin: () => string,
  ) {}

  /** Adds the people who are new. `lost` counts the links that still work but are no longer in the file. */
  enroll(people: readonly RosterPerson[]): Promise<{ added: number; lost: number }> {
    return this.update(async (change, tokens) => {
      const students = await readStudents(change);
      const lost = students.filter(({ linkHash }) => linkHash && !tokens.has(linkHash)).length;
      const matches = matchRoster(people, students);
      for (const [index, student] of matches.entries()) {
        const isCorrected = student && !isDeepStrictEqual(student.person, JSON.parse(JSON.stringify(people[index])));
        if (isCorrected) await setPerson(change, student.id, people[index]);
      }
      const newcomers = people.filter((_, index) => !matches[index]);
      await addStudents(
        change,
        newcomers.map((person) => ({ person, linkHash: addToken(tokens) })),
      );
      return { added: newcomers.length, lost };
    });
  }

  /** Gives the new link. The old one stops working. */
  renew(studentId: number): Promise<string> {
    return this.update(async (change, tokens) => {
      const hash = addToken(tokens);
      await setLinkHash(change, studentId, hash);
      return this.linkOf(hash, tokens);
    });
  }

  revoke(studentId: number): Promise<void> {
    return this.update((change) => setLinkHash(change, studentId, null));
  }

  /** Deleting its file is the way to replace the lecturer's link. */
  inviteLecturer(): Promise<void> {
    return this.site.change(async (change) => {
      const tokens = await this.readTokens(LECTURER_FILE);
      const { lecturerLinkHash } = await readCompetition(change);
      const hash = lecturerLinkHash && tokens.has(lecturerLinkHash) ? lecturerLinkHash : addToken(tokens);
      await setLecturerLinkHash(change, hash);
      await this.write(LECTURER_FILE, `${this.linkOf(hash, tokens)}\n`);
    });
  }

  /** The file is written before the change is committed, so that no link exists that the lecturer can't read. */
  private update<T>(work: (change: Change, tokens: Tokens) => Promise<T>): Promise<T> {
    return this.site.change(async (change) => {
      const tokens = await this.readTokens(INVITATIONS_FILE);
      const result = await work(change, tokens);
      const rows = (await readStudents(change)).map(({ person: { name, email, number }, linkHash }) => [
        name,
        email,
        number,
        this.linkOf(linkHash, tokens),
      ]);
      await this.write(INVITATIONS_FILE, writeCsv([['name', 'email', 'number', 'link'], ...rows]));
      return result;
    });
  }

  private linkOf(hash: string | null, tokens: Tokens): string {
    const token = tokens.get(hash);
    return token ? linkText({ origin: this.origin(), token }) : '';
  }

  /** By their form alone, so the file may have been sorted or saved again by a spreadsheet. */
  private async readTokens(name: string): Promise<Tokens> {
    const tokens = decodeText(await this.read(name)).match(new RegExp(`(?<=#)${TOKEN_PATTERN}`, 'g')) ?? [];
    return new Map(tokens.map((token) => [hashOfToken(token), token]));
  }

  private read(name: string): Promise<Buffer> {
    return fs.readFile(path.join(this.folder, name)).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return Buffer.alloc(0);
      throw new Refusal(503, `${name} can't be read: ${error.message}`);
    });
  }

  private async write(name: string, text: string): Promise<void> {
    if ((await this.read(name)).equals(Buffer.from(text))) return;
    await writeAtomically(path.join(this.folder, name), text, AS_A_SECRET).catch((error: unknown) => {
      throw new Refusal(
        503,
        `${name} can't be written. Close it if it is open in another program. ${messageOf(error)}`,
      );
    });
  }
}
