// The README's chart: one panel of bars for each workload.
import { shown } from './report.ts';

export type Panel = [title: string, bars: [name: string, rate: number][]];

const [WIDTH, LABEL, BAR, ROW] = [420, 120, 230, 24];

function panel([title, bars]: Panel, index: number, height: number): string {
  const most = Math.max(...bars.map(([, rate]) => rate));
  const rows = bars.map(([name, rate], at) => {
    const [y, length] = [32 + at * ROW, Math.max(1, Math.round((rate / most) * BAR))];
    return `<text x="${LABEL - 8}" y="${y + 13}" text-anchor="end">${name}</text>
<rect x="${LABEL}" y="${y}" width="${length}" height="17" fill="${at === 0 ? '#0b72b9' : '#8c959f'}"/>
<text x="${LABEL + length + 6}" y="${y + 13}">${shown(rate)}</text>`;
  });
  return `<g transform="translate(${(index % 2) * WIDTH} ${36 + (index >> 1) * height})">
<text x="${LABEL}" y="22" font-weight="bold">${title}</text>\n${rows.join('\n')}\n</g>`;
}

export function chart(caption: string, panels: Panel[]): string {
  const height = 40 + ROW * (panels[0]?.[1].length ?? 0);
  const size = `width="${2 * WIDTH}" height="${44 + Math.ceil(panels.length / 2) * height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13" fill="#1f2328">
<title>${caption}</title>
<rect ${size} rx="6" fill="#fff"/>
<text x="${WIDTH}" y="26" text-anchor="middle" font-size="15">${caption}</text>
${panels.map((one, index) => panel(one, index, height)).join('\n')}
</svg>\n`;
}
