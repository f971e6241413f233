// What the server and the reading process say to each other.
import type { FileText } from '../../../store/records.ts';
import type { Limits } from '../../limits.ts';
import type { TextForm } from './forms.ts';

export const FILE_LIMITS = ['fileBytes', 'fileCharacters', 'fileMemory', 'fileSeconds'] as const;

type FileLimit = (typeof FILE_LIMITS)[number];
export type FileLimits = Pick<Limits, FileLimit>;

export interface Job extends TextForm {
  path: string;
  limits: FileLimits;
}

/** `trouble` is no fault of the file's bytes, so another try may succeed. */
export type Answer = FileText | { trouble: string };

const CAUSES: Record<FileLimit, (value: number) => string> = {
  fileBytes: (value) => `it has more than ${value} bytes`,
  fileCharacters: (value) => `its text has more than ${value} characters`,
  fileMemory: (value) => `reading it takes more than ${value} bytes of memory`,
  fileSeconds: (value) => `reading it takes more than ${value} s`,
};

export const stoppedBy = (name: FileLimit, limits: FileLimits, text = ''): FileText => ({
  text,
  fault: `${CAUSES[name](limits[name])} (limits.${name})`,
  limit: { name, value: limits[name] },
});
