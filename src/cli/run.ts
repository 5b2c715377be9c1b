import type { Replay } from '../evaluation/report';
import { checkPictureWidth } from '../picture/pictureWidth';
import type { Command } from './command';
import { saveFile } from './files';
import { findingText } from './findingText';
import { SEED_OPTION, seedOf, SOLVER_OPTIONS, solverRequestOf, withEngine } from './options';
import { callsOf, pathText, resultText } from './pathText';
import { exitStatusOf, headingText, NOTHING_RAN } from './reportText';
import { print, printJson, progressText, withStatusLine } from './terminal';

export const runCommand: Command = {
  summary: 'Run one seed, and show its path.',
  operand: 'SOLVER',
  options: {
    seed: SEED_OPTION,
    png: { value: 'FILE', help: 'Also draw the landscape and the path into this picture.' },
    'png-width': { value: 'PIXELS', help: "The picture's width. By default 960." },
    'all-calls': { help: 'List every call. By default the middle of a long path is left out.' },
    ...SOLVER_OPTIONS,
  },
  async run(args, signal) {
    const { seed, wasPicked } = seedOf(args);
    const pictureFile = args.text('png');
    const pictureWidth = args.has('png-width') ? Number(args.text('png-width')) : undefined;
    if (pictureWidth !== undefined) checkPictureWidth(pictureWidth);
    const { request: forAnySeed, file } = await solverRequestOf(args);
    const request = { ...forAnySeed, seeds: [seed] };

    return withEngine(args, async (engine) => {
      const evaluation = await withStatusLine((show) =>
        engine.evaluate(request, { signal, onProgress: (progress) => show(progressText(progress)) }),
      );
      const { findings } = evaluation;
      const replay = evaluation.runs.length > 0 ? await engine.replay(request, seed, { signal, findings }) : undefined;
      if (replay && pictureFile) {
        await saveFile(pictureFile, (await import('../picture/runPicture')).drawRunPng(replay, pictureWidth));
      }
      if (args.has('json')) {
        await printJson({ ...evaluation, runs: replay ? [runWithPath(replay)] : [] });
      } else {
        const parts = [
          headingText(evaluation, file),
          wasPicked && `Picked seed ${seed}. Give --seed ${seed} to run it again.`,
          replay && pathText(replay, args.has('all-calls')),
          replay && resultText(replay),
          ...findings.map((finding) => findingText(finding, request.source)),
          replay ? pictureFile && `The picture is in ${pictureFile}` : NOTHING_RAN,
        ];
        await print(parts.filter(Boolean).join('\n\n'));
      }
      return exitStatusOf(evaluation);
    });
  },
};

function runWithPath(replay: Replay): object {
  const { run, returned, output, outputCut } = replay;
  return { ...run, returned, path: callsOf(replay), output, outputCut };
}
