import * as vscode from 'vscode';
import { MAX_SEED, randomSeed } from '../../assignment/seeds';
import { describeOutcome } from '../../diagnosis/wording/runs';
import type { RunResult } from '../../evaluation/report';
import { formatCount } from '../../numberText';
import { answerTo, askForText, STAYS_OPEN } from '../base/prompts';

const MAX_CHOICES = 2000;

/** As in the course's `single_run`, -1 asks for a random seed. */
export function seedOrRandom(seed: number): number {
  return seed === -1 ? randomSeed() : seed;
}

function readSeed(text: string): number | undefined {
  const word = text.trim().toLowerCase();
  if (['', '-1', 'random'].includes(word)) return -1;
  const digits = word.replace(/,(?=\d{3}(,|$))/g, '');
  return /^\d+$/.test(digits) && Number(digits) <= MAX_SEED ? Number(digits) : undefined;
}

export async function askForSeed(title: string, suggestion?: number): Promise<number> {
  const text = await askForText({
    title,
    prompt: 'A seed picks the landscape. Leave this empty for a random one.',
    placeHolder: 'A number such as 27, or "random"',
    value: suggestion?.toString(),
    validateInput: (typed) =>
      readSeed(typed) === undefined ? `A seed is a whole number from 0 to ${formatCount(MAX_SEED)}.` : undefined,
  });
  return seedOrRandom(readSeed(text) ?? -1);
}

interface SeedItem extends vscode.QuickPickItem {
  seed: number;
}

/** A seed whose run is not known is listed by its number alone. */
type Choice = RunResult | number;

function itemOf(choice: Choice): SeedItem {
  if (typeof choice === 'number') return { label: `Seed ${choice}`, seed: choice };
  const iconPath = new vscode.ThemeIcon(choice.outcome === 'found' ? 'pass' : 'error');
  return { ...itemOf(choice.seed), description: describeOutcome(choice), iconPath };
}

/** Lists the runs, failures first. A number that is typed can be chosen, whether it is among them or not. */
export async function pickSeed(title: string, choices: readonly Choice[]): Promise<number> {
  const isFound = (choice: Choice): number => Number(typeof choice !== 'number' && choice.outcome === 'found');
  const items = choices
    .toSorted((a, b) => isFound(a) - isFound(b))
    .slice(0, MAX_CHOICES)
    .map(itemOf);
  const list = Object.assign(vscode.window.createQuickPick<SeedItem>(), { title, items }, STAYS_OPEN);
  list.placeholder = 'Choose a seed, or type its number';
  const typedItem = (): SeedItem | undefined => {
    const seed = readSeed(list.value) ?? -1;
    return seed === -1 ? undefined : (items.find((item) => item.seed === seed) ?? itemOf(seed));
  };
  list.onDidChangeValue(() => {
    const typed = typedItem();
    list.items = typed ? [{ ...typed, alwaysShow: true }] : items;
  });
  const choice = new Promise<number | undefined>((resolve) => {
    // A quick Enter comes before the list has caught up with what was typed.
    list.onDidAccept(() => resolve((typedItem() ?? list.selectedItems.at(0))?.seed));
    list.onDidHide(() => resolve(undefined));
  });
  list.show();
  return answerTo(choice.finally(() => list.dispose()));
}
