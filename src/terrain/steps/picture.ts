import { blankMap, resample } from '../heightmap';
import type { Heightmap } from '../landscape';

export const WHITE = 0xffff;

/** Grey levels from 0 to WHITE, row by row. They are text, high byte first in base 64, so that JSON can hold them. */
export interface Picture {
  width: number;
  height: number;
  greys: string;
}

export interface PictureStep {
  step: 'png';
  /** Of white. Black is 0. */
  height: number;
  picture: Picture;
}

const unpacked = new WeakMap<Picture, Heightmap>();

export function packPicture(width: number, height: number, greyAt: (pixel: number) => number): Picture {
  const rows = Array.from({ length: height }, (_, y) => {
    const bytes: number[] = [];
    for (let x = 0; x < width; x++) {
      const grey = greyAt(y * width + x);
      bytes.push(grey >> 8, grey & 0xff);
    }
    return String.fromCharCode(...bytes);
  });
  return { width, height, greys: btoa(rows.join('')) };
}

function unpack(picture: Picture): Heightmap {
  const bytes = atob(picture.greys);
  const map = blankMap(picture);
  for (let pixel = 0; pixel < map.heights.length; pixel++) {
    map.heights[pixel] = (bytes.charCodeAt(pixel * 2) << 8) | bytes.charCodeAt(pixel * 2 + 1);
  }
  unpacked.set(picture, map);
  return map;
}

/** Adds a picture, stretched over the whole landscape. */
export function addPicture(map: Heightmap, { picture, height }: PictureStep): void {
  const greys = resample(unpacked.get(picture) ?? unpack(picture), map).heights;
  for (let cell = 0; cell < greys.length; cell++) map.heights[cell] += (greys[cell] * height) / WHITE;
}
