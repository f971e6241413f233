// Prints the figures as Markdown.
import type { Speed } from './load.ts';

export const shown = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 3 });

export function table(head: string[], rows: (string | number)[][]): void {
  const lines = [head, head.map(() => '---'), ...rows].map(
    (cells) =>
      `| ${cells.map((cell) => (typeof cell === 'number' ? shown(cell) : cell)).join(' | ')} |`,
  );
  console.log(`\n${lines.join('\n')}\n`);
}

export const speedCell = ({ rate, p50, p99 }: Speed): string =>
  `${shown(rate)} (${shown(p50)}, ${shown(p99)})`;

type Goal = { atLeast: number } | { atMost: number };

export function goalRow(what: string, figure: number, goal: Goal): (string | number)[] {
  const isMet = 'atLeast' in goal ? figure >= goal.atLeast : figure <= goal.atMost;
  const bound = 'atLeast' in goal ? `≥ ${goal.atLeast}` : `≤ ${goal.atMost}`;
  return [what, figure, bound, isMet ? 'yes' : '**no**'];
}

export const GOAL_HEAD = ['What', 'Measured', 'Goal', 'Met'];

export const progress = (text: string): void => console.error(`… ${text}`);
