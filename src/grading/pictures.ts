import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { EvaluationRequest } from '../evaluation/request';
import type { PictureWorker } from './pictureWorker';

/** The run that a finding describes, as a PNG in base 64. `finding` is its place in the list. */
export interface Picture {
  finding: number;
  seed: number;
  png: string;
}

const MAX_PICTURES = 3;
const PICTURE_WIDTH = 720;

/** A picture for each of the main causes of failure. Only the known seeds are drawn, never the competition's. */
export async function drawFailures(
  request: EvaluationRequest,
  findings: Finding[],
  { engine, pictureWorker, signal }: { engine: Engine; pictureWorker: PictureWorker; signal: AbortSignal },
): Promise<Picture[]> {
  const pictures: Picture[] = [];
  for (const [finding, { severity, example }] of findings.entries()) {
    if (severity !== 'error' || !example || pictures.length === MAX_PICTURES) continue;
    const replay = await engine.replay({ ...request, unchecked: true }, example.seed, { signal, findings });
    const png = Buffer.from(await pictureWorker.draw({ replay, width: PICTURE_WIDTH }, signal)).toString('base64');
    pictures.push({ finding, seed: example.seed, png });
  }
  return pictures;
}
