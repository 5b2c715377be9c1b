// The thread that draws pictures: it answers each request with a PNG.
import { parentPort } from 'node:worker_threads';
import { drawRunPng } from '../picture/runPicture';
import type { PictureRequest } from './pictureWorker';

parentPort?.on('message', ({ replay, width }: PictureRequest) => parentPort?.postMessage(drawRunPng(replay, width)));
