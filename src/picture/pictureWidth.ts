import { UserError } from '../userError';
import { formatCount } from '../numberText';

export const PICTURE_WIDTHS = { least: 200, most: 4096 };

export function checkPictureWidth(width: number): void {
  const { least, most } = PICTURE_WIDTHS;
  if (Number.isInteger(width) && width >= least && width <= most) return;
  throw new UserError(`A picture's width must be a whole number of pixels from ${least} to ${formatCount(most)}.`);
}
