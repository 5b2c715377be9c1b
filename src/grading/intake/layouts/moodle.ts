import type { Item } from '../items';
import { asSubmitted, type LayoutReading, matchNames } from './layout';

const NAME = /^((.+?)_(\d+)_assignsubmission)_[a-z]+(?:_(.*))?$/s;

/** "Full Name_1234_assignsubmission_file" as a folder, or with the file's own name after it. */
export async function readMoodle(items: Item[]): Promise<LayoutReading> {
  const { matches, rest } = matchNames(items, NAME);
  const isBlind = matches.length > 1 && matches.every(([, match]) => match[2] === matches[0][1][2]);
  const uploads = matches.map(([item, [, start, name, number, fileName]]) => ({
    name: name === 'Participant' || (isBlind && !name.includes(' ')) ? `${name} ${number}` : name,
    number,
    origin: item.name,
    items: [asSubmitted(item, fileName)],
    // Moodle takes back the form that it gave: a folder, with a _ at its end before version 4.1, or a flat name.
    feedbackName: `${start}_file${fileName ? '_' : fileName === '' ? '_/' : '/'}feedback.html`,
  }));
  return { uploads, rest };
}
