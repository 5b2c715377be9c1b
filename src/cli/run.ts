import type { CallVariables } from '../debug/callVariables';
import { SessionThread } from '../debug/sessionThread';
import type { Engine } from '../evaluation/engine';
import type { Replay } from '../evaluation/report';
import type { EvaluationRequest } from '../evaluation/request';
import { checkPictureWidth } from '../picture/pictureWidth';
import type { Command } from './command';
import { framesJson, framesText } from './debugText';
import { saveFile } from './files';
import { findingText } from './findingText';
import { SEED_OPTION, seedOf, SOLVER_OPTIONS, solverRequestOf, withEngine } from './options';
import { callsOf, pathText, resultText } from './pathText';
import { exitStatusOf, headingText, NOTHING_RAN } from './reportText';
import { print, printJson, progressText, withStatusLine } from './terminal';

const MAX_CALL = 2 ** 31 - 1;

export const runCommand: Command = {
  summary: 'Run one seed, and show its path.',
  operand: 'SOLVER',
  options: {
    seed: SEED_OPTION,
    png: { value: 'FILE', help: 'Also draw the landscape and the path into this picture.' },
    'png-width': { value: 'PIXELS', help: "The picture's width. By default 960." },
    'all-calls': { help: 'List every call. By default the middle of a long path is left out.' },
    'at-call': { value: 'K', help: 'Also show the variables just before call K. The first call is 1.' },
    ...SOLVER_OPTIONS,
  },
  async run(args, signal) {
    const { seed, wasPicked } = seedOf(args);
    const atCall = args.integer('at-call', 1, MAX_CALL);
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
      const variables = replay && atCall ? await variablesAt(engine, request, atCall, signal) : undefined;
      if (args.has('json')) {
        await printJson({
          ...evaluation,
          ...(variables && framesJson(variables)),
          runs: replay ? [runWithPath(replay)] : [],
        });
      } else {
        const parts = [
          headingText(evaluation, file),
          wasPicked && `Picked seed ${seed}. Give --seed ${seed} to run it again.`,
          replay && pathText(replay, args.has('all-calls')),
          replay && resultText(replay),
          ...findings.map((finding) => findingText(finding, request.source)),
          variables && atCall && framesText(variables, atCall),
          replay ? pictureFile && `The picture is in ${pictureFile}` : NOTHING_RAN,
        ];
        await print(parts.filter(Boolean).join('\n\n'));
      }
      return exitStatusOf(evaluation);
    });
  },
};

async function variablesAt(
  engine: Engine,
  request: EvaluationRequest,
  call: number,
  signal: AbortSignal,
): Promise<CallVariables> {
  const session = new SessionThread();
  signal.addEventListener('abort', () => void session.dispose());
  try {
    await session.open(await engine.inspect(request, request.seeds[0], { signal }));
    return await session.ask('variablesAtCall', call);
  } finally {
    await session.dispose();
  }
}

function runWithPath(replay: Replay): object {
  const { run, returned, output, outputCut } = replay;
  return { ...run, returned, path: callsOf(replay), output, outputCut };
}
