import type { Command } from './command';
import { JOBS_OPTION, MAX_JOBS, withServer } from './serve';

export const workerCommand: Command = {
  summary: "Grade entries from the competition's queue.",
  options: {
    database: { value: 'URL', required: true, help: 'The PostgreSQL database that "mountain serve" uses.' },
    jobs: JOBS_OPTION,
  },
  run(args, signal) {
    const options = { database: args.text('database') ?? '', jobs: args.integer('jobs', 1, MAX_JOBS), signal };
    return withServer(({ work }, output) => work({ ...options, ...output }));
  },
};
