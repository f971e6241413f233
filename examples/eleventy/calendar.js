// The page of upcoming occurrences, across all events.
import { formatOccurrence } from './dates.js';
import { languageOf } from './details.js';

/** The page takes the first of these that no item has. */
const PATHS = ['/calendar/', '/upcoming-events/'];
const LENGTH = 50;

/** Nothing for a site without upcoming events. */
export function calendarOf(items, root) {
  const path = PATHS.find((free) => !items.some(({ _path }) => _path === free));
  const cards = items
    .flatMap((item) => item._schedule?.occurrences.map((when) => ({ item, when })) ?? [])
    .sort((a, b) => Date.parse(a.when.start) - Date.parse(b.when.start))
    .slice(0, LENGTH)
    .map(({ item, when }) => ({
      href: item.href,
      title: item.title || item._id,
      description: item.location,
      date: formatOccurrence(languageOf(root), when),
    }));
  return path && cards.length > 0 ? { path, href: root.href + path.slice(1), cards } : undefined;
}
