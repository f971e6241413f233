// The root field `_occurrences`, and the arguments of a schedule's `occurrences`.
import { parseMoment } from '../../../schema/dates.ts';
import { asList, asObject, dig, type UnknownObject } from '../../../schema/json.ts';
import type { Occurrence } from '../../../schema/page/occurrences.ts';
import type { Resolver, Resolvers } from '../gatsby-api.ts';
import { SCHEDULE_FIELD } from './schedule-field.ts';

type Stored = Occurrence & { content: string };

const ARGS = { from: 'Date', until: 'Date', first: 'Int' };

function momentIn(args: UnknownObject, name: string, otherwise: number): number {
  const given = args[name] ?? undefined;
  const time = given === undefined ? otherwise : parseMoment(String(given));
  if (time === undefined)
    throw new Error(`\`${name}\` must be a date such as 2030-05-01T09:00:00Z, and is "${given}".`);
  return time;
}

/** As in the server: those that have not ended at `from`, and start before `until`. */
function during(args: UnknownObject): (occurrence: Stored) => boolean {
  const from = momentIn(args, 'from', -Infinity);
  const until = momentIn(args, 'until', Infinity);
  return ({ start, end }) => Date.parse(end) >= from && Date.parse(start) < until;
}

function batchOf(all: Stored[], args: UnknownObject): Stored[] {
  const first = Number(args.first ?? Infinity);
  const offset = Number(args.offset ?? 0);
  if (first < 0 || offset < 0) throw new Error('`first` and `offset` must not be negative.');
  return all.slice(offset, offset + first);
}

const storedIn = (schedule: unknown) => asList(dig(schedule, 'occurrences')) as Stored[];

const ofEvent: Resolver = (schedule, args) =>
  batchOf(storedIn(schedule).filter(during(args)), args);

const ofSite: Resolver = async (_, args, { nodeModel }) => {
  const isWanted = during(args);
  const filter = { [SCHEDULE_FIELD]: { recurs: { in: [true, false] } }, ...asObject(args.filter) };
  const { entries } = await nodeModel.findAll({ type: 'PloneContent', query: { filter } });
  const all = [...entries]
    .flatMap((node) => storedIn(node[SCHEDULE_FIELD]).filter(isWanted))
    // Gatsby's order of nodes differs between a cold build and a later one.
    .sort((a, b) => Date.parse(a.start) - Date.parse(b.start) || (a.content < b.content ? -1 : 1));
  return { totalCount: all.length, nodes: batchOf(all, args) };
};

/** `nameOf` gives the name that one of the plugin's types has in this schema. */
export const calendarResolvers = (nameOf: (name: string) => string): Resolvers => ({
  Query: {
    _occurrences: {
      type: `${nameOf('Calendar')}!`,
      args: { ...ARGS, offset: 'Int', filter: 'PloneContentFilterInput' },
      resolve: ofSite,
    },
  },
  [nameOf('Schedule')]: { occurrences: { args: ARGS, resolve: ofEvent } },
});
