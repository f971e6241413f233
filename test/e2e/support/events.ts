// Events for the examples' builds, on a site in Berlin. Each is on another day in UTC.

export const SITE_ZONE = 'Europe/Berlin';

/** Far from both the site's zone and UTC. */
export const BUILD_ZONE = 'America/Los_Angeles';

/** All of 14 May 2090. */
export const FAIR = {
  title: 'Spring fair',
  start: '2090-05-13T22:00:00Z',
  end: '2090-05-14T21:59:00Z',
  whole_day: true,
};

/** At half past midnight: long ago, on 10 January 2090 and, in summer time, on 4 July 2090. */
export const REHEARSAL = {
  title: 'Night rehearsal',
  location: 'Hall 2',
  start: '2020-01-06T23:30:00Z',
  end: '2020-01-07T01:00:00Z',
  recurrence: 'RRULE:FREQ=WEEKLY;COUNT=3\nRDATE:20900110T003000,20900704T003000',
};
