import { execFileSync } from 'node:child_process';

export const pngSize = (png: Buffer) => ({ width: png.readUInt32BE(16), height: png.readUInt32BE(20) });

/** One pixel of a picture, or of each frame of a video, as [red, green, blue]. */
export function pixelsAt(media: Buffer, x: number, y: number) {
  const args = `-v error -i - -vf format=rgb24,crop=1:1:${x}:${y} -f rawvideo -`.split(' ');
  const bytes = [...execFileSync('ffmpeg', args, { input: media })];
  return Array.from({ length: bytes.length / 3 }, (_, frame) => bytes.slice(frame * 3, frame * 3 + 3));
}
