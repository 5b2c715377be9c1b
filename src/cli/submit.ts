import type { Command } from './command';

export const submitCommand: Command = {
  summary: 'Send a solver to the competition, and wait for its result.',
  operand: 'SOLVER',
  options: {
    link: { value: 'LINK', required: true, help: 'Your personal link, from your lecturer. Put it in quotes.' },
    json: { help: 'Print one JSON object.' },
  },
  run: async (args, signal) => (await import('./submitEntry')).submitEntry(args, signal),
};
