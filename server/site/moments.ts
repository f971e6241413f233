import { formatMoment } from '../../schema/dates.ts';

/** Plone keeps whole seconds in what it serves. */
export const currentMoment = (): string => formatMoment(Math.floor(Date.now() / 1000) * 1000);
