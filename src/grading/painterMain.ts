// The painter's thread: it answers each order with a PNG.
import { parentPort } from 'node:worker_threads';
import { drawRunPng } from '../picture/runPicture';
import type { PictureOrder } from './painter';

parentPort?.on('message', ({ replay, width }: PictureOrder) => parentPort?.postMessage(drawRunPng(replay, width)));
