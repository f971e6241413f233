// Arabic, Hebrew and Amharic write "the", "and" or "in" as the first letters of the next word.

const SCRIPTS = [
  {
    letters: /^\p{Script=Arabic}/u,
    article: /^(?:[وف]?[بك]?ال|[وف]?لل)/,
    particles: 'ال و ف ب ك ل لل وال فال بال كال ولل وب ول وبال'.split(' '),
  },
  {
    letters: /^\p{Script=Hebrew}/u,
    article: /^[וש]?ה/,
    particles: 'ה ו ב ל מ ש כ וה וב ול ומ שה שב מה כש ומה כשה'.split(' '),
  },
  {
    letters: /^\p{Script=Ethiopic}/u,
    article: /^የ/,
    particles: 'የ በ ለ ከ ስለ እንደ'.split(' '),
  },
];

/** With a letter before it, a shorter word is too often another word. */
const MIN_LETTERS = 3;

/** The other keys under which the index may hold this word. */
export function withParticles(key: string): string[] {
  const script = key.charCodeAt(0) >= 0x0590 && SCRIPTS.find(({ letters }) => letters.test(key));
  if (!script) return [];
  const bases = [key, key.replace(script.article, '')].filter(
    ({ length }) => length >= MIN_LETTERS,
  );
  const keys = bases.flatMap((base) => [base, ...script.particles.map((start) => start + base)]);
  return [...new Set(keys)].filter((other) => other !== key);
}
